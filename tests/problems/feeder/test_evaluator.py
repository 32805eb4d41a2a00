import random
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

from benchmarks.rig.places import ROOT
from evoheur.problems.evaluation import Malformed
from evoheur.problems.feeder.guest.rules import Rule
from evoheur.problems.feeder.instance import Instance
from evoheur.problems.feeder.problem import PROBLEM
from tests.problems.feeder import cases


def evaluate(data, solution):
    return PROBLEM.evaluate(Instance.model_validate(data), solution)


def moved(changes):
    return evaluate(cases.small(), cases.solution(cases.SMALL_STARTS | changes))


def test_the_stored_schedule_has_the_known_cost():
    evaluation = evaluate(cases.example(), cases.example_solution())
    assert evaluation.feasible
    assert evaluation.objective == cases.OPTIMUM
    assert evaluation.components == {"handling": 30139, "departure": 95100}


def test_a_claimed_objective_is_ignored():
    claim = cases.example_solution() | {"objective": 1}
    assert evaluate(cases.example(), claim).objective == cases.OPTIMUM


# A rule, starts that break it by one unit, and starts that just keep it.
EDGES = [
    ("window", {21: 4}, {21: 5}),
    ("window", {21: 81}, {21: 80}),
    ("arrival", {11: 13}, {11: 14}),
    ("departure", {22: 140}, {22: 139}),
    ("overlap", {21: 24}, {21: 25}),
    ("overlap", {21: 16}, {21: 15}),
    ("closure", {22: 106}, {22: 105}),
    ("closure", {22: 119}, {22: 120}),
    ("sailing", {12: 26}, {12: 27}),
    ("sailing", {22: 63}, {22: 62}),
    ("precedence", {22: 35}, {22: 45}),
    ("capacity", {11: 50}, {11: 30}),
]


@pytest.mark.parametrize(("rule", "breaking", "keeping"), EDGES)
def test_each_rule_breaks_alone(rule, breaking, keeping):
    assert [violation.rule for violation in moved(breaking).violations] == [rule]
    assert moved(keeping).feasible


def test_every_rule_is_tested_and_stated():
    names = {rule.name.lower() for rule in Rule}
    assert {rule for rule, _, _ in EDGES} == names
    for page in ("templates/problems/feeder.md.j2", "docs/problems/feeder.md"):
        text = (ROOT / page).read_text(encoding="utf-8")
        assert all(f"`{name}`" in text for name in names)


def test_a_full_vessel_is_feasible():
    data = cases.small()
    data["vessels"][0]["capacity"] = 110
    assert evaluate(data, cases.solution(cases.SMALL_STARTS | {11: 50})).feasible


def test_a_violation_speaks_in_ids():
    (violation,) = moved({21: 24}).violations
    assert violation.where == {"operation": 21, "vessel": 3, "terminal": 1, "time": 24, "other": 11}
    assert violation.message == (
        "operation 21 starts at 24, but operation 11 holds terminal 1 until 25"
    )


def by_the_statement(data, start):
    """The cost, and how often each rule is broken, in plain Python. Starts must be distinct."""
    travel, broken, cost = data["travel"], Counter(), 0
    ops = sorted(data["operations"], key=lambda op: start[op["id"]])
    end = {op["id"]: start[op["id"]] + op["duration"] for op in ops}
    closures = {t["id"]: {tuple(span) for span in t["closures"]} for t in data["terminals"]}
    for vessel in data["vessels"]:
        route = [op for op in ops if op["vessel"] == vessel["id"]]
        load = vessel["through_cargo"] - sum(min(op["containers"], 0) for op in route)
        for op in route:
            s, e, load = start[op["id"]], end[op["id"]], load + op["containers"]
            cost += vessel["priority"] * op["duration"] * s
            broken["window"] += not op["earliest_start"] <= s <= op["latest_start"]
            broken["arrival"] += s < vessel["arrival"] + travel[0][op["terminal"]]
            broken["closure"] += sum(s < b and a < e for a, b in closures[op["terminal"]])
            broken["capacity"] += op["containers"] > 0 and load > vessel["capacity"]
        departure = max(end[op["id"]] + travel[op["terminal"]][0] for op in route)
        cost += data["departure_weight"] * vessel["priority"] * departure
        broken["departure"] += departure > vessel["latest_departure"]
    for p, q in combinations(ops, 2):
        gap = start[q["id"]] - end[p["id"]]
        sailing = travel[p["terminal"]][q["terminal"]]
        broken["overlap"] += p["terminal"] == q["terminal"] and gap < 0
        broken["sailing"] += p["vessel"] == q["vessel"] and gap < sailing
    broken["precedence"] = sum(start[q] < end[p] for p, q in data["precedences"])
    return cost, +broken


def test_agrees_with_the_statement_on_random_schedules():
    rng, seen = random.Random(0), set()
    for seed in range(300):
        data = cases.awkward(seed)
        ids = [op["id"] for op in data["operations"]]
        start = dict(zip(ids, rng.sample(range(-5, 80), len(ids)), strict=True))
        evaluation = evaluate(data, cases.solution(start))
        broken = Counter(violation.rule for violation in evaluation.violations)
        assert (evaluation.objective, broken) == by_the_statement(data, start)
        seen.update(broken)
    assert len(seen) == len(Rule)


def test_operations_that_start_together_clash_once():
    rules = Counter(violation.rule for violation in moved({21: 20, 12: 20}).violations)
    assert rules == {"overlap": 1, "sailing": 1}


def test_the_largest_numbers_do_not_overflow():
    data = cases.small() | {"departure_weight": 10**4}
    for vessel in data["vessels"]:
        vessel["priority"] = 100
    for op in data["operations"]:
        op["duration"] = 10**4
    start = {11: 10**9, 12: 10**9 - 1, 21: -(10**9), 22: 1 - 10**9}
    assert evaluate(data, cases.solution(start)).objective == by_the_statement(data, start)[0]


def with_start(value):
    return cases.solution(cases.SMALL_STARTS | {12: value})


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (None, "solution: expected a dict"),
        ([], "solution: expected a dict"),
        ({}, "operations is missing"),
        ({"operations": {"11": 20}}, "expected a list"),
        ({"operations": [20, 40, 70, 90]}, r"operations\[0\]: expected a dict"),
        ({"operations": [{"id": 11}]}, "start is missing"),
        (cases.solution({11: 20, 12: 40, 21: 70}), "id 22 is missing"),
        (cases.solution(cases.SMALL_STARTS | {5: 0}), "id 5 is not in the instance"),
        ({"operations": [{"id": 11, "start": 20}] * 2}, "id 11 appears twice"),
        *[
            (with_start(value), "start of operation 12")
            for value in (40.5, "40", None, True, float("nan"), float("inf"), 2**64, [40])
        ],
    ],
)
def test_malformed_answers_are_refused(answer, message):
    with pytest.raises(Malformed, match=message):
        evaluate(cases.small(), answer)


@pytest.mark.parametrize("value", [40.0, np.int32(40)])
def test_whole_numbers_of_any_type_are_accepted(value):
    assert evaluate(cases.small(), with_start(value)) == moved({})
