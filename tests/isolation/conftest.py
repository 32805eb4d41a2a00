import contextlib

import pytest

from evoheur.isolation.engine import connect
from tests.isolation.support import require


@pytest.fixture(scope="module", params=["docker", "bwrap", "process"])
def kind(request):
    require(request.param)
    return request.param


@pytest.fixture
def walled(kind):
    if kind == "process":
        pytest.skip("a plain process does not promise this")


@pytest.fixture
def engine():
    require("docker")
    with contextlib.closing(connect()[0]) as api:
        yield api


@pytest.fixture
def without_docker(monkeypatch, tmp_path):
    monkeypatch.setenv("DOCKER_HOST", f"unix://{tmp_path}/absent.sock")


@pytest.fixture
def without_bwrap(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
