import pytest

from evoheur.problems.budget import Budget
from evoheur.problems.quay.baselines.ga import ga
from evoheur.problems.quay.baselines.lns import lns
from evoheur.problems.quay.baselines.vns import vns
from evoheur.problems.quay.problem import PROBLEM
from evoheur.problems.quay.solvers.alns import alns
from evoheur.problems.quay.solvers.entry import run
from tests.problems.quay.cases import case
from tests.support import run_here

pytestmark = pytest.mark.slow


def searched(method, instance, iterations):
    solution = run(method, instance.model_dump(), Budget(iterations=iterations), seed=0)
    evaluation = PROBLEM.evaluate(instance, solution)
    assert evaluation.feasible
    return evaluation.objective


@pytest.mark.parametrize("name", PROBLEM.baselines())
def test_baselines_are_feasible(name):
    if name == "cpsat":
        pytest.importorskip("ortools")
    instance = PROBLEM.generate("20", 0)
    assert PROBLEM.evaluate(instance, run_here(PROBLEM, name, instance, 0.2)).feasible


@pytest.mark.parametrize("method", [alns, lns, vns, ga])
def test_searches_improve_on_the_first_plan_repeatably(method):
    instance = PROBLEM.generate("10", 0)
    cost = searched(method, instance, 400)
    assert cost == searched(method, instance, 400) < PROBLEM.reference(instance)


def test_alns_reaches_the_optimum_of_the_case_study():
    assert searched(alns, case(), 100_000) == 2124


@pytest.mark.parametrize(
    ("changes", "optimum"),
    [
        ({}, 2124),
        ({"crane_policy": "invariant"}, 2125),
        ({"buffer": 0}, 2106),
        ({"buffer": 2}, 2136),
        ({"buffer": 3}, 2158),
    ],
)
def test_cpsat_proves_the_known_optima(changes, optimum):
    pytest.importorskip("ortools")
    from evoheur.problems.quay.solvers.exact import solve_exactly

    answer = solve_exactly(case(**changes).model_dump(), 120)
    evaluation = PROBLEM.evaluate(case(**changes), answer.solution)
    assert (answer.status, evaluation.feasible, evaluation.objective) == ("OPTIMAL", True, optimum)
