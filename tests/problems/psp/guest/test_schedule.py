import copy
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numba import njit

from benchmarks.rig.psp_schedules import harbour
from evoheur.problems.psp.guest.tools import KERNELS, make_tools
from tests.problems.psp.guest.brute import generated, held_by, plans_alone, true_cost
from tests.problems.psp.strategies import instances

pytestmark = pytest.mark.slow


def new_schedule(data, solution=None):
    return make_tools(data, "fast")["new_schedule"](solution)


def full_schedule(data):
    schedule = new_schedule(data)
    schedule.reinsert([], range(data["vessel_num"]))
    schedule.commit()
    return schedule


def set_random_prices(data, schedule, seed):
    rng, periods = np.random.default_rng(seed), data["time_periods"] + 1
    tug, berth = (5 * rng.random((periods, data[f"{k}_num"])) for k in ("tugboat", "berth"))
    schedule.set_prices(tug, berth)
    return {"tug": tug, "berth": berth}


@pytest.mark.parametrize("rule", ["start", "finish"])
@pytest.mark.parametrize(
    ("size", "team_limit", "preparation"),
    [("40_4_8_T24", 1, 1), ("150_5_9_T150", 4, 7), ("300_70_130_T24", 3, 4)],
)
def test_random_moves_agree_with_the_evaluator(size, team_limit, preparation, rule):
    data = generated(
        size,
        horizon_rule=rule,
        max_tugboats_per_service=team_limit,
        inbound_preparation_time=preparation,
    )
    data["tugboat_horsepower"] = [2 * p // max(team_limit, 2) for p in data["tugboat_horsepower"]]
    rng, vessels, schedule = random.Random(0), range(data["vessel_num"]), full_schedule(data)
    set_random_prices(data, schedule, 0)
    committed = schedule.to_solution()
    assert max(map(len, committed["inbound_tugboats"].values())) == team_limit
    for _ in range(60):
        before, removed = schedule.total_cost(), rng.sample(vessels, 6)
        change = schedule.remove(rng.choice(vessels))
        change += schedule.reinsert(removed, rng.sample(vessels, 4) + removed, rng.random())
        change += schedule.insert(rng.choice(vessels))
        assert true_cost(data, schedule.to_solution()) == pytest.approx(before + change)
        if (luck := rng.random()) < 0.3:
            schedule.undo()
            assert schedule.to_solution() == committed
        elif luck < 0.6:
            schedule.commit()
            committed = schedule.to_solution()
        assert schedule.total_cost() == pytest.approx(schedule.vessel_costs().sum())
    assert new_schedule(data, committed).to_solution() == committed


@settings(max_examples=150)
@given(instances(most_vessels=4, most_tugs=4), st.sampled_from([0.0, 0.7]), st.integers(1, 4))
def test_the_cheapest_plan_is_that_of_enumeration(data, weight, team_limit):
    data["max_tugboats_per_service"] = team_limit
    schedule, taken = new_schedule(data), set()
    prices = set_random_prices(data, schedule, 0)

    def price(held):
        return weight * sum(prices[k][t, r] for k, r, t in held if t <= data["time_periods"])

    for vessel in range(data["vessel_num"]):
        costs = [c + price(held) for c, _, held in plans_alone(data, vessel) if not held & taken]
        plan = schedule.cheapest_plan(vessel, weight)
        assert (plan is None) == (not costs)
        if plan:
            held, (cost,) = held_by(data, vessel, plan), schedule.insertion_costs([vessel], weight)
            assert cost + price(held) == pytest.approx(min(costs))
            assert schedule.place(vessel, plan)
            assert schedule.cheapest_plan(vessel, weight) == plan
            taken |= held
    assert true_cost(data, schedule.to_solution()) == pytest.approx(schedule.total_cost())


@settings(max_examples=60)
@given(instances(most_vessels=3, most_tugs=3), st.randoms(use_true_random=True))
def test_place_accepts_exactly_the_feasible_plans(data, rng):
    schedule = full_schedule(data)
    taken = set().union(*(held_by(data, v, schedule.plan(v)) for v in schedule.served() if v))
    options = [(plan, held) for _, plan, held in plans_alone(data, 0)]
    allowed = [plan for plan, held in options if not held & taken]
    for plan, _ in rng.sample(options, min(len(options), 20)):
        tugs = range(data["tugboat_num"])
        changed = (
            rng.randrange(data["berth_num"]),
            *(start + rng.choice([-1, 0, 0, 0, 1]) for start in plan[1:4]),
            *(sorted(rng.choices(tugs, k=rng.randint(0, 3))) for _ in range(2)),
        )
        field, before = rng.randrange(6), schedule.plan(0)
        trial = (*plan[:field], changed[field], *plan[field + 1 :])
        assert schedule.place(0, trial) == (trial in allowed)
        assert schedule.plan(0) == (trial if trial in allowed else before)
    assert true_cost(data, schedule.to_solution()) == pytest.approx(schedule.total_cost())


def test_insert_leaves_a_vessel_that_is_not_worth_serving():
    schedule = new_schedule(harbour(penalty_parameter=1.0))
    assert schedule.cheapest_plan(0) is not None
    assert schedule.insert(0) == 0
    assert schedule.unserved() == [0, 1]


@pytest.mark.parametrize("duplicate", [lambda s: s.copy(), copy.copy, copy.deepcopy])
def test_a_copy_is_independent(duplicate):
    schedule = full_schedule(generated("40_4_8_T24"))
    before, twin = schedule.to_solution(), duplicate(schedule)
    costs = schedule.insertion_costs(range(40))
    twin.reinsert(range(40), [])
    assert schedule.to_solution() == before
    assert np.array_equal(schedule.insertion_costs(range(40)), costs)
    twin.undo()
    assert twin.to_solution() == before


def test_who_is_active_and_who_waits():
    data = generated("40_4_8_T24")
    schedule = full_schedule(data)
    for first, last in ((-3, 0), (5, 5), (9, 12), (22, 40), (6, 5)):
        for kinds in ({"tug"}, {"tug", "berth"}):
            assert schedule.active(first, last, tows_only=len(kinds) == 1) == [
                v
                for v in range(40)
                for held in [held_by(data, v, schedule.plan(v))]
                if any(kind in kinds and first <= t <= last for kind, _, t in held)
            ]
    small = new_schedule(harbour())
    assert [small.waiting(t, t) for t in (0, 4, 5, 11)] == [[0], [1], [0, 1], []]


def test_removing_the_blockers_makes_room():
    schedule = full_schedule(generated("40_4_8_T24"))
    assert schedule.unserved()
    for vessel in schedule.unserved():
        blockers = schedule.blockers(vessel)
        assert 0 < len(blockers) < len(schedule.served())
        schedule.reinsert(blockers, [])
        assert schedule.cheapest_plan(vessel) is not None
        assert schedule.blockers(vessel) == []
        schedule.undo()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda s: s.remove(-1), "vessel"),
        (lambda s: s.insert(0, float("nan")), "price_weight"),
        (lambda s: s.reinsert([0], [2]), "inserted"),
        (lambda s: s.reinsert([0], [1], -1), "price_weight"),
        (lambda s: s.reinsert(0, []), "removed"),
        (lambda s: s.place(0, (0, 4, 2, 7, [4], [0])), "inbound_tugs"),
        (lambda s: s.blockers(0), "served"),
        (lambda s: s.set_prices(np.zeros((12, 4)), np.zeros((13, 2))), r"\(13, 4\)"),
        (lambda s: s.set_prices(np.zeros((13, 4)), -np.ones((13, 2))), "negative"),
        (lambda s: KERNELS.remove(s.state, 2), "vessel"),
        (lambda s: KERNELS.active(s.state, 0, 9, True, np.zeros(1, np.int64)), "out"),
    ],
)
def test_a_bad_argument_changes_nothing(call, message):
    schedule = full_schedule(harbour())
    before = schedule.to_solution()
    with pytest.raises(ValueError, match=message):
        call(schedule)
    assert schedule.to_solution() == before


def test_loading_a_solution():
    solution = full_schedule(harbour()).to_solution()
    assert new_schedule(harbour(), {k: {"1": p[1]} for k, p in solution.items()}).served() == [1]
    solution["vessel_assignments"][0][0] = 1
    with pytest.raises(ValueError, match="not feasible"):
        new_schedule(harbour(), solution)


def test_kernels_in_a_heuristics_own_compiled_code():
    @njit
    def swap_in_turn(state):
        found = np.empty(len(state.vessels), np.int64)
        for period in range(24):
            before = KERNELS.total_cost(state)
            for vessel in found[: KERNELS.active(state, period, period, True, found)]:
                KERNELS.remove(state, vessel)
            for vessel in range(len(state.vessels) - 1, -1, -1):
                if state.plans[vessel].berth == -1:
                    KERNELS.insert(state, vessel, 0.0)
            if KERNELS.total_cost(state) < before:
                KERNELS.commit(state)
            else:
                KERNELS.undo(state)

    data = generated("40_4_8_T24")
    schedule = full_schedule(data)
    before = schedule.total_cost()
    swap_in_turn(schedule.state)
    assert schedule.total_cost() < before
    assert true_cost(data, schedule.to_solution()) == pytest.approx(schedule.total_cost())
