"""Hints, and what `resume` adds to a run."""

from datetime import UTC, datetime

import pytest

import evoheur
from benchmarks.rig.model_server import error
from benchmarks.rig.replies import program, reply, varied
from evoheur.store.run import Run
from tests.compatibility.support import cli
from tests.scripted import QUICK, candidates

HINT = "Try {{ windows }} & `déjà vu`."


def messages(server):
    return [request["messages"][-1]["content"] for request in server.requests]


def steering(folder):
    with Run.open(folder) as run:
        return run.steering()


def test_a_hint_is_in_every_prompt_whatever_the_templates(evolve, tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "revise.md.j2").write_text("Again.")
    script = ["No code.", varied(1, None), varied(2, None)]
    _, server = evolve(script, candidates=4, tries=3, hint=HINT, templates=tmp_path / "mine")
    assert [message.count(HINT) for message in messages(server)] == [1] * 4


def test_a_new_hint_reaches_even_the_prompt_that_was_waiting(evolve, serve, tmp_path):
    with pytest.raises(evoheur.RunPaused):
        evolve([varied(0, None), error(401, "no")], candidates=2, tries=2, hint="Old.")
    server, began = serve(varied), datetime.now(UTC).replace(microsecond=0)
    assert cli("resume", tmp_path / "run", "--hint", HINT, "--base-url", server.url).status == 0
    [message], [first, change] = messages(server), steering(tmp_path / "run")
    assert (HINT in message, "Old." in message) == (True, False)
    assert (first.after, first.value) == (0, "Old.")
    assert (change.after, change.setting, change.value) == (2, "hint", HINT)
    assert began <= datetime.fromisoformat(change.time) <= datetime.now(UTC)


@pytest.mark.slow
def test_more_tries_take_up_the_best_thread_where_it_ended(evolve):
    script = [reply(program(weight)) for weight in (2, 3, 20, 9, 30, 4)]
    settings = {"noise_seeds": 0, "operator": "refine", "parents": "best", "initial": 2}
    summary, server = evolve(script, candidates=4, tries=2, **settings)
    evoheur.resume(summary.folder, tries=3, candidates=5)
    last = candidates(summary.folder)[-1]
    assert (last.thread, last.draft, len(server.requests[-1]["messages"])) == (3, 3, 5)
    evoheur.resume(summary.folder, candidates=7)
    assert [(c.thread, c.parents) for c in candidates(summary.folder)[-2:]] == [
        (1, (2,)),
        (7, (5,)),
    ]
    assert [(s.after, s.setting, s.value) for s in steering(summary.folder)] == [(4, "tries", "3")]
    with pytest.raises(evoheur.InputError, match="--tries can only grow"):
        evoheur.resume(summary.folder, tries=2)


def test_a_thread_follows_the_budget_up_and_down(evolve, serve, tmp_path):
    with pytest.raises(evoheur.RunPaused):
        evolve([varied(0, None), error(401, "no")], candidates=8, tries=8, noise_seeds=0)
    url = serve(lambda index, body: varied(index + 1, body)).url
    for budget in (3, 4):
        evoheur.resume(tmp_path / "run", candidates=budget, base_url=url)
        assert [c.thread for c in candidates(tmp_path / "run")] == [1] * budget


@pytest.mark.slow
def test_a_new_start_is_scored_once_becomes_a_parent_and_is_replayed(evolve, tmp_path):
    (tmp_path / "mine.py").write_text(program(30), encoding="utf-16")
    summary, _ = evolve(varied, candidates=1, operator="refine", parents="best")
    for _ in range(2):
        evoheur.resume(summary.folder, start=tmp_path / "mine.py", candidates=2)
    again = evoheur.evolve(out=tmp_path / "again", replay=summary.folder, sandbox="process")
    for folder in (summary.folder, again.folder):
        assert [(c.author, c.name, c.parents) for c in candidates(folder)] == [
            ("model", "", ()), ("start", "mine.py", ()), ("model", "", (2,))
        ]  # fmt: skip
    assert [(s.after, s.value) for s in steering(summary.folder)] == [(1, "mine.py")]
    with pytest.raises(evoheur.InputError, match="a replay has the starting heuristics"):
        evoheur.resume(again.folder, start="baseline:greedy")


def test_steering_that_is_refused_changes_nothing(tmp_path):
    evoheur.evolve(out=tmp_path, candidates=0, **QUICK)
    before = (tmp_path / "run.db").read_bytes()
    for change, cause in [
        ({"start": ["baseline:greedy", "absent.py"]}, r"absent\.py"),
        ({"hint": "Sort."}, "--hint has no use with the mutation proposer"),
        ({"hint": "x" * 20_001}, "hint"),
    ]:
        with pytest.raises(evoheur.InputError, match=cause):
            evoheur.resume(tmp_path, **change)
    assert (tmp_path / "run.db").read_bytes() == before
