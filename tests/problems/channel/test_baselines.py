import random
from importlib.util import find_spec

import pytest

from evoheur.problems.channel.problem import PROBLEM
from tests.problems.channel.cases import CASE, arrival, cost, departure, harbour, random_harbour
from tests.support import run_here

pytestmark = pytest.mark.slow

needs_ortools = pytest.mark.skipif(not find_spec("ortools"), reason="OR-Tools is not installed")
every_baseline = pytest.mark.parametrize(
    "name", ["greedy", "fcfs", "ga", "reference", pytest.param("cpsat", marks=needs_ortools)]
)


def test_first_come_first_served_waits_509_minutes():
    solution = run_here(PROBLEM, "fcfs", CASE, 1)
    order = [1, 10, 2, 3, 11, 4, 5, 12, 13, 6, 14, 7, 16, 17, 8, 15, 9, 18]
    assert [row["id"] for row in solution["movements"]] == order
    assert cost(CASE, solution) == 509


def test_first_come_first_served_breaks_ties_by_id():
    solution = run_here(PROBLEM, "fcfs", harbour(arrival(8), arrival(3)), 1)
    assert [row["id"] for row in solution["movements"]] == [3, 8]


def test_greedy_beats_first_come_first_served():
    assert cost(CASE, run_here(PROBLEM, "greedy", CASE, 1)) < 509


@every_baseline
def test_baselines_are_feasible(name):
    tight = harbour(arrival(1), departure(2, request_time=1, tide_window=(0, 45)), num_tugs=1)
    wide = harbour(*(arrival(key, tugs_required=20 * key) for key in range(4)), num_tugs=60)
    odd = random_harbour(random.Random(0), 8)
    for instance in CASE, PROBLEM.generate("30", 0), harbour(arrival(1)), tight, wide, odd:
        assert PROBLEM.evaluate(instance, run_here(PROBLEM, name, instance, 0.1)).feasible


@every_baseline
def test_baselines_answer_even_if_no_schedule_exists(name):
    instance = harbour(arrival(1, tide_window=(0, 50)), arrival(2, tide_window=(0, 50)))
    evaluation = PROBLEM.evaluate(instance, run_here(PROBLEM, name, instance, 0.05))
    assert [violation.rule for violation in evaluation.violations] == ["tide"]
