import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.rig.psp_schedules import AWAY, first_fit, harbour, solution_of
from benchmarks.rig.psp_transcription import transcribed
from evoheur.problems.psp.guest.verdict import Evaluator
from evoheur.problems.psp.problem import PROBLEM
from tests.problems.psp.public import known_schedules, public_instance
from tests.problems.psp.strategies import answers, instances
from tests.support import needs_public_data

FIRST = ([0, 3], [[0, 1]], [[0, 6]])
SECOND = ([1, 5], [[2, 4]], [[3, 7]])


def found(data, *plans):
    violations = Evaluator(data).evaluate(solution_of(*plans)).violations
    return [(violation.rule, violation.where) for violation in violations]


def assert_agrees(data, solution):
    cost, terms, broken = transcribed(data, solution)
    evaluator = Evaluator(data)
    evaluation = evaluator.evaluate(solution)
    assert {violation.rule for violation in evaluation.violations} == broken
    assert list(evaluation.components.values()) == pytest.approx(terms, rel=1e-9, abs=1e-5)
    assert evaluation.objective == pytest.approx(cost, rel=1e-9, abs=1e-5 if broken else 1e-12)
    reason = evaluation.violations[0].message if broken else None
    assert evaluator.verdict(solution) == (evaluation.objective, reason)


def test_terms_worked_by_hand():
    evaluation = Evaluator(harbour()).evaluate(solution_of(FIRST, AWAY))
    assert evaluation.feasible
    assert evaluation.components == {"Z1": 1500, "Z2": 2 * 10 * 6, "Z3": 2 * 4, "Z4": 9 * 3}
    assert evaluation.objective == pytest.approx(600 + 36 + 1.6 + 2.7)


@pytest.mark.parametrize(
    ("plans", "rule", "where"),
    [
        ([([1, 3], [[0, 1]], [[0, 6]]), AWAY], "berth_size", (0, "berth", 1, 3)),
        ([([0, 6], [[0, 4]], [[0, 9]]), AWAY], "arrival_window", (0, "tug", 0, 4)),
        ([AWAY, ([1, 3], [[2, 2]], [[3, 5]])], "arrival_window", (1, "tug", 2, 2)),
        ([([0, 2], [[0, 1]], [[0, 6]]), AWAY], "berthing_gap", (0, "berth", 0, 2)),
        ([([0, 5], [[0, 1]], [[0, 8]]), AWAY], "berthing_gap", (0, "berth", 0, 5)),
        ([([0, 3], [[0, 1]], [[0, 5]]), AWAY], "departure_gap", (0, "tug", 0, 5)),
        ([([0, 3], [[0, 1]], [[0, 8]]), AWAY], "departure_gap", (0, "tug", 0, 8)),
        ([([0, 3], [], [[0, 6]]), AWAY], "team", (0, "berth", 0, 3)),
        ([([0, 3], [[0, 1]], [[0, 6], [0, 6]]), AWAY], "team", (0, "tug", 0, 6)),
        ([([0, 3], [[0, 1], [1, 2]], [[0, 6]]), AWAY], "team", (0, "tug", 1, 2)),
        ([([0, 3], [[1, 1], [2, 1], [3, 1]], [[0, 6]]), AWAY], "team", (0, "tug", 1, 1)),
        ([FIRST, (None, [], [[0, 6]])], "team", (1, "tug", 0, 6)),
        ([([0, 3], [[0, 1]], [[2, 6], [3, 6]]), AWAY], "horsepower", (0, "tug", 2, 6)),
        ([FIRST, ([0, 5], [[2, 4]], [[3, 7]])], "berth_overlap", (1, "berth", 0, 5)),
        ([FIRST, ([1, 5], [[0, 3]], [[3, 7]])], "tug_overlap", (1, "tug", 0, 3)),
        ([FIRST, ([1, 5], [[2, 4]], [[0, 8]])], "tug_overlap", (1, "tug", 0, 8)),
        ([AWAY, ([1, 9], [[2, 8]], [[3, 11]])], "horizon", (1, "tug", 3, 11)),
    ],
)
def test_each_rule_broken_alone(plans, rule, where):
    vessel, resource, index, period = where
    assert found(harbour(), *plans) == [
        (rule, {"vessel": vessel, resource: index, "period": period})
    ]


def test_bookings_may_touch():
    assert found(harbour(), FIRST, ([0, 6], [[0, 4]], [[0, 9]])) == []


def test_one_vessels_two_tows_can_clash():
    assert found(harbour(inbound_preparation_time=4), FIRST, AWAY) == [
        ("tug_overlap", {"vessel": 0, "tug": 0, "period": 6})
    ]


@pytest.mark.parametrize(
    ("plans", "allowed_by"),
    [
        ([([0, 2], [[0, 0]], [[0, 5]]), AWAY], {"finish"}),
        ([AWAY, ([1, 8], [[2, 7]], [[3, 10]])], {"start", "finish"}),
        ([AWAY, ([1, 10], [[2, 8]], [[3, 12]])], {"start"}),
        ([AWAY, ([1, 10], [[2, 8]], [[3, 13]])], set()),
    ],
)
def test_the_horizon_rules_differ_at_both_ends(plans, allowed_by):
    rules = {rule for rule in ("start", "finish") if not found(harbour(horizon_rule=rule), *plans)}
    assert rules == allowed_by


def test_an_empty_stay_overlaps_nothing():
    assert found(harbour(vessel_durations=[3, 0]), FIRST, ([0, 5], [[2, 4]], [[3, 5]])) == []


@pytest.mark.parametrize("far", [-(10**9), 10**9 - 9])
def test_overlaps_are_found_at_wild_times(far):
    plan = ([0, far + 2], [[0, far]], [[1, far + 5], [2, far + 5]])
    assert {"berth_overlap", "tug_overlap", "horizon"} <= dict(found(harbour(), plan, plan)).keys()


@pytest.mark.slow
def test_a_huge_team_is_one_violation():
    crowd = [[k % 2, 1] for k in range(100_000)]
    assert [rule for rule, _ in found(harbour(), ([0, 3], crowd, [[0, 6]]), SECOND)] == ["team"]


def test_a_pile_up_is_one_violation_a_booking():
    data = PROBLEM.generate("2000_2_2_T24", 0).model_dump()
    rules = [rule for rule, _ in found(data, *[([0, 3], [[0, 1]], [[1, 6]])] * 2000)]
    assert (rules.count("berth_overlap"), rules.count("tug_overlap")) == (1999, 2 * 1999)


def test_the_evaluator_keeps_its_own_copy_of_the_instance():
    data = harbour()
    evaluator = Evaluator(data)
    before = evaluator.verdict(solution_of(FIRST, SECOND))
    data["tugboat_costs"][0] = data["objective_weights"][1] = data["berth_capacities"][0] = 0
    assert evaluator.verdict(solution_of(FIRST, SECOND)) == before


@pytest.mark.slow
@settings(max_examples=300)
@given(st.data())
def test_agrees_with_the_transcription(source):
    data = source.draw(instances())
    solution = source.draw(answers(data))
    for rule in ("start", "finish"):
        assert_agrees({**data, "horizon_rule": rule}, solution)


@pytest.mark.slow
@pytest.mark.parametrize("rule", ["start", "finish"])
@pytest.mark.parametrize("size", ["40_5_10_T24", "150_2_4_T480"])
def test_agrees_with_the_transcription_one_step_from_feasible(size, rule):
    data = {**PROBLEM.generate(size, 0).model_dump(), "horizon_rule": rule}
    solution, rng = first_fit(data), random.Random(0)
    assert Evaluator(data).evaluate(solution).feasible
    pairs = [(stay, "berth_num") for stay in solution["vessel_assignments"].values() if stay]
    for kind in ("inbound_tugboats", "outbound_tugboats"):
        pairs += [(job, "tugboat_num") for team in solution[kind].values() for job in team]
    for pair, count in rng.choices(pairs, k=60):
        resource, start = pair
        moved = [resource, start + rng.choice([-1, 1])]
        pair[:] = rng.choice([moved, [rng.randrange(data[count]), start]])
        assert_agrees(data, solution)
        pair[:] = resource, start


@needs_public_data
def test_every_known_schedule_gets_its_verdict_rule_and_cost():
    records = known_schedules()
    assert records
    for line, record in enumerate(records, 1):
        instance = public_instance(record["instance"], horizon_rule=record["horizon_rule"])
        evaluation = PROBLEM.evaluate(instance, record["solution"])
        assert evaluation.feasible == record["feasible"], line
        if record["feasible"]:
            assert evaluation.objective == pytest.approx(record["objective"], rel=1e-9), line
        else:
            assert {v.rule for v in evaluation.violations} == {record["breaks"]}, line
