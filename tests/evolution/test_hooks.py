"""A Python function as the proposer, and a callback."""

import threading

import pytest

import evoheur
from benchmarks.rig.replies import edit, program, reply, varied
from evoheur.store.run import Run
from tests.compatibility.support import cli
from tests.scripted import QUICK, QUICK_FLAGS, candidates

FAST = {**QUICK, "noise_seeds": 0, "validation": "none"}


def test_a_function_holds_a_conversation_and_may_give_its_usage(tmp_path):
    asked = []
    usage = {"prompt_tokens": 90, "completion_tokens": 10, "cost": 0.5}
    answers = [reply(program(1)), {"text": edit("WEIGHT = 1", "WEIGHT = 9"), **usage}]
    answers.append({"text": "DONE", **usage})

    def propose(question):
        asked.append(question)
        return answers[len(asked) - 1]

    run = evoheur.evolve(out=tmp_path, proposer=propose, candidates=3, tries=3, calls=3, **FAST)
    first, second, _ = asked
    assert "One crane" in first.prompt
    earlier = {"role": "assistant", "content": answers[0].strip()}
    assert second.messages[:2] == [*first.messages, earlier]
    assert (second.thread, second.draft, second.parents) == (1, 2, (program(1),))
    assert (run.winner.id, run.winner.tokens, run.winner.cost, run.cost) == (2, 200, 1.0, 1.0)
    assert sum(candidate.tokens for candidate in evoheur.best(tmp_path)) == run.tokens
    assert "proposed by a Python function" in (tmp_path / "best.py").read_text()


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (lambda: 1 / 0, "the proposer raised ZeroDivisionError"),
        (lambda: None, "must return text or a dict, not None"),
        (lambda: {"txt": ""}, "unknown key 'txt'"),
    ],
)
def test_a_function_that_fails_pauses_the_run_with_nothing_lost(tmp_path, answer, message):
    def propose(question):
        return reply(program(1)) if question.id == 1 else answer()

    with pytest.raises(evoheur.RunPaused, match=message) as paused:
        evoheur.evolve(out=tmp_path, proposer=propose, candidates=2, model="mine", **FAST)
    assert isinstance(paused.value.__cause__, ZeroDivisionError) == ("raised" in message)
    with pytest.raises(evoheur.RunPaused, match="give the function itself"):
        evoheur.resume(tmp_path)
    run = evoheur.resume(tmp_path, proposer=lambda question: reply(program(question.id)))
    assert (run.statuses, run.calls, run.winner.origin) == ({"ok": 2}, 2, "model-written (mine)")


def test_what_is_no_function_is_refused_before_a_run_is_made(tmp_path):
    async def later(question):
        return ""

    for wrong in ({"proposer": later}, {"callback": "print"}):
        with pytest.raises(evoheur.InputError, match="expected a function"):
            evoheur.evolve(out=tmp_path / "run", **wrong, **FAST)
    done = cli("evolve", "--proposer", "function", "--out", tmp_path / "run", *QUICK_FLAGS)
    assert "is for Python" in done.err
    assert not (tmp_path / "run").exists()


def test_a_callback_sees_each_candidate_once_and_only_true_stops_the_search(evolve):
    seen = []

    def callback(candidate):
        seen.append(candidate)
        return candidate.id == 3 or len(seen)

    script = [reply(program(1)), "No code.", reply(program(5)), reply(program(9))]
    run, server = evolve(script, callback=callback, candidates=9, tries=9, **FAST)
    assert [(c.id, c.status) for c in seen] == [(1, "ok"), (2, "unusable"), (3, "ok")]
    assert (seen[2].source, seen[2].run, len(seen[2].outcomes)) == (program(5), run.folder, 3)
    assert (run.state, run.reason) == ("finished", "the callback stopped it")
    assert run.winner.test_score
    assert len(server.requests) == 3
    evoheur.resume(run.folder, candidates=4, callback=callback)
    assert [c.id for c in seen] == [1, 2, 3, 4]


def test_a_callback_that_raises_loses_no_reply_in_flight(evolve, tmp_path):
    second_sent, raised = threading.Event(), threading.Event()

    def script(index, body):
        if index:
            second_sent.set()
        assert (raised if index else second_sent).wait(60)
        return varied(index, body)

    def callback(candidate):
        raised.set()
        raise KeyError("mine")

    with pytest.raises(KeyError, match="mine"):
        evolve(script, callback=callback, candidates=2, parallel_calls=2)
    assert sorted(c.status for c in candidates(tmp_path / "run")) == ["ok", "replied"]
    with Run.open(tmp_path / "run") as run:
        assert run.progress.state == "paused"
