from itertools import groupby

import numpy as np
import pytest

from evoheur.problems.channel.baselines import ga, reference
from evoheur.problems.channel.evaluator import port_of
from evoheur.problems.channel.guest.port import NEVER, tugs_of
from evoheur.problems.channel.problem import PROBLEM
from evoheur.problems.channel.solvers.genetic import GeneticSearch, survivors
from evoheur.problems.channel.solvers.local_search import next_crew
from evoheur.problems.channel.solvers.operators import Population, graft, platoons, seed_operators
from tests.problems.channel.cases import CASE, arrival, cost, harbour

pytestmark = pytest.mark.slow


def searched(instance, settings, seed, generations, target=0):
    search = GeneticSearch(port_of(instance), settings, seed)
    for _ in search.steps():
        if search.generation >= generations or search.best_cost <= target:
            break
    assert cost(instance, search.solution()) == search.best_cost
    return search


@pytest.mark.parametrize("seed", range(3))
def test_iga_ls_finds_the_optimum_of_the_case_study(seed):
    assert searched(CASE, reference.settings(), seed, 5000, target=292).best_cost == 292


def test_platoons_and_local_search_help():
    instance = PROBLEM.generate("30", 1)
    improved = searched(instance, reference.settings(), 0, 30)
    assert improved.best_cost < searched(instance, ga.SETTINGS, 0, 30).best_cost


def test_the_seed_decides_the_search():
    first, again, other = (searched(CASE, ga.SETTINGS, seed, 5).solution() for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("settings", [ga.SETTINGS, reference.settings()])
def test_the_search_ends_when_nobody_waits(settings):
    instance = harbour(*(arrival(key, request_time=100 * key) for key in range(7)))
    assert searched(instance, settings, 0, 5000, target=-1).best_cost == 0


@pytest.mark.parametrize("seed", range(3))
def test_local_search_never_passes_off_a_missed_tide_as_feasible(seed):
    pinned = (arrival(key, tide_window=(25 * key, 25 * key + 50)) for key in range(7))
    instance = harbour(*pinned)
    assert searched(instance, reference.settings(), seed, 3).best_cost == 25 * sum(range(7))


def test_a_child_takes_a_segment_with_its_tugs_and_keeps_the_rest_in_order():
    order, crews = np.arange(5), np.full(5, 1)
    graft(order, crews, np.array([2, 4, 0, 1, 3]), np.full(5, 2), 1, 3)
    assert (order.tolist(), crews.tolist()) == ([1, 4, 0, 2, 3], [2, 1, 1, 1, 2])


def test_survivors_are_distinct_first_and_infeasible_last():
    children = Population(*np.tile([5, NEVER, 9, NEVER], (3, 1)))
    elders = Population(*np.tile([5, 7, NEVER, 5], (3, 1)))
    assert [column.tolist() for column in survivors(children, elders)] == [[5, 7, 9, 5]] * 3


def test_platoons_keep_each_direction_in_order_of_request():
    seed_operators(0)
    inbound = np.arange(30) % 2
    order = platoons(inbound, np.arange(30))
    assert order[inbound[order] == 0].tolist() == list(range(0, 30, 2))
    assert order[inbound[order] == 1].tolist() == list(range(1, 30, 2))
    lengths = [len(list(group)) for _, group in groupby(inbound[order])]
    assert order[0] == 0
    assert 1 < max(lengths[:-1]) <= 6


def test_next_crew_cycles_through_every_set_of_tugs():
    crew, seen = 0b11, []
    for _ in range(6):
        crew = next_crew(crew, 4, 2)
        seen.append(tugs_of(crew))
    assert seen == [[1, 3], [2, 3], [1, 4], [2, 4], [3, 4], [1, 2]]
