"""The environment variables, and what happens on a machine with no sandbox."""

import socket
from pathlib import Path

import pytest

import evoheur
from benchmarks.rig.processes import started
from tests.compatibility.ferry import BY_WEIGHT
from tests.compatibility.support import BRIEF, FERRY, SCORING, cli, flags


def test_the_service_and_its_key(serve, monkeypatch):
    named, given = serve(["No code."]), serve(["No code."])
    monkeypatch.setenv("OPENAI_BASE_URL", named.url)
    monkeypatch.setenv("OPENAI_API_KEY", "sk-made-up-for-this-test")
    evoheur.evolve(out="first", model="m", candidates=1, **BRIEF)
    evoheur.evolve(out="second", model="m", candidates=1, base_url=given.url, **BRIEF)
    assert named.keys == given.keys == ["Bearer sk-made-up-for-this-test"]
    assert b"sk-made-up" not in Path("first/run.db").read_bytes()


def test_the_cache(deck, monkeypatch, tmp_path):
    monkeypatch.setenv("EVOHEUR_CACHE", str(tmp_path / "cache"))
    assert evoheur.bound(deck, problem=FERRY) == {"deck": 10}
    assert any(file.is_file() for file in Path("cache").rglob("*"))


@pytest.fixture
def no_sandbox(monkeypatch, tmp_path):
    monkeypatch.setenv("DOCKER_HOST", f"unix://{tmp_path}/no-engine")
    monkeypatch.setenv("PATH", str(tmp_path))


@pytest.mark.slow
@pytest.mark.usefixtures("no_sandbox")
def test_with_no_sandbox_only_bundled_code_runs(deck):
    Path("mine.py").write_text(BY_WEIGHT)
    for sandbox in ("auto", "docker", "bwrap"):
        with pytest.raises(evoheur.SandboxError):
            evoheur.score("mine.py", deck, problem=FERRY, sandbox=sandbox)
    [outcome] = evoheur.score("baseline:greedy", deck, problem=FERRY, grace=60)
    assert (outcome.status, outcome.sandbox) == ("ok", "process")
    summary = evoheur.evolve(**BRIEF | {"sandbox": "auto", "candidates": 0})
    assert (summary.winner.status, summary.sandbox) == ("ok", "process")


@pytest.mark.slow
@pytest.mark.usefixtures("no_sandbox")
def test_with_no_sandbox_doctor_gives_status_1():
    done = cli("doctor", "--json")
    assert (done.status, done.json["sandbox"]) == (1, None)
    assert all(check.keys() >= {"name", "ok", "detail"} for check in done.json["checks"])


@pytest.mark.slow
def test_the_wait_for_a_scheduler(monkeypatch):
    monkeypatch.setenv("DASK_EVOHEUR__SCHEDULER_WAIT", "200ms")
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = "tcp://{}:{}".format(*silent.getsockname())
        with started(
            "score", "baseline:greedy", *flags(SCORING), "--scheduler", address
        ) as process:
            _, complaint = process.communicate(timeout=19)  # the default wait is 20 s
    assert process.returncode == 2
    assert address in complaint
