import random
from collections import Counter
from itertools import permutations

import numpy as np
import pytest

from benchmarks.rig.places import ROOT
from evoheur.problems.channel.guest.rules import RULES
from evoheur.problems.channel.problem import PROBLEM
from evoheur.problems.evaluation import Malformed
from tests.problems.channel.cases import (
    CASE,
    STORED,
    answer,
    arrival,
    cost,
    departure,
    harbour,
    random_harbour,
    return_of,
)

# The rule; the port; movement 1 at time 0 with tug 1; then movement 2's tugs, a start that just
# breaks the rule, and one that just keeps it.
EDGES = [
    ("ready", harbour(arrival(1), arrival(2, request_time=200)), [2], 199, 200),
    ("ready", harbour(arrival(1), return_of(1, 2)), [2], 149, 150),
    ("entrance_gap", harbour(arrival(1), arrival(2, channel_time=40)), [2], 9, 10),
    ("entrance_gap", harbour(departure(1), arrival(2)), [2], 39, 40),
    ("breakwater_gap", harbour(arrival(1), arrival(2, channel_time=5)), [2], 24, 25),
    ("breakwater_gap", harbour(arrival(1), departure(2)), [2], 19, 20),
    ("breakwater_gap", harbour(departure(1), departure(2, channel_time=40)), [2], 9, 10),
    ("tug_busy", harbour(arrival(1), arrival(2)), [1], 59, 60),
    ("tug_busy", harbour(arrival(1), departure(2)), [1], 54, 55),
    ("tug_busy", harbour(departure(1), departure(2, tugs_required=2)), [3, 1], 59, 60),
    ("tide", harbour(arrival(1), arrival(2, tide_window=(200, 300))), [2], 199, 200),
    ("tide", harbour(arrival(1), arrival(2, tide_window=(200, 300))), [2], 251, 250),
]


def broken(instance, solution):
    return [violation.rule for violation in PROBLEM.evaluate(instance, solution).violations]


def test_the_stored_schedule_waits_292_minutes():
    assert cost(CASE, STORED) == 292
    components = PROBLEM.evaluate(CASE, STORED).components
    assert components == {"inbound_waiting": 155 + 3 + 10 + 54, "outbound_waiting": 33 + 27 + 10}


def test_a_claimed_objective_is_ignored():
    assert cost(CASE, STORED | {"objective": 0}) == 292


@pytest.mark.parametrize(("rule", "instance", "tugs", "bad", "good"), EDGES)
def test_one_minute_breaks_a_rule_alone(rule, instance, tugs, bad, good):
    assert broken(instance, answer((1, 0, [1]), (2, good, tugs))) == []
    (violation,) = PROBLEM.evaluate(instance, answer((1, 0, [1]), (2, bad, tugs))).violations
    assert (violation.rule, violation.where["movement"]) == (rule, 2)


@pytest.mark.parametrize(
    "tugs", [[], [1], [1, 1], [1, 2, 3], [1, 2, 2], [0, 1], [1, 4], [1, 2, 65], [-1, 10**9]]
)
def test_wrong_tugs_break_tug_set_alone(tugs):
    assert broken(harbour(arrival(1, tugs_required=2)), answer((1, 0, tugs))) == ["tug_set"]


def test_the_wrong_order_breaks_precedence_alone():
    instance = harbour(arrival(1), departure(2), precedences=[(2, 1)])
    assert broken(instance, answer((1, 0, [1]), (2, 100, [2]))) == ["precedence"]
    assert broken(instance, answer((1, 100, [1]), (2, 0, [2]))) == []


def test_a_tug_is_bound_by_all_its_earlier_jobs():
    instance = harbour(arrival(7), departure(8), arrival(9), long_reposition=100)
    solution = answer((7, 0, [3]), (8, 55, [3]), (9, 120, [3]))
    (violation,) = PROBLEM.evaluate(instance, solution).violations
    assert violation.where == {"movement": 9, "other": 7, "tug": 3, "time": 130}
    assert violation.message == "movement 9 needs tug 3 at 130, but movement 7 ties it up until 150"


def test_passing_the_entrance_together_is_no_loophole():
    instance = harbour(arrival(1), arrival(2), precedences=[(1, 2)])
    found = broken(instance, answer((1, 0, [1]), (2, 0, [1])))
    assert found == ["entrance_gap", "breakwater_gap", "tug_busy", "precedence"]


def test_the_last_of_sixty_tugs_is_checked():
    instance = harbour(arrival(1), arrival(2), num_tugs=60)
    assert broken(instance, answer((1, 0, [60]), (2, 10, [60]))) == ["tug_busy"]
    assert broken(instance, answer((1, 0, [60]), (2, 10, [28]))) == []


def by_the_statement(instance, rows):
    """The waiting and the broken rules, in plain Python; None if two entrance times tie."""
    start, tugs = {r[0]: r[1] for r in rows}, {r[0]: set(r[2]) for r in rows}
    end = {m.id: start[m.id] + m.duration for m in instance.movements}
    entrance, breakwater, tugs_from, waiting, found = {}, {}, {}, 0, Counter()
    for m in instance.movements:
        i, inbound = m.id, m.direction == "in"
        entrance[i] = start[i] + m.anchorage_time if inbound else end[i]
        breakwater[i] = entrance[i] + (m.channel_time if inbound else -m.channel_time)
        tugs_from[i] = entrance[i] if inbound else start[i]
        ready = m.request_time if m.follows is None else end[m.follows] + m.handling_time
        waiting += start[i] - ready
        found["ready"] += start[i] < ready
        if m.tide_window:
            found["tide"] += (start[i] < m.tide_window[0]) + (end[i] > m.tide_window[1])
    if len(set(entrance.values())) < len(rows):
        return None
    for a, b in permutations(instance.movements, 2):
        if entrance[a.id] < entrance[b.id]:
            found["entrance_gap"] += entrance[b.id] < entrance[a.id] + instance.safety_gap
            found["breakwater_gap"] += breakwater[b.id] < breakwater[a.id] + instance.safety_gap
            same = a.direction == b.direction
            free = end[a.id] + (instance.long_reposition if same else instance.short_reposition)
            found["tug_busy"] += bool(tugs[a.id] & tugs[b.id]) and tugs_from[b.id] < free
    found["precedence"] = sum(entrance[a] > entrance[b] for a, b in instance.precedences)
    return waiting, +found


def test_random_schedules_agree_with_a_plain_reading_of_the_rules():
    rng, seen = random.Random(0), set()
    for _ in range(300):
        instance = random_harbour(rng, 6)
        rows = [
            (m.id, rng.randint(-10, 400), rng.sample((1, 2), m.tugs_required))
            for m in instance.movements
        ]
        if expected := by_the_statement(instance, rows):
            evaluation = PROBLEM.evaluate(instance, answer(*rows))
            assert (evaluation.objective, Counter(broken(instance, answer(*rows)))) == expected
            seen.update(expected[1])
    assert seen == set(RULES) - {"tug_set"}


def test_numpy_values_and_whole_floats_are_accepted():
    assert cost(harbour(arrival(1)), answer((np.int32(1), 7.0, np.array([2])))) == 7


@pytest.mark.parametrize(
    ("solution", "message"),
    [
        (None, "expected a dict"),
        ({}, "movements is missing"),
        ({"movements": "all"}, "expected a list"),
        ({"movements": [{"id": 1, "start": 0}]}, "tugs is missing"),
        (answer(), "id 1 is missing"),
        (answer((1, 0, [1]), (1, 0, [1])), "appears twice"),
        (answer((2, 0, [1])), "not in the instance"),
        (answer((1, 0.5, [1])), "start of movement 1"),
        (answer((1, float("nan"), [1])), "start of movement 1"),
        (answer((1, True, [1])), "start of movement 1"),
        (answer((1, 2**64, [1])), "outside"),
        (answer((1, 0, 1)), "tugs of movement 1"),
        (answer((1, 0, ["1"])), "tugs of movement 1"),
    ],
)
def test_malformed_answers_are_named(solution, message):
    with pytest.raises(Malformed, match=message):
        PROBLEM.evaluate(harbour(arrival(1)), solution)


@pytest.mark.parametrize("page", ["templates/problems/channel.md.j2", "docs/problems/channel.md"])
def test_every_rule_is_documented(page):
    text = (ROOT / page).read_text(encoding="utf-8")
    assert [rule for rule in RULES if f"`{rule}`" not in text] == []
