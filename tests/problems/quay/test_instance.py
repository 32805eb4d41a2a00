import pytest

from evoheur.errors import InputError
from evoheur.problems.quay.problem import PROBLEM
from tests.problems.quay.cases import case


@pytest.mark.parametrize(
    ("vessel", "changes", "message"),
    [
        (2, {"id": 1}, "id: 1 appears twice"),
        (1, {"type": "medum"}, "did you mean 'medium'"),
        (1, {"length": 25}, "exceeds quay_length"),
        (1, {"preferred_position": 21}, "outside 0..20"),
        (1, {"min_cranes": 4}, "exceeds max_cranes"),
        (1, {"crane_hours": 0}, "crane_hours"),
        (None, {"num_cranes": 2}, "exceeds num_cranes"),
        (None, {"num_tugs": 2}, "cannot be towed"),
        (None, {"num_tugs": 6}, "tug_hours: has 5 entries"),
        (None, {"horizon": 20}, "horizon is 20"),
        (None, {"horizon": 10**8}, "horizon"),
        (None, {"crane_policy": "fixed"}, "crane_policy"),
        (None, {"vessels": []}, "vessels"),
    ],
)
def test_broken_instances(vessel, changes, message):
    with pytest.raises(InputError, match=message):
        case(vessel, **changes)


@pytest.mark.slow
@pytest.mark.parametrize(("size", "horizon"), [(1, 60), (5, 60), (10, 120), (20, 180), (40, 300)])
def test_generated_instances(size, horizon):
    instance = PROBLEM.generate(str(size), 3)
    assert (PROBLEM.size(instance), instance.horizon) == (size, horizon)
    assert instance == PROBLEM.generate(str(size), 3)
    assert instance.vessels != PROBLEM.generate(str(size), 4).vessels
    assert instance.vessel_types == case().vessel_types


@pytest.mark.parametrize("size", ["", "0", "-5", "501", "big", "9" * 5000])
def test_unknown_sizes(size):
    with pytest.raises(InputError, match="number of vessels"):
        PROBLEM.generate(size, 0)
