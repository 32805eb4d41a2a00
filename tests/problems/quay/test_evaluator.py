import pytest

from evoheur.problems.evaluation import Malformed
from evoheur.problems.quay.guest.arrays import DECISIONS
from evoheur.problems.quay.problem import PROBLEM
from tests.problems.quay.cases import case, plan

BREACHES = [
    ("arrival", case(1, arrival=3), plan()),
    ("handling", case(), plan(1, exit_start=12)),
    ("horizon", case(horizon=39), plan()),
    ("tug_count", case(), plan(5, tugs_in=1)),
    ("tug_count", case(), plan(3, tugs_out=2)),
    ("tug_capacity", case(), plan(2, tugs_out=4)),
    ("quay_limits", case(), plan(1, position=-1)),
    ("quay_limits", case(), plan(5, position=20)),
    ("berth_overlap", case(), plan(3, position=11)),
    ("berth_overlap", case(buffer=2), plan()),
    ("crane_count", case(5, max_cranes=3), plan()),
    ("crane_count", case(4, min_cranes=5), plan()),
    ("crane_limits", case(), plan(5, first_crane=9)),
    ("crane_limits", case(), plan(1, first_crane=-1)),
    ("crane_order", case(), plan(1, first_crane=2)),
    ("crane_order", case(crane_policy="invariant"), plan()),
]


def test_the_stored_schedule_has_the_published_cost():
    evaluation = PROBLEM.evaluate(case(horizon=40), plan(objective=1))
    assert evaluation.feasible
    assert evaluation.objective == 2124
    assert evaluation.components == {"F1": 194, "F2": 60, "F3": 15, "F4": 265, "F5": 1590}


@pytest.mark.parametrize(("rule", "instance", "solution"), BREACHES)
def test_each_rule_breaks_alone(rule, instance, solution):
    assert {v.rule for v in PROBLEM.evaluate(instance, solution).violations} == {rule}


def test_a_violation_says_who_and_when():
    (violation,) = PROBLEM.evaluate(case(), plan(2, tugs_out=4)).violations
    assert violation.message == "hour 19 needs 6 tugs of 5, for vessels 2, 5"


@pytest.mark.parametrize("name", DECISIONS)
@pytest.mark.parametrize("value", [-(10**9), 10**9])
def test_extreme_values_are_infeasible(name, value):
    assert not PROBLEM.evaluate(case(), plan(3, **{name: value})).feasible


@pytest.mark.parametrize(
    "solution",
    [None, [], {}, plan(vessels=[]), plan(vessels=[1]), plan(1, id=2), plan(1, id=9)]
    + [plan(1, cranes=value) for value in (2.5, "3", None, True, float("nan"), 10**30)],
)
def test_malformed_answers(solution):
    with pytest.raises(Malformed):
        PROBLEM.evaluate(case(), solution)


@pytest.mark.slow
@pytest.mark.parametrize(("rule", "instance", "solution"), [BREACHES[5], BREACHES[8]])
def test_the_plot_marks_violations(rule, instance, solution):
    figure = PROBLEM.plot(instance, solution)
    assert {line.get_gid() for panel in figure.axes for line in panel.lines} == {None, rule}
