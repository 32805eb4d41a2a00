import runpy
import sys
from itertools import combinations, product

import pytest
from hypothesis import given, settings

from benchmarks.rig.psp_schedules import AWAY, first_fit, solution_of
from benchmarks.rig.psp_transcription import transcribed
from evoheur.problems.psp.guest.verdict import Evaluator
from evoheur.problems.psp.problem import PROBLEM
from tests.problems.psp.public import known_schedules, public_instance
from tests.problems.psp.strategies import instances
from tests.support import needs_public_data, run_here

pytestmark = pytest.mark.slow

cpsat = pytest.importorskip("evoheur.problems.psp.baselines.cpsat", exc_type=ImportError)


def plans_of(data, i):
    """Every plan that is feasible for the vessel on its own."""
    tugs, gaps = range(data["tugboat_num"]), range(data["time_constraint_tolerance"] + 1)
    teams = [team for size in tugs for team in combinations(tugs, size + 1)]
    shifts = range(-data["vessel_early_limits"][i], data["vessel_late_limits"][i] + 1)
    yield AWAY
    for shift, wait, linger, berth, inbound, outbound in product(
        shifts, gaps, gaps, range(data["berth_num"]), teams, teams
    ):
        a = data["vessel_etas"][i] + shift
        b = a + data["vessel_inbound_service_times"][i] + wait
        o = b + data["vessel_durations"][i] + linger
        plan = ([berth, b], [[k, a] for k in inbound], [[k, o] for k in outbound])
        alone = [plan if other == i else AWAY for other in range(data["vessel_num"])]
        if not transcribed(data, solution_of(*alone))[2]:
            yield plan


@settings(max_examples=60)
@given(instances(most_vessels=2, most_tugs=2))
def test_the_optimum_is_that_of_enumeration(data):
    data["time_constraint_tolerance"] %= 2
    options = (plans_of(data, i) for i in range(data["vessel_num"]))
    verdicts = (transcribed(data, solution_of(*plans)) for plans in product(*options))
    optimum = min(cost for cost, _, broken in verdicts if not broken)
    solution, proved = cpsat.improve(data, cpsat.nobody(data), 60)
    assert proved
    assert Evaluator(data).verdict(solution) == (pytest.approx(optimum), None)


@needs_public_data
@pytest.mark.parametrize("rule", ["start", "finish"])
def test_proves_a_tiny_optimum(rule):
    name = "tiny/20_2_3_T12_003.txt"
    best = next(r for r in known_schedules() if (r["instance"], r["horizon_rule"]) == (name, rule))
    data = public_instance(name, horizon_rule=rule).model_dump()
    solution, proved = cpsat.improve(data, first_fit(data), 120)
    assert proved
    assert Evaluator(data).verdict(solution) == (pytest.approx(best["objective"], rel=1e-9), None)


def test_a_model_too_large_for_the_limit_leaves_the_first_fit_schedule():
    instance = PROBLEM.generate("500_40_100_T48", 0)
    evaluation = PROBLEM.evaluate(instance, run_here(PROBLEM, "cpsat", instance, 3))
    assert evaluation.feasible
    assert evaluation.objective < PROBLEM.reference(instance)


def test_without_or_tools_the_error_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools.sat.python", None)
    with pytest.raises(ImportError, match=r"evoheur\[exact\]"):
        runpy.run_path(cpsat.__file__)
