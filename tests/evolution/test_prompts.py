import json

import pytest

import evoheur
from benchmarks.rig.places import EXAMPLE
from evoheur.evolution.config import new_settings
from evoheur.evolution.preview import first_prompt


@pytest.mark.parametrize(
    ("sizes", "promise"),
    [
        ((31, 40), "on unseen, larger ones, so yours must scale."),
        ((30, 40), "on a second suite, in which some are larger, so yours must scale."),
        ((5, 30), "on a second suite, in which none is larger."),
    ],
)
def test_a_prompt_promises_only_the_tests_that_there_are(tmp_path, sizes, promise):
    for size in sizes:
        (tmp_path / f"{size}.json").write_text(json.dumps(evoheur.generate(size, problem=EXAMPLE)))
    prompt = first_prompt(new_settings(None, {"problem": EXAMPLE, "test": tmp_path}))
    assert f"from 20 to 30. The best heuristics are then tested {promise}\n" in prompt
