import json

import pytest

import evoheur
from benchmarks.rig.places import EXAMPLE
from benchmarks.rig.replies import varied
from evoheur.evolution.config import new_settings
from evoheur.evolution.preview import first_prompt
from tests.scripted import candidates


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


def test_what_prompts_share_comes_first_and_a_thread_only_grows(evolve):
    def script(index, body):
        return varied(index, body) if len(body["messages"]) == 1 else "No code."

    summary, server = evolve(script, candidates=9, tries=2, initial=2, hint="Sort.", noise_seeds=0)
    assert len({c.operator for c in candidates(summary.folder) if c.draft == 1}) > 2
    columns = zip(*server.prompts, strict=False)
    prefix = server.prompts[0][: next(at for at, one in enumerate(columns) if len(set(one)) > 1)]
    for words in ("One crane", "## Tools", "## The training instances", "<<<<<<< SEARCH", "Sort."):
        assert words in prefix
    conversations = [request["messages"] for request in server.requests]
    assert [later[:-2] for later in conversations[1::2]] == conversations[:-1:2]


def test_a_replaced_reply_template_is_not_contradicted(tmp_path):
    (tmp_path / "reply.md.j2").write_text("Answer in French.")
    given = {"problem": EXAMPLE, "proposer": "inbox", "templates": tmp_path}
    prompt = first_prompt(new_settings(None, given))
    assert ("Idea:" in prompt, "You work in drafts" in prompt) == (False, True)


def test_a_replaced_base_still_gets_the_rules(tmp_path):
    (tmp_path / "base.md.j2").write_text('{% include "reply.md.j2" %}')
    given = {"problem": EXAMPLE, "proposer": "inbox", "templates": tmp_path}
    assert "<<<<<<< SEARCH" in first_prompt(new_settings(None, given))
