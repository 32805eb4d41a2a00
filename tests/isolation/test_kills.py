"""A sandbox killed from outside, and a harness killed with SIGKILL."""

import contextlib
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

from benchmarks.rig.places import ROOT
from evoheur.isolation.engine import connect
from evoheur.isolation.image import ensure_image
from evoheur.isolation.janitor import LABEL
from evoheur.scoring.runner import run_job
from tests.isolation.support import eventually, job, running, sandboxes, true_cost

pytestmark = pytest.mark.slow

# On the second instance it waits until the test ends its child.
WAITING = """
import os, time

def solve(instance):
    if len(instance["jobs"]) == 11:
        if not os.fork():
            os.setsid()
            time.sleep(120)
        os.wait()
    return {"order": list(range(len(instance["jobs"])))}
"""
STALLED_START = """
import docker, time
docker.APIClient.start = lambda *_: (print(flush=True), time.sleep(120))
"""
SLOW_CREATE = """
import time
from evoheur.isolation.engine import connect
from evoheur.isolation.janitor import Janitor
with Janitor(connect()[1]).creating():
    print(flush=True)
    time.sleep(120)
"""


def scoring(kind):
    return f"from tests.isolation.support import run\nrun({kind!r}, {WAITING!r}, 2)"


@contextlib.contextmanager
def harness(script):
    with subprocess.Popen(
        [sys.executable, "-c", script], cwd=ROOT, stdout=subprocess.PIPE
    ) as child:
        try:
            yield psutil.Process(child.pid), child.stdout
        finally:
            child.kill()


def janitors(parent):
    return [p for p in running(parent.children()) if "janitor.py" in " ".join(p.cmdline())]


def containers(api, owner):
    return [c["Id"] for c in api.containers(all=True, filters={"label": f"{LABEL}={owner}"})]


def waiting_family(kind, parent):
    """The six processes in the sandbox of `parent`, from the supervisor to the solver's child."""
    with contextlib.suppress(psutil.Error):
        if kind == "docker":
            with contextlib.closing(connect()[0]) as api:
                labels = [f"{LABEL}={p.cmdline()[-1]}" for p in janitors(parent)]
                found = [c for label in labels for c in api.containers(filters={"label": label})]
                pids = [api.inspect_container(c)["State"]["Pid"] for c in found]
            tops = [psutil.Process(pid) for pid in pids if pid]
        else:
            tops = [p for p in parent.children() if "worker" in p.cmdline()]
            tops = [inner for p in tops for inner in (p.children() if kind == "bwrap" else [p])]
        for top in tops:
            if len(family := running([top, *top.children(recursive=True)])) == 6:
                return sorted(family, key=lambda process: len(process.parents()))
    return None


def test_a_killed_sandbox_is_retried_and_not_held_against_the_heuristic(kind, caplog):
    me = psutil.Process()
    with ThreadPoolExecutor(1) as thread, sandboxes(kind) as opened:
        future = thread.submit(run_job, job(WAITING, 3, time_limit=120), opened)
        first = eventually(lambda: waiting_family(kind, me))
        scratch = Path(first[0].cwd())
        if kind == "docker":
            with contextlib.closing(connect()[0]) as api:
                api.kill(*containers(api, janitors(me)[0].cmdline()[-1]))
        else:
            first[0].kill()
        eventually(lambda: not running(first[:-1]))
        if kind == "process":  # it has no namespace to take the heuristic's own children with it
            first[-1].kill()
        eventually(lambda: not running(first))
        eventually(lambda: waiting_family(kind, me))[-1].kill()
        outcomes = future.result()
    assert [o.objective for o in outcomes] == [true_cost(o) for o in outcomes]
    assert len(outcomes) == 3
    assert caplog.text.count("trying a new one") == 1
    assert kind != "process" or not scratch.exists()


def test_nothing_outlives_a_killed_harness(kind):
    with harness(scoring(kind)) as (parent, _):
        family = eventually(lambda: waiting_family(kind, parent))
        scratch = Path(family[0].cwd())
        owners = [p.cmdline()[-1] for p in janitors(parent)]
        everyone = [*family, *parent.children(recursive=True)]
    eventually(lambda: not running(everyone))
    if kind == "docker":
        with contextlib.closing(connect()[0]) as api:
            assert containers(api, *owners) == []
    assert kind != "process" or not scratch.exists()


def test_a_container_that_was_never_started_is_removed(engine):
    with harness(STALLED_START + scoring("docker")) as (parent, said):
        said.readline()
        [janitor] = janitors(parent)
        owner = janitor.cmdline()[-1]
        [container] = containers(engine, owner)
        assert engine.inspect_container(container)["State"]["Status"] == "created"
    eventually(lambda: not running([janitor]))
    assert containers(engine, owner) == []


def test_a_container_that_appears_after_the_kill_is_removed(engine):
    image = ensure_image(engine, ("numpy", "numba"))
    with harness(SLOW_CREATE) as (parent, said):
        said.readline()
        [janitor] = janitors(parent)
        owner = janitor.cmdline()[-1]
    with pytest.raises(psutil.TimeoutExpired):
        janitor.wait(2)
    engine.create_container(image, "unused", labels={LABEL: owner})
    eventually(lambda: not containers(engine, owner))
    with contextlib.suppress(psutil.NoSuchProcess):
        janitor.kill()
