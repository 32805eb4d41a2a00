"""The Dockerfile route, on a base image that is made here, so that no registry is needed."""

import importlib.util
import io
import tarfile
import uuid
from pathlib import Path

import pytest

from evoheur.errors import SandboxError
from evoheur.isolation import interpreter
from evoheur.isolation.image import REPOSITORY, ensure_image
from tests.isolation.support import IN_ORDER, run, true_cost

pytestmark = pytest.mark.slow

PACKAGES = ("numpy", "numba")
SITE = f"{interpreter.GUEST_STDLIB}/site-packages"


def add_text(tar, name, text):
    entry = tarfile.TarInfo(name)
    entry.size, entry.mode = len(text.encode()), 0o644
    tar.addfile(entry, io.BytesIO(text.encode()))


@pytest.fixture
def base(engine):
    """Like python:3-slim: a shell, `python` on the path, and pip. The packages are there too."""
    if not (pip := importlib.util.find_spec("pip")):
        pytest.skip("this environment has no pip to copy")
    variables = interpreter.ENVIRONMENT | {"PATH": "/opt/python/bin", "PIP_NO_INDEX": "1"}
    settings = " ".join(f"{key}={value}" for key, value in variables.items())
    recipe = f"FROM {ensure_image(engine, PACKAGES)}\nCOPY root /\nENV {settings}\n"
    context, name = io.BytesIO(), f"evoheur-test-base:{uuid.uuid4().hex}"
    with tarfile.open(fileobj=context, mode="w", dereference=True) as tar:
        add_text(tar, "Dockerfile", recipe)
        add_text(tar, f"root{SITE}/packages.pth", interpreter.GUEST_PACKAGES)
        tar.add(Path(pip.origin).parent, f"root{SITE}/pip")
        tar.add("/bin/sh", "root/bin/sh")
    context.seek(0)
    list(engine.build(fileobj=context, custom_context=True, tag=name, forcerm=True, rm=True))
    yield name
    for image in (f"{REPOSITORY}:{interpreter.identity(interpreter.pins(PACKAGES), name)}", name):
        if engine.images(image):
            engine.remove_image(image)


def test_the_dockerfile_builds_on_a_given_base(base, monkeypatch):
    monkeypatch.setenv("EVOHEUR_BASE_IMAGE", base)
    source = "import numba, os\nassert os.path.exists('/bin/sh') and os.getuid()\n" + IN_ORDER
    [outcome] = run("docker", source)
    assert outcome.objective == true_cost(outcome), outcome.message


def test_a_failed_build_is_one_clear_error(engine, monkeypatch):
    monkeypatch.setenv("EVOHEUR_BASE_IMAGE", ensure_image(engine, PACKAGES))  # it has no shell
    with pytest.raises(SandboxError, match=r"(?s)could not build.*/bin/sh"):
        ensure_image(engine, PACKAGES)
