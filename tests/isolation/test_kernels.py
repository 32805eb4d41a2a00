"""Bundled kernels are built once and shared, and a heuristic's own never join them."""

import json
import logging
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from filelock import FileLock
from typer.testing import CliRunner

import evoheur
from evoheur.cli.main import app
from evoheur.errors import SandboxError
from evoheur.isolation.grants import grant
from evoheur.isolation.interpreter import host_platform
from evoheur.isolation.runtime import stage
from evoheur.isolation.session import Abandoned
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.runner import run_job
from tests.isolation.support import IN_ORDER, SPEC, eventually, job, printed, run, sandboxes

pytestmark = pytest.mark.slow

TOOLKITS = Path(__file__).parent / "toolkits"
COUNTING = """
import json
import toolkit
from numba import njit

@njit(cache=True)
def own(number):
    return toolkit.double(number) + 1

def warmup():
    counts = lambda f: [len(f.stats.cache_hits), len(f.stats.cache_misses)]
    print(json.dumps({"value": own(3), "own": counts(own), "toolkit": counts(toolkit.double)}))
"""
KERNEL_FOLDERS = """
import glob, json, os
print(json.dumps(glob.glob("*/", root_dir=os.environ["KERNELS"])))
"""
LISTING = """
import json, sys

def solve(instance, tools, time_limit_s):
    print(json.dumps([sorted(tools), "toolkit" in sys.modules]))
    return {"order": list(range(len(instance["jobs"])))}
"""


@pytest.fixture(scope="module")
def problem(tmp_path_factory):
    """The example with a compiled toolkit and a compiled baseline, and an empty cache."""
    folder = tmp_path_factory.mktemp("kernels")
    additions = f"PROBLEM.toolkit = 'tiny_toolkit'\nGREEDY = {COUNTING + IN_ORDER!r}\n"
    (folder / "tiny.py").write_text(SPEC.source + additions)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(TOOLKITS)
        patch.setenv("EVOHEUR_CACHE", str(folder / "cache"))
        yield folder / "tiny.py"
    stage.cache_clear()


def test_a_sandbox_compiles_its_own_kernel_once_and_none_of_the_toolkit(kind, problem):
    source = f"{COUNTING}# not bundled, in {kind}\n{IN_ORDER}"
    for seed, own in enumerate([[0, 1], [1, 0]]):
        [outcome] = run(kind, source, spec=ProblemSpec.find(problem), seed=seed)
        assert printed(outcome) == {"value": 7, "own": own, "toolkit": [1, 0]}


def test_a_bundled_baseline_is_compiled_once_and_for_itself_alone(problem, caplog):
    caplog.set_level(logging.INFO, "evoheur")
    for _ in range(2):
        [outcome, *_] = evoheur.score("baseline:greedy", problem=problem, sandbox="process")
        assert printed(outcome) == {"value": 7, "own": [1, 0], "toolkit": [1, 0]}
    assert caplog.text.count("Compiling baseline:greedy") == 1
    [outcome] = run("process", KERNEL_FOLDERS + IN_ORDER, spec=ProblemSpec.find(problem))
    assert printed(outcome) == ["tiny_toolkit/"]


@pytest.mark.parametrize(
    ("level", "given"),
    [
        ("none", [["submit"], False]),
        ("basic", [["double", "submit"], False]),
        ("fast", [["double", "quadruple", "submit"], True]),
    ],
)
def test_the_tools_flag_sets_what_a_heuristic_gets(problem, tmp_path, level, given):
    file = tmp_path / "listing.py"
    file.write_text(LISTING)
    options = ["--problem", problem, "--tools", level, "--sandbox", "process", "--json"]
    done = CliRunner().invoke(app, ["score", *map(str, [file, *options])])
    assert json.loads(json.loads(done.stdout)["results"][0]["output"]) == given


def test_a_wait_for_another_compiler_is_announced_and_can_be_abandoned(problem, caplog):
    caplog.set_level(logging.INFO, "evoheur")
    spec = ProblemSpec.find(problem)
    source = f"{IN_ORDER}# cache=True, and never compiled"
    spec = ProblemSpec(spec.name, f"{spec.source}GREEDY = {source!r}")
    folder = stage(grant(spec, "fast"), host_platform(), source).toolkit_folder
    with (
        FileLock(f"{folder}.lock"),
        ThreadPoolExecutor(1) as thread,
        sandboxes("process") as opened,
    ):
        waiting = thread.submit(opened.prepare, spec, "fast", source)
        eventually(lambda: "Waiting for kernels" in caplog.text)
        opened.abandon()
        assert isinstance(waiting.exception(), Abandoned)


def test_a_broken_toolkit_is_not_blamed_on_the_heuristic():
    spec = ProblemSpec("broken.py", SPEC.source + "PROBLEM.toolkit = 'no_such_toolkit'\n")
    with sandboxes("process") as opened, pytest.raises(SandboxError, match="no_such_toolkit"):
        run_job(job(IN_ORDER, spec=spec), opened)
