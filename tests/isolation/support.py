"""Running heuristics in each kind of sandbox."""

import ast
import contextlib
import functools
import importlib.util
import json
import time
from dataclasses import replace
from pathlib import Path

import psutil
import pytest

from benchmarks.rig.places import EXAMPLE
from evoheur.errors import SandboxError
from evoheur.isolation.choice import LAUNCHERS
from evoheur.isolation.launcher import Limits
from evoheur.isolation.sandboxes import Sandboxes
from evoheur.problems.instances import generated
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.job import Job
from evoheur.scoring.runner import run_job
from evoheur.scoring.yardsticks import make_cases

SPEC = ProblemSpec.find(EXAMPLE)
HEURISTICS = Path(__file__).parent / "heuristics"
ROOMY = Limits()
IN_ORDER = 'def solve(instance):\n    return {"order": list(range(len(instance["jobs"])))}\n'

needs_ortools = pytest.mark.skipif(
    not importlib.util.find_spec("ortools"), reason="OR-Tools is not installed"
)

_DISPATCH = """
def solve(instance, tools, time_limit_s):
    order = list(range(len(instance["jobs"])))
    returned = globals()[ACTS[len(order) - 10]](instance, tools)
    return {"order": order} if returned is None else returned
"""


@functools.cache
def _unavailable(kind):
    try:
        LAUNCHERS[kind]().close()
    except SandboxError as error:
        return str(error)
    return None


def require(kind):
    if reason := _unavailable(kind):
        pytest.skip(reason)


def best_kind():
    """For what does not depend on the kind: the quickest to start that has walls, if any has."""
    return next(kind for kind in ("bwrap", "docker", "process") if not _unavailable(kind))


@functools.cache
def case(jobs, spec=SPEC):
    return make_cases(spec, [generated(spec.load(), str(jobs), 0)])[0]


def job(source, count=1, spec=SPEC, **changes):
    """Its instances have 10, 11, ... jobs. The limits allow for a very busy machine."""
    cases = tuple(case(10 + i, spec) for i in range(count))
    return replace(Job(spec, source, cases, time_limit=60, grace=0.25, load_limit=120), **changes)


def sandboxes(kind, limits=ROOMY, **options):
    return contextlib.closing(Sandboxes(LAUNCHERS[kind](), limits, **options))


def run(kind, source, count=1, limits=ROOMY, **changes):
    with sandboxes(kind, limits) as opened:
        return run_job(job(source, count, **changes), opened)


def perform(kind, name, *, between=None, constants=None, **options):
    """Run a file from heuristics/ as one job, with each public function on an instance of its own.

    A function that returns None answers with the jobs in order. The function named by `between`
    runs after each of the others, and its outcomes are named `after <other>`.
    """
    source = (HEURISTICS / f"{name}.py").read_text()
    functions = [n.name for n in ast.parse(source).body if isinstance(n, ast.FunctionDef)]
    acts = {}
    for function in functions:
        if not function.startswith("_") and function not in ("warmup", between):
            acts[function] = function
            if between:
                acts[f"after {function}"] = between
    values = {"ACTS": list(acts.values()), **(constants or {})}
    source += "".join(f"{key} = {value!r}\n" for key, value in values.items()) + _DISPATCH
    return dict(zip(acts, run(kind, source, len(acts), **options), strict=True))


def printed(outcome):
    """The JSON that a successful heuristic printed last."""
    assert outcome.status == "ok", outcome.message
    return json.loads(outcome.output.splitlines()[-1])


def true_cost(outcome, order=None):
    """Worked out apart from the evaluator, by default for the jobs in order."""
    jobs = json.loads(case(int(outcome.instance.split("_")[0])).text)["jobs"]
    served = [jobs[i] for i in order] if order else jobs
    finishes = [sum(j["duration"] for j in served[: i + 1]) for i in range(len(served))]
    return sum(j["weight"] * max(0, at - j["due"]) for j, at in zip(served, finishes, strict=True))


def eventually(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.05)
    return found


def running(processes):
    alive = []
    for process in processes:
        with contextlib.suppress(psutil.NoSuchProcess):
            if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                alive.append(process)
    return alive
