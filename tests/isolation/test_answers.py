"""Writing an answer as JSON, by the quick way and the general one."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evoheur.resources import worker_module

answers = worker_module("answers")

SCALARS = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False)
KEYS = st.sampled_from([st.integers(), st.text("ab", max_size=2), st.none() | st.booleans()])
VALUES = st.recursive(
    SCALARS,
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.tuples(inner, inner)
        | KEYS.flatmap(lambda keys: st.dictionaries(keys, inner, max_size=3))
    ),
    max_leaves=8,
)


@given(VALUES)
def test_both_ways_give_the_same(value):
    assert json.loads(answers.encode([value])) == json.loads(answers.encode([value, "text"]))[:1]


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ([[[[0] * 999] * 999] * 999] * 999, "larger than the limit"),
        ([{"k" * 10**6: 0}] * 10**4, "larger than the limit"),
        ({1: 0, "1": 0}, "both as a number and as text"),
    ],
    ids=["shared lists", "a shared key", "one key twice"],
)
def test_the_quick_way_lets_nothing_more_through(answer, words):
    with pytest.raises(answers.NotPlainData, match=words):
        answers.encode(answer)
