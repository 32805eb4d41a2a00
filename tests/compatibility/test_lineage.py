"""With the same seed and replies, and one draft for each proposal, a run equals dbdfa49's."""

import pytest

from tests.compatibility.scenarios import SCENARIOS
from tests.compatibility.support import SEEDED_BY_TEST, assert_same, recorded


@pytest.mark.slow
@pytest.mark.parametrize("name", SCENARIOS)
def test_a_run_repeats_the_release(name, tmp_path):
    changed = SEEDED_BY_TEST if name == "finishing" else ()
    assert_same(SCENARIOS[name](tmp_path), recorded("lineage")[name], apart_from=changed)
