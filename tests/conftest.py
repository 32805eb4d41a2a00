import contextlib
import gc
import os

import pytest
from hypothesis import HealthCheck, settings

import evoheur
from benchmarks.rig.model_server import ModelServer
from benchmarks.rig.places import ROOT
from tests.scripted import QUICK

# Compiling takes much of the suite's time. Sandboxes still optimise in full, and the separate
# cache keeps these kernels from the benchmarks.
os.environ["NUMBA_OPT"] = "1"
os.environ["NUMBA_CACHE_DIR"] = str(ROOT / ".pytest_cache" / "numba")
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # its idle threads spin, in each process that starts

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Otherwise each full collection walks every imported library, while Numba makes many."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(autouse=True)
def no_real_service(monkeypatch):
    """No test may reach a hosted model with the developer's key."""
    for name in ("OPENAI_API_KEY", "OPENAI_BASE_URL", "OPENAI_API_BASE"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def serve():
    with contextlib.ExitStack() as stack:
        yield lambda script: stack.enter_context(ModelServer(script))


@pytest.fixture
def evolve(serve, tmp_path):
    """Run the loop against a scripted server; returns the summary and the server.

    Proposals stand alone unless `tries` is given.
    """

    def run(script, name="run", **settings):
        server = serve(script)
        chosen = {**QUICK, "model": "scripted", "base_url": server.url, "tries": 1, **settings}
        return evoheur.evolve(out=tmp_path / name, **chosen), server

    return run
