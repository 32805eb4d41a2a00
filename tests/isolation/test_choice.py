"""`--sandbox auto`, and `evoheur doctor`."""

import contextlib
import json
import uuid
from pathlib import Path

import docker
import pytest

import evoheur
from benchmarks.rig.places import EXAMPLE
from evoheur.errors import SandboxError
from evoheur.isolation.choice import choose_launcher
from tests.isolation.support import IN_ORDER, require
from tests.support import run_cli

pytestmark = pytest.mark.slow


def chosen(heuristic, **options):
    [name] = {o.sandbox for o in evoheur.score(heuristic, problem=EXAMPLE, workers=1, **options)}
    return name


@pytest.fixture
def file(tmp_path):
    (tmp_path / "mine.py").write_text(IN_ORDER)
    return tmp_path / "mine.py"


def test_auto_takes_docker(engine, file):
    assert chosen(file) == "docker"


@pytest.fixture
def blind(engine, monkeypatch):
    """The engine has none of our folders, as when it is remote."""
    absent = {"/opt/worker": Path(f"/absent-{uuid.uuid4().hex}")}
    monkeypatch.setattr("evoheur.isolation.docker.mounts", lambda _: absent)


def test_auto_falls_back_to_bubblewrap_and_says_why(without_docker, file, caplog):
    require("bwrap")
    assert chosen(file) == "bwrap"
    assert "Passing over the docker sandbox: no Docker engine answers" in caplog.text


def test_an_engine_that_cannot_see_our_files_is_passed_over(blind, file, caplog):
    require("bwrap")
    assert chosen(file) == "bwrap"
    [said] = caplog.messages
    assert "cannot see" in said and "EVOHEUR_CACHE" in said


def test_so_is_one_whose_containers_start_with_no_worker(engine, monkeypatch, caplog):
    require("bwrap")
    monkeypatch.setattr("evoheur.isolation.docker.mounts", lambda _: {})
    with contextlib.closing(choose_launcher("auto", bundled_only=False)) as launcher:
        assert launcher.name == "bwrap"
    assert "No module named worker" in caplog.text


def test_when_the_last_kind_fails_to_start_nothing_runs_unwalled(blind, without_bwrap, file):
    with pytest.raises(SandboxError, match=r"docker: .*cannot see.*bwrap: .*--sandbox process"):
        chosen(file)


def test_an_engine_that_cannot_limit_memory_is_passed_over(engine, monkeypatch):
    require("bwrap")
    monkeypatch.setattr(docker.APIClient, "info", lambda self: {"PidsLimit": True})
    assert choose_launcher("auto", bundled_only=False).name == "bwrap"


def test_a_named_sandbox_is_never_swapped_for_another(without_docker, file):
    with pytest.raises(SandboxError, match="no Docker engine answers"):
        chosen(file, sandbox="docker")


def test_with_no_sandbox_only_bundled_code_runs(without_docker, without_bwrap, file, caplog):
    assert chosen("baseline:greedy") == "process"
    assert "plain process" in caplog.text
    with pytest.raises(
        SandboxError, match=r"start Docker.*install `bubblewrap`.*--sandbox process"
    ):
        chosen(file)
    assert chosen(file, sandbox="process") == "process"


def test_doctor_tries_each_sandbox(engine):
    require("bwrap")
    done = run_cli("doctor", "--json")
    report = json.loads(done.stdout)
    assert (done.returncode, report["sandbox"]) == (0, "docker")
    assert {check["name"] for check in report["checks"] if check["ok"]} >= {"docker", "bwrap"}


def test_doctor_says_how_to_mend(without_docker, without_bwrap):
    done = run_cli("doctor")
    assert done.returncode == 1
    assert all(word in done.stdout for word in ("DOCKER_HOST", "`bubblewrap`", "No sandbox works"))
    assert "Traceback" not in done.stderr
