from random import Random

import pytest

from evoheur.problems.budget import Budget
from evoheur.problems.feeder.guest.network import network_of
from evoheur.problems.feeder.guest.port import ints, port_of, solution_of
from evoheur.problems.feeder.guest.verdict import evaluate
from evoheur.problems.feeder.problem import PROBLEM
from evoheur.problems.feeder.solvers import alns
from evoheur.problems.feeder.solvers.construction import construct
from evoheur.problems.feeder.solvers.moves import DESTROYS, neighbour_removal, rank, reinserted
from tests.problems.feeder import cases

pytestmark = pytest.mark.slow

EXAMPLE = cases.port(cases.example())
MEDIUM = port_of(PROBLEM.generate("3_8", 0).model_dump())
AMPLE = 600


def test_alns_reaches_the_optimum_of_the_example():
    solution = alns.solve_alns(EXAMPLE, Budget(AMPLE, iterations=3000), Random(1))
    evaluation = evaluate(EXAMPLE, solution)
    assert evaluation.feasible
    assert evaluation.objective == cases.OPTIMUM


def test_alns_escapes_an_infeasible_start():
    port = port_of(PROBLEM.generate("5_12", 106).model_dump())
    search = alns.Alns(port, Budget(AMPLE, 200), Random(3))
    assert search.best.violation
    while search.best.violation:
        assert search.step()
    assert evaluate(port, solution_of(port, search.best.start)).feasible


def test_a_seed_and_an_iteration_count_fix_the_result():
    first, second = (alns.solve_alns(MEDIUM, Budget(AMPLE, 50), Random(3)) for _ in range(2))
    assert first == second


def test_no_single_relocation_improves_the_constructed_plan():
    net, budget = network_of(MEDIUM), Budget(AMPLE)
    plan = construct(net, MEDIUM.operations, budget)
    assert all(rank(reinserted(net, plan, ints([op]), budget)) >= rank(plan) for op in plan.order)


def test_with_no_time_the_plan_is_still_complete():
    for seed in range(10):
        port = cases.port(cases.awkward(seed))
        plan = construct(network_of(port), port.operations, Budget(0))
        rules = {each.rule for each in evaluate(port, solution_of(port, plan.start)).violations}
        assert rules <= {"window", "departure", "capacity"}


@pytest.mark.parametrize("destroy", DESTROYS)
def test_a_destroy_removes_as_many_as_asked(destroy):
    net = network_of(EXAMPLE)
    for count in (1, 4, 12):
        removed = destroy(net, ints(range(12)), count, Random(count))
        assert len(removed) == len(set(removed) & set(range(12))) == count


def test_neighbour_removal_takes_both_kinds_of_neighbour():
    net = network_of(cases.port(cases.small()))
    neighbours = {0: [1, 2], 1: [0, 3], 2: [3, 0], 3: [2, 1]}
    for seed in range(8):
        first, *others = neighbour_removal(net, ints(range(4)), 3, Random(seed))
        assert others == neighbours[first]


@pytest.mark.parametrize(("change", "factor"), [(-5, 1.05), (0, 1), (5, 0.99)])
def test_the_roulette_learns_from_the_last_choice(change, factor):
    roulette = alns.Roulette([0, 1])
    chosen = roulette.spin(Random(0))
    roulette.learn(change)
    assert roulette.weights[chosen] == pytest.approx(factor / (factor + 1))


def test_cooling_is_exponential_and_reheats_to_half():
    cooling = alns.Cooling(10_000)
    assert [cooling.temperature(at) for at in (0, 0.5, 1)] == pytest.approx([100, 10, 1])
    cooling.reheat(0.6)
    assert [cooling.temperature(at) for at in (0.6, 1)] == pytest.approx([50, 1])


def test_a_new_best_replaces_both_current_plans():
    search = alns.Alns(MEDIUM, Budget(AMPLE, 500), Random(0))
    constructed = search.best
    search.currents = [constructed, constructed]
    while search.best is constructed:
        assert search.step()
    assert [plan is search.best for plan in search.currents] == [True, True]
