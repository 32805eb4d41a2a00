import csv

import numpy as np
import pytest
from hypothesis import given, settings

from benchmarks.rig.places import PUBLIC
from benchmarks.rig.psp_schedules import harbour
from evoheur.problems.psp import bound
from evoheur.problems.psp.bound import is_quick, lower_bound
from evoheur.problems.psp.guest.fast import prices
from evoheur.problems.psp.guest.tables import tables_of
from evoheur.problems.psp.guest.tools import make_tools
from tests.problems.psp.guest.brute import generated, optimum
from tests.problems.psp.public import known_schedules, public_instance
from tests.problems.psp.strategies import instances
from tests.support import needs_public_data

pytestmark = pytest.mark.slow


@settings(max_examples=50)
@given(instances(most_vessels=3, most_tugs=3))
def test_no_bound_exceeds_the_optimum(data):
    data["time_constraint_tolerance"] %= 2
    data["tugboat_horsepower"] = [997 * power for power in data["tugboat_horsepower"]]
    needs = data["vessel_horsepower_requirements"]
    data["vessel_horsepower_requirements"] = [997 * need for need in needs]
    best = optimum(data)
    assert prices.free_prices(tables_of(data)).bound <= lower_bound(data) <= best
    assert make_tools(data, "fast")["compute_prices"](30).bound <= best


def test_the_bound_sees_a_shortage():
    data = harbour(berth_capacities=[3, 1], vessel_etas=[2, 3], vessel_late_limits=[0, 0])
    data.update(vessel_early_limits=[0, 0], time_constraint_tolerance=0)
    assert lower_bound(data) == pytest.approx(optimum(data), rel=1e-3)


@needs_public_data
def test_close_below_the_tiny_optima():
    optima = {}
    for line in known_schedules():
        if line["instance"].startswith("tiny/") and line["feasible"]:
            optima.setdefault((line["instance"], line["horizon_rule"]), line["objective"])
    assert len(optima) == 8
    for (name, rule), cost in optima.items():
        data = public_instance(name, horizon_rule=rule).model_dump(mode="json")
        assert 0.95 * cost < lower_bound(data) <= cost


@needs_public_data
def test_as_tight_as_the_recorded_bound():
    """`benchmarks.psp_bound` checks the others."""
    name = "benchmark/100_15_30_T24.txt"
    rows = csv.DictReader((PUBLIC / "reference.csv").read_text().splitlines())
    recorded = next(float(row["lower_bound"]) for row in rows if row["instance"] == name)
    assert lower_bound(public_instance(name).model_dump(mode="json")) >= 0.9995 * recorded


def test_the_bound_repeats():
    data = generated("20_3_5_T24")
    assert is_quick(data)
    assert lower_bound(data) == lower_bound(data)


@pytest.mark.parametrize("work", [1.0, 1e6])
def test_less_work_gives_a_weaker_bound(monkeypatch, work):
    data = generated("20_3_5_T24")
    full = lower_bound(data)
    monkeypatch.setattr(bound, "_WORK", work)
    assert not is_quick(data)
    assert 0 < lower_bound(data) < full


def test_reduced_costs_are_those_of_priced_insertion():
    data = generated("30_4_8_T24")
    data["tugboat_horsepower"] = [power // 100 for power in data["tugboat_horsepower"]]
    needs = data["vessel_horsepower_requirements"]
    data["vessel_horsepower_requirements"] = [need // 100 for need in needs]
    tools = make_tools(data, "fast")
    found, schedule = tools["compute_prices"](100), tools["new_schedule"]()
    schedule.set_prices(found.tug, found.berth)
    penalties = schedule.vessel_costs()
    for vessel in np.flatnonzero(abs(found.reduced_cost) > 1e-6):
        assert (schedule.insert(vessel, 1.0) < 0) == (found.reduced_cost[vessel] < 0)
        schedule.undo()
    worth = found.tug.sum() + found.berth.sum()
    assert worth > 0
    assert found.bound == pytest.approx((penalties + found.reduced_cost.clip(max=0)).sum() - worth)


def test_no_allowance_gives_no_prices():
    compute_prices = make_tools(generated("20_3_5_T24"), "fast")["compute_prices"]
    assert not compute_prices(0).tug.any()
    assert not compute_prices(10**6, seconds=0).tug.any()
