import importlib
import sys

import numpy as np
import pytest
from hypothesis import given, settings

from evoheur.problems.psp.baselines import greedy, lns
from evoheur.problems.psp.guest.tools import KERNELS, make_tools, warm
from evoheur.problems.psp.problem import PROBLEM
from tests.problems.psp.guest.brute import generated, true_cost
from tests.problems.psp.strategies import instances

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def reference():
    """Imported, unlike in `run_here`, so that its kernels are cached between runs."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(sys.modules, "toolkit", KERNELS)
        module = importlib.import_module("evoheur.problems.psp.baselines.reference")
    sample = generated(PROBLEM.sample_size)
    warm(sample, "fast")
    module.warmup(sample, make_tools(sample, "fast"))
    return module


def greedy_cost(data):
    return true_cost(data, greedy.solve(data, make_tools(data, "basic"), 1))


def search_cost(module, data, seconds):
    return true_cost(data, module.solve(data, make_tools(data, "fast"), seconds).to_solution())


@settings(max_examples=60)
@given(data=instances())
def test_feasible_on_odd_instances(reference, data):
    nobody = make_tools(data, "fast")["new_schedule"]().total_cost()
    assert greedy_cost(data) >= 0
    for module in (lns, reference):
        assert search_cost(module, data, 0.02) <= nobody + 1e-9


@pytest.mark.parametrize("rule", ["start", "finish"])
def test_searches_beat_greedy(reference, rule):
    data = generated("60_8_14_T48", horizon_rule=rule)
    assert search_cost(lns, data, 0.5) < greedy_cost(data)
    assert search_cost(reference, data, 0.5) < greedy_cost(data)


def test_reference_with_a_fleet_too_weak_for_pairs(reference):
    data = generated("60_8_30_T100", max_tugboats_per_service=4)
    data["tugboat_horsepower"] = [power // 3 for power in data["tugboat_horsepower"]]
    assert search_cost(reference, data, 0.5) < greedy_cost(data)


def test_bids_become_a_schedule_of_the_same_cost(reference):
    data = generated("80_8_20_T48")
    empty = make_tools(data, "fast")["new_schedule"]()
    capacities = np.array(data["berth_capacities"])
    market = reference.open_market(empty.state, capacities)
    reference.haggle(market, reference.OPENING[0], 0, 100)
    change, bids = reference.Auction(market).repaired()
    schedule = reference.schedule_of(bids, market, empty, capacities)
    assert len(schedule.served()) == (bids["berths"] >= 0).sum() > 20
    assert schedule.total_cost() == pytest.approx(empty.total_cost() + change, rel=1e-3)
