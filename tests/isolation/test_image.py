"""The Dockerfile route, on a base image that is made here, so that no registry is needed."""

import importlib.util
import io
import tarfile
import uuid
import zipfile
from pathlib import Path

import pytest

from evoheur.errors import SandboxError
from evoheur.isolation import interpreter
from evoheur.isolation.image import REPOSITORY, ensure_image
from tests.isolation.support import IN_ORDER, run, true_cost

pytestmark = pytest.mark.slow

PACKAGES = ("numpy", "numba")
SITE = f"{interpreter.GUEST_STDLIB}/site-packages"


def add_file(tar, name, content):
    entry = tarfile.TarInfo(name)
    entry.size, entry.mode = len(content), 0o644
    tar.addfile(entry, io.BytesIO(content))


def scipy_wheel():
    """Its name and content: empty files, in place of a part that Numba needs and of a solver."""
    version = interpreter.scipy_pin().partition("==")[2]
    about = f"scipy-{version}.dist-info"
    files = {
        f"{about}/METADATA": f"Metadata-Version: 2.1\nName: scipy\nVersion: {version}\n",
        f"{about}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        **dict.fromkeys([f"{about}/RECORD", "scipy/linalg/cython_blas.x.so", "scipy/lp.py"], ""),
    }
    with zipfile.ZipFile(content := io.BytesIO(), "w") as wheel:
        for name, text in files.items():
            wheel.writestr(name, text)
    return f"root/wheels/scipy-{version}-py3-none-any.whl", content.getvalue()


@pytest.fixture
def base(engine):
    """Like python:3-slim: a shell, `python` on the path, and pip. The packages are there too."""
    if not (pip := importlib.util.find_spec("pip")):
        pytest.skip("this environment has no pip to copy")
    variables = interpreter.ENVIRONMENT | {"PATH": "/opt/python/bin", "PIP_NO_INDEX": "1"}
    variables["PIP_FIND_LINKS"] = "/wheels"
    settings = " ".join(f"{key}={value}" for key, value in variables.items())
    recipe = f"FROM {ensure_image(engine, PACKAGES)}\nCOPY root /\nENV {settings}\n"
    context, name = io.BytesIO(), f"evoheur-test-base:{uuid.uuid4().hex}"
    with tarfile.open(fileobj=context, mode="w", dereference=True) as tar:
        add_file(tar, "Dockerfile", recipe.encode())
        add_file(tar, f"root{SITE}/packages.pth", interpreter.GUEST_PACKAGES.encode())
        add_file(tar, *scipy_wheel())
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
    source += f"assert os.listdir('{SITE}/numba-blas/scipy') == ['linalg']\n"
    [outcome] = run("docker", source + "assert not os.path.exists('/scipy')")
    assert outcome.objective == true_cost(outcome), outcome.message


def test_a_failed_build_is_one_clear_error(engine, monkeypatch):
    monkeypatch.setenv("EVOHEUR_BASE_IMAGE", ensure_image(engine, PACKAGES))  # it has no shell
    with pytest.raises(SandboxError, match=r"(?s)could not build.*/bin/sh"):
        ensure_image(engine, PACKAGES)
