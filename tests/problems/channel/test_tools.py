import math
import random

import pytest

from evoheur.problems.channel.guest.tools import make_tools
from evoheur.problems.channel.problem import PROBLEM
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

pytestmark = pytest.mark.slow

ORDER = [row["id"] for row in STORED["movements"]]
TUGS = {row["id"]: row["tugs"] for row in STORED["movements"]}


def tools_for(instance):
    return make_tools(instance.model_dump(mode="json"), "basic")


def test_the_stored_order_and_tugs_decode_to_the_stored_schedule():
    tools = tools_for(CASE)
    assert tools["decode"](ORDER, TUGS) == {"movements": STORED["movements"]}
    assert tools["waiting"](ORDER, TUGS) == tools["objective"](STORED) == 292


def test_checks_tell_feasible_from_infeasible_and_malformed():
    tools = tools_for(harbour(arrival(1, request_time=5)))
    answers = answer((1, 5, [1])), answer((1, 4, [1])), None
    assert [tools["is_feasible"](each) for each in answers] == [True, False, False]
    message = "movement 1 starts at 4, but is not ready until 5"
    expected = {"rule": "ready", "message": message, "movement": 1, "time": 4}
    assert tools["violations"](answers[1]) == [expected]


def test_decoded_starts_are_feasible_and_none_can_be_a_minute_earlier():
    rng = random.Random(1)
    for _ in range(60):
        instance = random_harbour(rng, 6)
        tools = tools_for(instance)
        order = tools["repair_order"](rng.sample([m.id for m in instance.movements], 6))
        solution = tools["decode"](order)
        if tools["waiting"](order) == math.inf:
            assert {v["rule"] for v in tools["violations"](solution)} == {"tide"}
            continue
        assert cost(instance, solution) == tools["waiting"](order)
        for row in solution["movements"]:
            row["start"] -= 1
            assert not PROBLEM.evaluate(instance, solution).feasible
            row["start"] += 1


def test_next_movements_are_those_that_decode_accepts_with_the_same_times():
    tools = tools_for(CASE)
    options = tools["next_movements"](ORDER[:3])
    assert {option["id"] for option in options} == set(ORDER[3:]) - {4, 9, 17, 18}
    for option in options:
        last = tools["decode"]([*ORDER[:3], option["id"]])["movements"][-1]
        assert (last["start"], last["tugs"]) == (option["start"], option["tugs"])
    assert tools["next_movements"](ORDER) == []


def test_repair_brings_a_late_ship_forward_with_its_predecessor():
    late = arrival(4, tide_window=(0, 110))
    tools = tools_for(
        harbour(arrival(1), arrival(2), departure(3), late, num_tugs=1, precedences=[(3, 4)])
    )
    assert tools["waiting"]([1, 2, 4, 3]) == tools["waiting"]([1, 2, 3, 4]) == math.inf
    assert tools["repair_order"]([1, 2, 4, 3]) == [3, 4, 1, 2]


def test_repair_gives_up_on_tides_that_exclude_each_other():
    tools = tools_for(harbour(arrival(1, tide_window=(0, 50)), arrival(2, tide_window=(0, 50))))
    assert tools["waiting"](tools["repair_order"]([1, 2])) == math.inf


@pytest.mark.parametrize(
    ("tool", "arguments", "message"),
    [
        ("decode", ([1, 9],), "no movement has id 9"),
        ("waiting", ([1, 1],), "twice"),
        ("decode", ([2, 1],), "movement 1 must come before movement 2"),
        ("next_movements", ([2],), "movement 1 must come before movement 2"),
        ("repair_order", ([1],), "1 of the 2 movements"),
        ("decode", ([1], {1: [4]}), "outside 1..3"),
        ("decode", ([1], {1: [1, 2]}), "needs 1 distinct tugs"),
        ("decode", ([1], {9: [1]}), "no movement has id 9"),
        ("decode", ([1], [[1]]), "must be a dict"),
    ],
)
def test_bad_arguments_never_reach_a_kernel(tool, arguments, message):
    with pytest.raises(ValueError, match=message):
        tools_for(harbour(arrival(1), return_of(1, 2)))[tool](*arguments)


def test_editing_the_instance_does_not_disturb_the_tools():
    data = CASE.model_dump(mode="json")
    tools = make_tools(data, "fast")
    data["movements"].clear()
    assert tools["waiting"](ORDER, TUGS) == 292
