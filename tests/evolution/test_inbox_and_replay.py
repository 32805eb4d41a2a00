import signal

import pytest

import evoheur
from benchmarks.rig.processes import started, wait_until
from benchmarks.rig.replies import edit, program, reply, varied
from evoheur.store.run import Run
from tests.scripted import QUICK_FLAGS, candidates


@pytest.mark.slow
def test_pending_prompts_survive_a_restart_and_are_answered_in_any_order(tmp_path):
    inbox = tmp_path / "inbox"
    flags = ["--proposer", "inbox", "--candidates", 3, "--tries", 1, "--out", tmp_path]
    with started("evolve", *flags, *QUICK_FLAGS) as first:
        wait_until(lambda: len(list(inbox.glob("*.prompt.md"))) == 3)
        (inbox / "0003.reply.md").write_text(reply(program(30), "Ça va."), encoding="utf-16")
        wait_until(lambda: candidates(tmp_path)[2].status == "ok")
        first.send_signal(signal.SIGKILL)
    prompts = {path: path.read_text() for path in inbox.glob("*.prompt.md")}
    (inbox / "0001.reply.md").write_text(reply(program(1)), newline="\r\n")
    (inbox / "0002.reply.txt").write_text("No code, sorry.")
    summary = evoheur.resume(tmp_path)
    assert [c.status for c in candidates(tmp_path)] == ["ok", "unusable", "ok"]
    assert (summary.winner.idea, summary.tokens_estimated) == ("Ça va.", True)
    assert prompts == {path: path.read_text() for path in inbox.glob("*.prompt.md")}


@pytest.mark.slow
def test_an_unanswered_inbox_ends_with_the_budget_of_time(tmp_path):
    summary = evoheur.evolve(
        out=tmp_path, proposer="inbox", minutes=0.01, problem=QUICK_FLAGS[1], sandbox="process"
    )
    assert (summary.state, summary.statuses) == ("finished", {})


@pytest.mark.slow
@pytest.mark.parametrize("parallel_calls", [1, 3])
def test_a_replay_repeats_the_run_and_calls_nobody(evolve, tmp_path, parallel_calls):
    def script(index, body):
        return edit('jobs = instance["jobs"]', f'jobs = instance["jobs"]; n = {index}') if (
            "SEARCH" in body["messages"][0]["content"] and index % 2
        ) else varied(index, body)  # fmt: skip

    def history(folder):
        with Run.open(folder) as run:
            rows = [(c.operator, c.parents, c.score, run.source(c.id)) for c in run.candidates()]
            return rows, [run.prompt(c.id) for c in run.candidates() if parallel_calls == 1]

    original, server = evolve(
        script, candidates=7, initial=1, runtime_weight=0, race=False, price="1,1",
        parallel_calls=parallel_calls,
    )  # fmt: skip
    again = evoheur.evolve(out=tmp_path / "b", replay=original.folder, sandbox="process", workers=1)
    assert history(again.folder) == history(original.folder)
    assert (len(server.requests), again.cost, again.winner.model) == (7, 0, "scripted")
