import sys

import pytest

from evoheur.problems.feeder.problem import PROBLEM
from tests.problems.feeder import cases
from tests.support import run_here

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("path", cases.BUNDLED, ids=lambda path: path.stem)
def test_greedy_is_feasible_and_deterministic(path):
    instance = cases.load(path)
    first, second = (run_here(PROBLEM, "greedy", instance, 600, seed) for seed in (0, 1))
    assert PROBLEM.evaluate(instance, first).feasible
    assert first == second


@pytest.mark.parametrize("size", ["1_1", "2_2"])
def test_alns_is_feasible(size):
    instance = PROBLEM.generate(size, 0)
    assert PROBLEM.evaluate(instance, run_here(PROBLEM, "alns", instance, 0.5)).feasible


def test_without_ortools_the_reference_runs_as_alns_and_says_so(monkeypatch, capsys):
    for module in ("ortools", "evoheur.problems.feeder.solvers.hybrid"):
        monkeypatch.setitem(sys.modules, module, None)
    instance = PROBLEM.generate("2_2", 0)
    assert PROBLEM.evaluate(instance, run_here(PROBLEM, "reference", instance, 0.5)).feasible
    assert capsys.readouterr().out.startswith("note: OR-Tools is not installed")
