"""Which modules and packages a job is granted, before any sandbox starts."""

import textwrap
import uuid

import pytest

from evoheur.isolation import grants
from evoheur.isolation.grants import extras, grant
from evoheur.problems.registry import ProblemSpec
from evoheur.programs.imports import imported
from tests.isolation.support import IN_ORDER, SPEC, needs_ortools, run

FEEDER, PSP = ProblemSpec("feeder"), ProblemSpec("psp")
TOOLS = """
from .sums import total

def make_tools(instance, level):
    from . import late
    return {"answer": lambda: total(late.NUMBERS)}
"""
COMPUTED = """
import importlib

def make_tools(instance, level):
    return {"answer": lambda: sum(importlib.import_module(f"{__package__}.{'late'}").NUMBERS)}
"""
ASKING = "def warmup(instance, tools):\n    assert tools['answer']() == 3\n" + IN_ORDER


@pytest.fixture
def packaged(tmp_path, monkeypatch):
    """The example problem with its toolkit in a package; returns it and the package's name."""

    def make(tools):
        name = f"kit_{uuid.uuid4().hex}"
        files = {"tools": tools, "sums": "total = sum", "late": "NUMBERS = [1, 2]"}
        files |= dict.fromkeys(["__init__", "search", "generator", "baselines/best"], "")
        (tmp_path / name / "baselines").mkdir(parents=True)
        for module, text in files.items():
            (tmp_path / name / f"{module}.py").write_text(textwrap.dedent(text))
        monkeypatch.syspath_prepend(tmp_path)
        return ProblemSpec("packaged.py", f"{SPEC.source}PROBLEM.toolkit = '{name}.tools'\n"), name

    return make


def own_modules(spec, package, imports=()):
    names = [module.name for module in grant(spec, "fast", imports).modules]
    return [name.removeprefix(f"{package}.") for name in names if name.startswith(f"{package}.")]


@pytest.mark.parametrize("package", ["solvers", "search"])
def test_a_solver_brings_the_solvers_that_it_imports(package):
    imports = imported(f"from evoheur.problems.feeder.{package}.alns import solve_alns")
    unlocked = ("solvers.alns", "solvers.construction", "solvers.moves")
    assert extras(FEEDER, "fast", imports) == unlocked


def test_what_the_level_gives_is_no_extra():
    imports = imported("from evoheur.problems.psp.guest.fast import direct")
    assert extras(PSP, "fast", imports) == ()
    assert extras(PSP, "basic", imports) == ("guest.fast.direct",)


@pytest.mark.parametrize(
    "name",
    [
        *(f"evoheur.problems.psp.{name}" for name in ("generator", "problem", "bound", "instance")),
        "evoheur.problems.psp.toolkit.bound",
        "evoheur.problems.psp.baselines.reference",
        "evoheur.problems.feeder.solvers.alns",
        "evoheur.problems.registry",
        "evoheur.scoring.judge",
        "scipy",
    ],
)
def test_some_imports_are_never_granted(name):
    assert grant(PSP, "fast", imported(f"import {name}")) == grant(PSP, "fast")


@needs_ortools
@pytest.mark.parametrize(
    ("source", "granted"),
    [
        ("from ortools.sat.python import cp_model", True),
        ("import evoheur.problems.feeder.solvers.hybrid", True),
        ("import evoheur.problems.feeder.solvers.alns  # needs no ortools", False),
        ("'import ortools'", False),
    ],
)
def test_or_tools_comes_only_with_a_real_import(source, granted):
    assert ("ortools" in extras(FEEDER, "fast", imported(source))) == granted


def test_or_tools_is_not_granted_unless_it_is_installed(monkeypatch):
    monkeypatch.setattr(grants.importlib.util, "find_spec", lambda name: None)
    assert grant.__wrapped__(FEEDER, "none", ("ortools",)).packages == ("numpy", "numba")


def test_a_users_toolkit_brings_what_it_imports_however_late(packaged):
    spec, package = packaged(TOOLS)
    assert own_modules(spec, package) == ["late", "sums", "tools"]
    assert run("process", ASKING, spec=spec)[0].status == "ok"


def test_a_users_baseline_may_ask_for_the_toolkits_siblings(packaged):
    spec, package = packaged(TOOLS)
    imports = imported(f"from {package} import search, generator\nimport {package}.baselines.best")
    assert extras(spec, "fast", imports) == ("search",)


def test_a_toolkit_that_computes_its_imports_gets_its_package(packaged):
    spec, package = packaged(COMPUTED)
    assert own_modules(spec, package) == ["late", "search", "sums", "tools"]
    assert run("process", ASKING, spec=spec)[0].status == "ok"


@pytest.mark.parametrize(
    ("line", "refused"),
    [
        ("import scipy", True),
        ("import evoheur.problems.psp.generator", True),
        ("from math import tangent", False),
        ("import json.missing", False),
    ],
)
def test_a_refused_import_says_so_and_a_misspelt_one_does_not(line, refused):
    [outcome] = run("process", f"{line}\n{IN_ORDER}")
    assert outcome.status == "error"
    assert ("not granted" in outcome.message) == refused


def test_a_plain_process_still_has_the_builtins_of_site():
    assert "SystemExit" in run("process", "exit()")[0].message
