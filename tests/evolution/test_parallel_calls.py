import socket

import pytest

import evoheur
from benchmarks.rig.replies import program, reply, varied
from evoheur.proposers.openai import retries
from evoheur.store.run import Run
from tests.scripted import QUICK, candidates


@pytest.mark.parametrize("settings", [{"tries": 1}, {"tries": 2}, {"tries": 1, "islands": 3}])
def test_most_proposals_have_parents_however_many_calls_may_overlap(evolve, settings):
    summary, server = evolve(varied, candidates=20, parallel_calls=48, **settings)
    made = candidates(summary.folder)
    assert (len(made), summary.calls, len(server.requests)) == (20, 20, 20)
    assert sum(candidate.operator == "create" for candidate in made) == 4


def test_a_run_goes_on_when_all_its_first_designs_fail(evolve):
    script = [*(reply(program(n, "1 / 0")) for n in range(4)), reply(program(9))]
    summary, _ = evolve(script, candidates=7, parallel_calls=48, repair_tries=0)
    assert (sum(summary.statuses.values()), summary.winner.id) == (7, 5)


def test_calls_that_found_no_server_are_not_counted(tmp_path, serve, monkeypatch):
    monkeypatch.setattr(retries, "_BACKOFF", lambda state: 0)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"http://127.0.0.1:{deaf.getsockname()[1]}/v1"
        with pytest.raises(evoheur.RunPaused, match="connection"):
            evoheur.evolve(out=tmp_path, model="m", base_url=address, calls=2, tries=1, **QUICK)
    with Run.open(tmp_path) as run:
        assert run.progress.calls == 0
    summary = evoheur.resume(tmp_path, base_url=serve(varied).url)
    assert (summary.calls, summary.statuses) == (2, {"ok": 2})
