from hypothesis import given
from hypothesis import strategies as st

from evoheur.scoring.outcome import FAILED, feasible_score, infeasible_score

costs = st.floats(allow_nan=False, allow_infinity=False)
references = st.floats(min_value=0, exclude_min=True, allow_infinity=False)


def test_an_ordinary_score_is_cost_over_reference():
    assert feasible_score(150, 100) == 1.5


@given(costs, costs, references)
def test_a_lower_cost_never_scores_worse(first, second, reference):
    low, high = sorted([first, second])
    assert -FAILED < feasible_score(low, reference) <= feasible_score(high, reference)


@given(costs, references, st.integers(1, 10**6))
def test_feasible_beats_infeasible_beats_failed(cost, reference, violations):
    scores = infeasible_score(violations), infeasible_score(violations + 1)
    assert feasible_score(cost, reference) < scores[0] < scores[1] < FAILED
