import copy
import json

import numpy as np
import pytest

from benchmarks.rig.psp_schedules import AWAY, harbour, solution_of
from evoheur.problems.psp.guest.tools import make_tools
from tests.problems.psp.guest.brute import generated, true_cost

pytestmark = pytest.mark.slow

FIRST = ([0, 4], [[0, 2]], [[0, 7]])  # holds berth 0 in 4..6, and tug 0 in 2..4 and 7..9


@pytest.fixture
def tools():
    return make_tools(harbour(), "basic")


@pytest.fixture
def solution():
    return solution_of(*copy.deepcopy([FIRST, AWAY]))


def test_levels():
    basic, fast = (set(make_tools(harbour(), level)) for level in ("basic", "fast"))
    assert len(basic) == 11
    assert fast - basic == {"new_schedule", "compute_prices"}
    with pytest.raises(ValueError, match="level"):
        make_tools(harbour(), "quick")


def test_verdicts(tools, solution):
    assert tools["is_feasible"](solution) == (True, None)
    assert tools["objective"](solution) == pytest.approx(0.4 * 1500 + 0.3 * 120 + 0.1 * 27)
    for broken in (solution_of(FIRST, FIRST), solution_of(FIRST), None):
        feasible, reason = tools["is_feasible"](broken)
        assert not feasible and reason
        assert tools["objective"](broken) == 1e10


def test_lookups(tools, solution):
    assert [tools["compatible_berths"](vessel_id=v) for v in (0, 1)] == [[0], [0, 1]]
    assert [tools["vessel_time_window"](vessel_id=v) for v in (0, 1)] == [(0, 3), (3, 8)]
    shorter = make_tools(harbour(horizon_rule="start", time_periods=6), "basic")
    assert [shorter["vessel_time_window"](v) for v in (0, 1)] == [(1, 3), (3, 6)]
    assert tools["unassigned_vessels"](solution=solution) == [1]
    assert tools["unassigned_vessels"]({}) == [0, 1]


def test_availability_ignores_the_vessel_itself(tools, solution):
    berth, tug = tools["is_berth_available"], tools["is_tugboat_available"]
    assert [t for t in range(9) if not berth(0, t, 1, solution)] == [3, 4, 5, 6]
    assert [t for t in range(12) if tug(0, t, "inbound", 1, solution)] == [0, 5, 10, 11]
    assert [t for t in range(12) if tug(0, t, "outbound", 1, solution)] == [10, 11]
    assert berth(berth_id=0, t_b=4, vessel_id=0, solution=solution)
    assert tug(tug_id=0, t=2, kind="inbound", vessel_id=0, solution=solution)


def test_the_cheapest_team(tools):
    find = tools["find_tugboat_combination"]
    assert find(vessel_id=0, t=2, kind="inbound", solution={}) == ([[1, 2], [3, 2]], 14)
    assert find(0, 2, "inbound", {"inbound_tugboats": {1: [(1, 3)]}}) == ([[0, 2]], 18)
    assert find(0, 2, "inbound", {"outbound_tugboats": {1: [(0, -1), (1, 3)]}}) == (None, 0)
    assert find(0, -1, "inbound", {}) == find(0, 13, "outbound", {}) == (None, 0)


def test_assignment_cost_has_no_weights(tools):
    cost = tools["assignment_cost"](
        vessel_id=0, berth_id=0, t_b=3, in_tugs=[(0, 1)], out_tugs=[(1, 7), (2, 7)]
    )
    assert cost == pytest.approx(2 * 10 * 7 + 2 * 4 * 1 + 9 * 2 + 8 * 1)


def test_an_applied_solution_shares_nothing(tools, solution):
    before, team = copy.deepcopy(solution), [[3, 4]]
    result = tools["apply_assignment"](
        solution=solution, vessel_id=1, berth_id=1, t_b=5, in_tugs=team, out_tugs=((3, 7),)
    )
    assert result == solution_of(FIRST, ([1, 5], [[3, 4]], [[3, 7]]))
    for vessel in (0, 1):
        result["vessel_assignments"][vessel][1] = result["inbound_tugboats"][vessel][0][1] = 99
    assert (solution, team) == (before, [[3, 4]])


def test_edits_in_place_are_seen(tools, solution):
    find = tools["find_feasible_assignment"]
    assert find(vessel_id=1, solution=solution)["inbound_tugs"] == [[3, 4]]
    solution["inbound_tugboats"][0][0][0] = 3
    assert find(1, solution)["inbound_tugs"] == [[2, 4]]


def test_other_spellings_of_a_solution(tools, solution):
    arrays = {name: {np.int64(0): np.array(part[0], float)} for name, part in solution.items()}
    for other in (json.loads(json.dumps(solution)), arrays):
        find = tools["find_feasible_assignment"]
        assert find(np.int32(1), other) == find(1, solution)
        assert not tools["is_tugboat_available"](0, 2.0, "inbound", 1, other)
        assert not tools["is_berth_available"](0, 4, 1, other)
        assert tools["unassigned_vessels"](other) == [1]


def test_tools_keep_their_own_instance():
    data = harbour()
    tools = make_tools(data, "basic")
    data["berth_capacities"][1] = 9
    assert tools["compatible_berths"](0) == [0]


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("compatible_berths", (-1,), "vessel_id"),
        ("find_feasible_assignment", (2, {}), "vessel_id"),
        ("find_feasible_assignment", (0, None), "solution"),
        ("find_feasible_assignment", (0, {"vessel_assignments": {1: [2, 0]}}), "out of range"),
        ("find_feasible_assignment", (0, {"inbound_tugboats": {7: [[0, 0]]}}), "out of range"),
        ("find_feasible_assignment", (0, {"inbound_tugboats": {1: [0]}}), "inbound_tugboats"),
        ("find_tugboat_combination", (0, 1, "in", {}), "kind"),
        ("is_tugboat_available", (4, 1, "inbound", 0, {}), "tug_id"),
        ("is_berth_available", (0, 1.5, 0, {}), "t_b"),
        ("assignment_cost", (0, 0, 1, [], []), "in_tugs"),
    ],
)
def test_bad_arguments(tools, name, arguments, message):
    with pytest.raises(ValueError, match=message):
        tools[name](*arguments)


def test_a_construction_on_dicts_matches_one_on_a_schedule():
    data = generated("40_4_8_T24")
    tools = make_tools(data, "fast")
    solution, schedule = solution_of(*[AWAY] * 40), tools["new_schedule"]()
    for vessel in range(40):
        if found := tools["find_feasible_assignment"](vessel, solution):
            solution = tools["apply_assignment"](solution, vessel, *found.values())
            assert schedule.place(vessel, schedule.cheapest_plan(vessel))
    assert 0 < len(schedule.served()) < 40
    assert solution == schedule.to_solution()
    assert true_cost(data, solution) == pytest.approx(schedule.total_cost())
