"""With the same seed and replies, and one draft for each proposal, a run equals dbdfa49's."""

import pytest

from tests.compatibility.scenarios import SCENARIOS
from tests.compatibility.support import assert_same, recorded


@pytest.mark.slow
@pytest.mark.parametrize("name", SCENARIOS)
def test_a_run_repeats_the_release(name, tmp_path):
    assert_same(SCENARIOS[name](tmp_path), recorded("lineage")[name])
