import math

import pytest

from evoheur.errors import InputError
from evoheur.problems.channel.problem import PROBLEM
from tests.problems.channel.cases import CASE, arrival, cost, harbour
from tests.support import run_here

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("size", [1, 2, 6, 10, 20, 30, 31, 120])
def test_generated_instances_have_the_stated_mix_and_a_feasible_schedule(size):
    instance = PROBLEM.generate(str(size), 3)
    movements = instance.movements
    assert PROBLEM.size(instance) == size
    assert sum(m.follows is not None for m in movements) == size // 6
    assert sum(m.tide_window is not None for m in movements) == math.ceil(size / 20)
    assert cost(instance, run_here(PROBLEM, "fcfs", instance, 1)) <= PROBLEM.reference(instance)


def test_an_occupied_berth_is_left_before_its_next_ship_arrives():
    instance = PROBLEM.generate("30", 0)
    leaving = {m.berth: m for m in instance.movements if m.direction == "out" and not m.follows}
    arriving = [m for m in instance.movements if m.direction == "in"]
    pairs = [(leaving[m.berth], m) for m in arriving if m.berth in leaving]
    assert len({m.berth for m in arriving}) == len(arriving)
    assert pairs
    assert instance.precedences == tuple((a.id, b.id) for a, b in pairs)
    assert all(a.request_time < b.request_time for a, b in pairs)


def test_the_seed_decides_the_instance():
    first, again, other = (PROBLEM.generate("10", seed).movements for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("size", ["", "0", "-3", "501", "ten", "1.5", "²", "9" * 5000], ids=len)
def test_an_unknown_size_is_refused(size):
    with pytest.raises(InputError, match="from 1 to 500"):
        PROBLEM.generate(size, 0)


def test_the_reference_is_first_come_first_served_with_a_floor():
    assert PROBLEM.reference(CASE) == 509
    assert PROBLEM.reference(harbour(arrival(1))) == 50 / 5
