"""`--sandbox auto`, and `evoheur doctor`."""

import json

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


def test_auto_falls_back_to_bubblewrap(without_docker, file):
    require("bwrap")
    assert chosen(file) == "bwrap"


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
