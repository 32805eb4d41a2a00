"""What a sandbox holds, as a candidate inside it finds."""

import functools
import importlib.metadata
import json
from pathlib import Path

import pytest

import evoheur
from benchmarks.rig.places import ROOT
from evoheur.isolation.grants import grant
from evoheur.problems.instances import generated
from evoheur.problems.registry import ProblemSpec, bundled_problems
from evoheur.programs.imports import imported
from evoheur.scoring.job import Job
from evoheur.scoring.runner import run_job
from evoheur.scoring.yardsticks import make_cases
from tests.isolation.support import best_kind, needs_ortools, sandboxes

pytestmark = pytest.mark.slow

OLD = Path(__file__).parent / "version_0_1"
HELPERS = "errors files.keys problems.compiled problems.evaluation problems.renamed problems.shapes"
BASIC = {
    "channel": "decoder port repair rules tools verdict",
    "feeder": "insertion network port rules timing tools verdict",
    "psp": "arguments basic bookings checks finders insertion masks plans solution state tables "
    "teams tools verdict violations",
    "quay": "arrays cranes insertion rules tools verdict visits",
}
FAST = {"psp": "direct grid kernels moves prices queries relaxation rules schedule tools"}
TRYING = """
import importlib, json, os

def origin(name):
    try:
        return importlib.import_module(name).__name__
    except ImportError:
        return None

def solve(instance):
    modules = sorted({origin(name) for name in NAMES} - {None})
    print(json.dumps({"modules": modules, "kernels": os.listdir(os.environ["KERNELS"])}))
"""
ALNS_REPLY = """
import random
from evoheur.problems.feeder.port import port_of
from evoheur.problems.feeder.search.alns import solve_alns
from evoheur.problems.feeder.search.budget import Budget

def solve(instance, tools, time_limit_s):
    return solve_alns(port_of(instance), Budget(time_limit_s, 20), random.Random(0))
"""


@functools.cache
def sample(name):
    spec = ProblemSpec(name)
    return make_cases(spec, [generated(spec.load(), spec.load().sample_size, 0)], bound=False)[0]


def outcome_of(name, source, level="fast", imports=(), kind=None, time_limit=60):
    job = Job(
        ProblemSpec(name), source, (sample(name),), time_limit, 60, 300, level, imports=imports
    )
    with sandboxes(kind or best_kind()) as opened:
        [outcome] = run_job(job, opened)
    return outcome


def found_among(names, problem, level, **options):
    output = outcome_of(problem, f"NAMES = {names!r}{TRYING}", level, **options).output
    return json.loads(output.splitlines()[-1])


def harness_modules():
    files = [file.relative_to(ROOT) for file in (ROOT / "evoheur").rglob("[!_]*.py")]
    return [".".join(file.with_suffix("").parts) for file in files]


def assert_refused(outcome, module):
    assert outcome.status == "error"
    assert module in outcome.message and "not granted" in outcome.message


@pytest.mark.parametrize("level", ["none", "fast", "basic"])
@pytest.mark.parametrize("name", bundled_problems())
def test_the_modules_that_a_candidate_can_import(name, level):
    expected = []
    if level != "none":
        expected += [f"evoheur.{helper}" for helper in HELPERS.split()]
        expected += [f"evoheur.problems.{name}.guest.{m}" for m in BASIC[name].split()]
    if level == "fast":
        expected += [f"evoheur.problems.{name}.guest.fast.{m}" for m in FAST.get(name, "").split()]
    found = found_among(harness_modules(), name, level)
    assert found["modules"] == sorted(expected)
    compiled = {folder for folder in found["kernels"] if not folder.endswith(".done")}
    assert compiled <= set(expected)
    assert bool(compiled) == (level != "none")


def test_no_sandbox_has_the_harness_or_its_packages(kind):
    installed = importlib.metadata.packages_distributions().keys() - {"__pycache__"}
    names = [*filter(str.isidentifier, installed), *harness_modules(), "evoheur", "toolkit"]
    found = found_among(names, "feeder", "none", kind=kind)
    assert found["modules"] == ["llvmlite", "numba", "numpy"]


def test_a_reply_cannot_import_a_solver():
    assert_refused(outcome_of("feeder", ALNS_REPLY), "search.alns")


def test_the_basic_level_cannot_import_the_fast_toolkit():
    source = "from evoheur.problems.psp.toolkit.schedule import Schedule"
    assert_refused(outcome_of("psp", source, "basic"), "schedule")


def test_not_even_a_users_file_gets_the_generator():
    source = "from evoheur.problems.feeder import generator"
    assert_refused(outcome_of("feeder", source, imports=imported(source)), "generator")


@needs_ortools
def test_a_word_does_not_unlock_or_tools():
    source = "# ortools\n__import__('or' + 'tools')"
    assert_refused(outcome_of("feeder", source, "none", imported(source)), "ortools")


def test_a_baselines_descendant_keeps_its_solvers_and_gains_none():
    baseline = ProblemSpec("feeder").load().baselines()["alns"]
    child = baseline.replace("Budget(time_limit_s)", "Budget(time_limit_s, 20)")
    assert child != baseline
    assert outcome_of("feeder", child, imports=imported(baseline)).status == "ok"
    greedier = f"import evoheur.problems.feeder.solvers.exact\n{child}"
    assert_refused(outcome_of("feeder", greedier, imports=imported(baseline)), "exact")


def test_a_baseline_gets_its_modules_even_with_no_tools():
    baseline = ProblemSpec("quay").load().baselines()["vns"].partition("PATIENCE")[0]
    source = f"{baseline}def solve(instance, tools): print(sorted(tools), run.__module__)"
    outcome = outcome_of("quay", source, "none", imported(source))
    assert outcome.output == "['submit'] evoheur.problems.quay.solvers.entry\n", outcome.message


def test_a_users_file_may_import_a_solver(tmp_path):
    (tmp_path / "mine.py").write_text(ALNS_REPLY)
    (tmp_path / "port.json").write_text(sample("feeder").text)
    [outcome] = evoheur.score(tmp_path / "mine.py", tmp_path / "port.json", problem="feeder")
    assert outcome.status == "ok", outcome.message


@needs_ortools
@pytest.mark.parametrize(
    ("name", "baseline"), [("channel", "fcfs"), ("feeder", "reference"), ("quay", "cpsat")]
)
def test_a_baseline_of_version_0_1_runs_unchanged(name, baseline):
    """With the import lines of all the others."""
    source = "".join((OLD / f"{name}_{part}.txt").read_text() for part in (baseline, "imports"))
    outcome = outcome_of(name, source, imports=imported(source), kind="process", time_limit=0.5)
    assert outcome.status == "ok", outcome.message


def test_the_old_names_of_the_psp_toolkit_are_granted_at_any_level():
    source = (OLD / "psp_imports.txt").read_text() + ProblemSpec("psp").load().baselines()["greedy"]
    outcome = outcome_of("psp", source, "basic", imported(source))
    assert outcome.status == "ok", outcome.message


def test_a_users_problem_may_name_the_psp_toolkit_as_it_was():
    source = (
        "from evoheur.problems.psp.problem import PortScheduling\n"
        "PROBLEM = PortScheduling()\n"
        "PROBLEM.toolkit = 'evoheur.problems.psp.toolkit.tools'\n"
    )
    own, bundled = (
        grant(spec, "fast") for spec in (ProblemSpec("a.py", source), ProblemSpec("psp"))
    )
    assert (own.toolkit, own.modules) == (bundled.toolkit, bundled.modules)
