"""Whole runs, with shell scripts as the coding agents."""

import json
import shlex

import pytest

import evoheur
from benchmarks.rig.places import EXAMPLE
from benchmarks.rig.processes import started, wait_until
from benchmarks.rig.replies import program
from evoheur.store.records import Split
from evoheur.store.run import Run
from tests import agents
from tests.agents import Sleepers, needs_bubblewrap, tries, writes
from tests.scripted import QUICK, QUICK_FLAGS, candidates

work = agents.work
pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("work")]

USAGE = {"input_tokens": 900, "output_tokens": 100}
REPORTS = f"echo '{json.dumps({'type': 'result', 'usage': USAGE, 'total_cost_usd': 0.5})}'\n"
TRIES_A_NEW_ONE = writes(program(3)) + 'echo "PID = $$, $((n = n + 1))" >> heuristic.py; ./try\n'


@pytest.fixture
def run(tmp_path):
    return tmp_path / "run"


@pytest.fixture
def evolve(run):
    def with_command(command, **settings):
        chosen = {**QUICK, "noise_seeds": 0, **settings}
        return evoheur.evolve(out=run, command=command, **chosen)

    return with_command


def logs(run):
    return [file.read_text() for file in sorted(run.glob("agents/*/output.log"))]


def drafts(run):
    return [(c.thread, c.draft, c.status) for c in candidates(run) if c.is_proposal]


def test_a_thread_that_overspends_keeps_its_best_and_shows_nothing_of_test(evolve, run, tmp_path):
    seen = tmp_path / "seen"
    script = "".join(tries(program(weight)) for weight in (1, 30, 5, 20))
    script += (
        writes("Thirty is best.", "NOTE.md") + f"cat $(find . -type f) > {seen}; env >> {seen}"
    )
    summary = evolve(script, candidates=3, tries=3)
    assert drafts(run) == [(1, 1, "ok"), (1, 2, "ok"), (1, 3, "ok")]
    assert (summary.winner.id, summary.calls, summary.tokens_estimated) == (2, 1, True)
    assert summary.winner.model == "command"
    assert (run / "best.py").read_text().endswith(program(30))
    [log] = logs(run)
    assert (log.count("status 0\n"), log.count("no drafts are left")) == (3, 1)
    shown = seen.read_text() + log
    assert str(run) not in shown
    with Run.open(run) as opened:
        assert opened.turns()[-1].lesson == "Thirty is best."
        assert f"{opened.candidate(2).score:.4f}" in log
        assert all(case.name in shown for case in opened.cases(Split.TRAIN))
        for case in opened.cases(Split.TEST):
            assert case.name not in shown
            assert case.text[:100] not in shown


def test_an_early_stop_leaves_its_drafts_and_its_note_to_the_next_thread(evolve, run):
    script = "cat heuristic.py\n" + TRIES_A_NEW_ONE + writes("Look at weights.", "NOTE.md")
    summary = evolve(script, candidates=2, tries=2, initial=1, operator="refine")
    assert drafts(run) == [(1, 1, "ok"), (3, 1, "ok")]
    assert summary.calls == 2
    assert "Look at weights." in (run / "agents/0003/PROMPT.md").read_text()
    assert (run / "agents/0001/heuristic.py").read_text() in logs(run)[1]


def test_the_best_draft_wins_though_the_agent_breaks_its_file_and_hangs(evolve, run):
    sleepers = Sleepers()
    script = sleepers.started + tries(program(30)) + writes("def solve(:") + "wait"
    summary = evolve(script, calls=1, command_timeout=1.5)
    assert drafts(run) == [(1, 1, "ok"), (1, 2, "error")]
    assert summary.winner.id == 1
    assert "timed out" in logs(run)[0]
    assert not sleepers.alive


@pytest.mark.parametrize(
    "budget", [{"calls": 2}, {"tokens": 1500}, {"money": 0.75, "price": "1,1"}]
)
def test_no_command_starts_once_a_budget_is_spent(evolve, run, budget):
    summary = evolve(TRIES_A_NEW_ONE + REPORTS, tries=1, parallel_calls=3, **budget)
    assert (summary.calls, len(logs(run)), summary.statuses) == (2, 2, {"ok": 2})
    assert (summary.tokens, summary.tokens_estimated, summary.cost) == (2000, False, 1)


def test_threads_at_once_share_the_candidates(evolve, run):
    summary = evolve(TRIES_A_NEW_ONE * 3, candidates=5, tries=2, parallel_calls=3)
    assert summary.statuses == {"ok": 5}
    assert sorted(log.count("## Results") for log in logs(run)) == [1, 2, 2]


def test_the_end_of_the_time_kills_the_agent(evolve, work):
    sleepers = Sleepers()
    summary = evolve(sleepers.started + tries(program(30)) + "wait", minutes=0.04)
    assert (summary.state, summary.statuses["ok"]) == ("finished", 1)
    assert not sleepers.alive
    assert not list(work.iterdir())


def test_a_broken_login_pauses_the_run_until_it_is_mended(evolve, run):
    with pytest.raises(evoheur.RunPaused, match="Please log in"):
        evolve("echo Please log in >&2; exit 1", candidates=10)
    assert [c.status for c in candidates(run)] == ["unusable", "unusable", "asked"]
    assert "Please log in" in candidates(run)[0].note
    summary = evoheur.resume(run, command=tries(program(30)), candidates=3)
    assert summary.statuses == {"unusable": 2, "ok": 1}


def test_a_run_that_is_killed_in_mid_thread_resumes_and_replays(run, tmp_path):
    sleepers, once = Sleepers(), tmp_path / "once"
    first = tries(program(1)) + sleepers.started + "wait"
    second = "cat heuristic.py\n" + "".join(tries(program(weight)) for weight in (30, 5, 20))
    script = f"if mkdir {once}; then\n{first}\nelse\n{second}{REPORTS}fi"
    flags = ["--proposer", "command", "--command", script, "--candidates", 3, "--tries", 3]
    with started("evolve", *flags, "--noise-seeds", 0, "--out", run, *QUICK_FLAGS):
        wait_until(lambda: sleepers.alive == 3, 60)
        wait_until(lambda: "Results of draft 1" in logs(run)[0])  # output is copied by polling
    wait_until(lambda: not sleepers.alive, 5)
    summary = evoheur.resume(run)
    assert drafts(run) == [(1, 1, "ok"), (1, 2, "ok"), (1, 3, "ok")]
    assert (summary.winner.id, summary.calls, summary.cost) == (2, 2, 0.5)
    before, after = logs(run)
    assert "Results of draft 1" in before
    assert program(1) in after
    assert after.count("no drafts are left") == 1

    again = evoheur.evolve(replay=run, out=tmp_path / "again", sandbox="process", workers=1)
    assert drafts(again.folder) == drafts(run)
    assert [c.score for c in candidates(again.folder)] == [c.score for c in candidates(run)]
    assert (again.cost, logs(again.folder)) == (0, [])


@needs_bubblewrap
def test_a_confined_agent_finds_no_test_instance_in_what_is_shared(evolve, run, tmp_path):
    (tests := tmp_path / "held out").mkdir()
    (tests / "a.json").write_text('{"jobs": [{"duration": 7, "due": 4242, "weight": 1}]}')
    (problem := tmp_path / "problem.py").write_text(EXAMPLE.read_text())
    (shared := tmp_path / "shared").write_text("for the agent")
    files = shlex.join(map(str, [tests / "a.json", problem, run / "run.db", shared]))
    script = f'for f in {files}; do [ -s "$f" ] && echo "sees $f"; done\n' + tries(program(30))
    summary = evolve(
        script, candidates=1, confine=True, share=tmp_path, test=tests, problem=problem
    )
    assert summary.statuses == {"ok": 1}
    assert [line for line in logs(run)[0].splitlines() if "sees" in line] == [f"sees {shared}"]
