"""Replies in other formats reach the scorer, and a run of useless ones pauses the search."""

import threading

import pytest

import evoheur
from benchmarks.rig.model_server import completion
from benchmarks.rig.replies import edit, program, reply, varied
from evoheur.store.run import Run
from tests.scripted import QUICK, candidates

BROKEN = reply("def solve(instance:\n")


@pytest.fixture
def start(tmp_path):
    (tmp_path / "start.py").write_text(program(2))
    return tmp_path / "start.py"


def test_edits_as_models_write_them_are_scored(evolve, start):
    stub = "```python\ndef solve(instance, tools, time_limit_s): ...\n```\n"
    script = [
        "```diff\n--- a/x.py\n+++ b/x.py\n@@ -7,5 +7,1 @@\n-WEIGHT = 2\n+WEIGHT = 3\n```",
        edit("WEIGHT = 3  # until now", "WEIGHT = 4"),
        edit("WEIGHT = 4", "WEIGHT = 5") + stub,
        edit("", "def more():\n    return 6") + edit("WEIGHT = 5", "WEIGHT = more()"),
    ]
    summary, _ = evolve(
        script, candidates=4, tries=4, start=start, operator="refine", noise_seeds=0
    )
    assert summary.statuses == {"ok": 4}
    with Run.open(summary.folder) as run:
        assert [run.source(id) for id in (2, 3, 4)] == [program(3), program(4), program(5)]


@pytest.mark.parametrize(
    ("bad", "tries", "words"),
    [
        (completion("```python\ndef solve(", "length"), 8, "5 cut off.*raise --max-tokens"),
        (completion(None, refusal="No."), 1, "5 refused.*another --model"),
        (completion(""), 2, "5 empty.*--max-tokens"),
        ("DONE", 8, "5 with no code.*begins .DONE"),
        (BROKEN, 1, "5 with code that does not parse.*line 1"),
    ],
    ids=["cut off", "refused", "empty", "done", "unparsable"],
)
def test_useless_replies_pause_the_run_and_say_why(evolve, tmp_path, bad, tries, words):
    with pytest.raises(evoheur.RunPaused, match=f"(?s){words}"):
        evolve([bad], candidates=40, tries=tries)
    assert len(candidates(tmp_path / "run")) == 5


def test_edits_that_never_apply_pause_the_run(evolve, start):
    with pytest.raises(evoheur.RunPaused, match=r"(?s)5 with edits that did not.*whole files"):
        evolve([edit("no such line", "x")], candidates=40, tries=8, start=start, operator="refine")


def test_a_repeated_program_is_a_usable_reply(evolve):
    summary, _ = evolve([reply(program(2))], candidates=11)
    assert summary.statuses == {"ok": 1, "duplicate": 10}


def test_a_paused_run_goes_on_and_its_replay_does_not_pause(evolve, serve, tmp_path):
    together = threading.Barrier(12, timeout=30)
    settings = {"candidates": 30, "parallel_calls": 12, "operator": "create"}

    def script(index, _):
        return f"No code, {together.wait() if index < 12 else 0}."

    with pytest.raises(evoheur.RunPaused, match="unusable"):
        evolve(script, **settings)
    bought = sum(c.status != "asked" for c in candidates(tmp_path / "run"))
    summary = evoheur.resume(tmp_path / "run", base_url=serve(varied).url, candidates=bought + 1)
    assert summary.statuses["unusable"] == bought < 30
    assert summary.winner
    again = evoheur.evolve(out=tmp_path / "again", replay=summary.folder, sandbox=QUICK["sandbox"])
    assert again.statuses == summary.statuses


def test_a_run_that_mends_or_has_no_more_to_buy_does_not_pause(evolve):
    script = [*["No code."] * 4, varied(0, None), *[BROKEN] * 7, varied(1, None), "No code."]
    summary, _ = evolve(script, candidates=21, tries=8, noise_seeds=0)
    assert summary.statuses == {"ok": 2, "unusable": 12, "error": 7}
