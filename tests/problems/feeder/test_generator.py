import pytest

from evoheur.errors import InputError
from evoheur.problems.feeder.generator import generate_with_schedule
from evoheur.problems.feeder.problem import PROBLEM
from tests.problems.feeder import cases


@pytest.mark.parametrize(
    ("size", "operations"),
    [("1_1", 2), ("1_9", 13), ("2_4", 12), ("3_12", 51), ("4_14", 79), ("5_16", 112), ("9_1", 13)],
)
def test_instances_have_the_published_counts_and_are_feasible(size, operations):
    for seed in range(-1, 9):
        instance, starts = generate_with_schedule(size, seed)
        evaluation = PROBLEM.evaluate(instance, cases.solution(starts))
        assert PROBLEM.size(instance) == operations
        assert evaluation.feasible
        assert PROBLEM.reference(instance) <= evaluation.objective


def test_a_discharge_precedes_the_load_of_the_same_call():
    instance = PROBLEM.generate("3_8", 0)
    assert set(instance.precedences) == {
        (p.id, q.id)
        for p in instance.operations
        for q in instance.operations
        if (p.vessel, p.terminal) == (q.vessel, q.terminal) and p.containers < 0 < q.containers
    }


def test_the_seed_decides_the_instance():
    assert PROBLEM.generate("2_4", 1) == PROBLEM.generate("2_4", 1)
    assert PROBLEM.generate("2_4", 1).operations != PROBLEM.generate("2_4", -1).operations


@pytest.mark.parametrize("size", ["", "4", "2x4", "2_4_1", "0_4", "2_0", "51_1", "20_40", "9" * 99])
def test_a_bad_size_is_refused(size):
    with pytest.raises(InputError, match="size"):
        PROBLEM.generate(size, 0)
