"""Faults of the harness itself, each caused for real."""

import random
import shutil
import signal
import subprocess
import time

import pytest

import evoheur
from benchmarks.rig.model_server import Raw, error
from benchmarks.rig.processes import started, wait_until
from benchmarks.rig.replies import program, reply, varied
from evoheur.store.run import Run
from tests.scripted import QUICK, QUICK_FLAGS, candidates
from tests.support import run_cli


def flags(server, folder, count):
    return ["--model", "m", "--base-url", server.url, "--candidates", count, "--out", folder]


def replies(folder):
    with Run.open(folder) as run:
        return {id: run.reply(id).text for id in run.usage()}


@pytest.mark.slow
def test_kills_at_random_moments_lose_nothing(serve, tmp_path):
    server, rng, kept = serve(varied), random.Random(0), {}
    command = ["evolve", *flags(server, tmp_path, 14), *QUICK_FLAGS]
    for _ in range(3):
        seen = len(server.requests)
        with started(*command):
            wait_until(lambda seen=seen: len(server.requests) > seen)
            time.sleep(rng.uniform(0, 0.4))
        assert replies(tmp_path).items() >= kept.items()
        kept, command = replies(tmp_path), ["resume", tmp_path]
    seen = len(server.requests)
    summary = evoheur.resume(tmp_path)
    assert len(server.requests) - seen == 14 - len(kept)
    assert replies(tmp_path).items() >= kept.items()
    assert [candidate.id for candidate in candidates(tmp_path)] == list(range(1, 15))
    assert sum(summary.statuses.values()) == 14


@pytest.mark.slow
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_pauses_the_run_and_a_second_process_is_refused(serve, tmp_path, number):
    server = serve([varied(0, None), Raw(fault="stall"), varied(1, None)])
    with started("evolve", *flags(server, tmp_path, 2), *QUICK_FLAGS) as process:
        wait_until(lambda: len(server.requests) == 2)
        with pytest.raises(evoheur.InputError, match="in use by another"):
            evoheur.resume(tmp_path)
        process.send_signal(number)
        _, errors = process.communicate(timeout=30)
    assert process.returncode == 130
    assert f"evoheur resume {tmp_path}" in errors
    assert "Traceback" not in errors
    assert evoheur.resume(tmp_path).statuses == {"ok": 2}
    assert len(server.requests) == 3


@pytest.mark.slow
@pytest.mark.parametrize("fault", [error(401, "bad key"), error(404, "no model"), error(503, "x")])
def test_a_failing_service_pauses_and_spends_no_candidates(evolve, serve, tmp_path, fault):
    with pytest.raises(evoheur.RunPaused, match="evoheur resume"):
        evolve([varied(0, None), fault], candidates=3, call_timeout=3)
    mended = serve(lambda index, body: varied(index + 1, body))
    summary = evoheur.resume(tmp_path / "run", model="other", base_url=mended.url)
    assert [request["model"] for request in mended.requests] == ["other", "other"]
    assert [c.model for c in candidates(summary.folder)] == ["scripted", "other", "other"]
    assert summary.statuses == {"ok": 3}


@pytest.mark.slow
def test_a_moved_run_goes_on_with_a_raised_budget_and_no_other_file(evolve, tmp_path):
    problem = shutil.copy(QUICK["problem"], tmp_path / "mine.py")
    script = [reply(program(weight)) for weight in (2, 30)]
    summary, server = evolve(script, candidates=1, problem=problem)
    moved = summary.folder.rename(tmp_path / "déplacé ici")
    problem.unlink()
    done = run_cli("resume", moved, "--candidates", 2)
    assert done.returncode == 0, done.stderr
    assert "Winner: #2" in done.stdout
    assert len(server.requests) == 2
    assert (moved / "best.py").read_text().endswith(program(30))


def test_an_offline_run_can_go_on_with_a_model(serve, tmp_path):
    evoheur.evolve(out=tmp_path, candidates=1, **QUICK)
    evoheur.resume(tmp_path, candidates=2, model="m", base_url=serve(varied).url)
    assert [c.author for c in candidates(tmp_path)] == ["start", "mutation", "model"]
    with pytest.raises(evoheur.InputError, match="time_limit cannot change"):
        evoheur.resume(tmp_path, time_limit=9)


def test_an_unanswered_call_is_planned_again_for_mutation(evolve, tmp_path):
    with pytest.raises(evoheur.RunPaused):
        evolve([error(401, "no")], candidates=2, start="baseline:greedy")
    evoheur.resume(tmp_path / "run", proposer="mutation")
    assert [c.author for c in candidates(tmp_path / "run")] == ["start", "mutation", "mutation"]


def test_mutation_with_no_parent_leaves_an_unanswered_call_waiting(evolve, tmp_path):
    with pytest.raises(evoheur.RunPaused):
        evolve([error(401, "no")], candidates=2)
    assert "nothing to mutate" in evoheur.resume(tmp_path / "run", proposer="mutation").reason
    assert [c.status for c in candidates(tmp_path / "run")] == ["asked"]


def test_a_change_of_sandbox_is_pointed_out(tmp_path, caplog):
    evoheur.evolve(out=tmp_path, candidates=0, **QUICK)
    evoheur.resume(tmp_path)
    assert not caplog.messages
    with Run.open(tmp_path, write=True) as run:
        run.save_progress(sandbox="docker")
    evoheur.resume(tmp_path)
    assert "from the docker sandbox" in caplog.text


@pytest.fixture
def small_disk(tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=8m", "tmpfs", disk]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("mounting a small disk needs root")
    yield disk
    subprocess.run(["umount", "--lazy", disk], check=True)


def test_a_full_disk_pauses_the_run_and_keeps_the_reply(evolve, small_disk):
    def script(index, body):
        if index == 1:
            with pytest.raises(OSError, match="No space"):
                (small_disk / "filler").write_bytes(bytes(9 * 2**20))
        return varied(index, body) + "A long remark. " * 5000

    with pytest.raises(evoheur.RunPaused, match=r"full|space"):
        evolve(script, "disk/run", candidates=2)
    assert len(replies(small_disk / "run")) == 2
    (small_disk / "filler").unlink()
    assert evoheur.resume(small_disk / "run").statuses == {"ok": 2}
