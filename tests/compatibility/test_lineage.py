"""With the same seed and replies, lineage, scores and prompts equal dbdfa49's."""

import pytest

from tests.compatibility.scenarios import SCENARIOS, split_prompts
from tests.compatibility.support import RECORDED, assert_same, recorded


@pytest.mark.slow
@pytest.mark.parametrize("name", SCENARIOS)
def test_a_run_repeats_the_release(name, tmp_path):
    found, prompts = split_prompts(SCENARIOS[name](tmp_path))
    expected = recorded("lineage")[name]
    # The likeliest cause first: another lineage changes every later prompt.
    assert_same({"candidates": found["candidates"]}, {"candidates": expected["candidates"]})
    if name == "troubled":
        for operator, prompt in prompts.items():
            assert prompt == (RECORDED / "prompts" / f"{operator}.txt").read_text(encoding="utf-8")
    assert_same(found, expected)
