"""The one layout of the bundled problems, and the names that their modules used to have."""

import importlib
from importlib.util import find_spec

import pytest

from benchmarks.rig.places import ROOT
from evoheur.isolation.library import library_of
from evoheur.problems.registry import ProblemSpec, bundled_problems
from evoheur.problems.renamed import NEW_NAMES

FILES = {"problem.py", "instance.py", "generator.py", "evaluator.py", "plot.py"}
FOLDERS = {"guest", "solvers", "baselines"}
every_problem = pytest.mark.parametrize("name", bundled_problems())


def modules_needed(library, module):
    """`from a import b` names `a.b` too, which is no module if `a` is a file."""
    files = {name for name, known in library.modules.items() if not known.is_package}
    return {name for name in module.imports if name.rpartition(".")[0] not in files}


@every_problem
def test_a_problem_has_the_same_files_and_folders(name):
    folder = ROOT / "evoheur" / "problems" / name
    assert {file.name for file in folder.glob("*.py")} >= FILES
    assert {file.parent.name for file in folder.glob("*/*.py")} == FOLDERS
    problem = ProblemSpec(name).load()
    assert problem.toolkit == f"evoheur.problems.{name}.guest.tools"
    assert {"greedy", "reference", "cpsat"} <= problem.baselines().keys()


@every_problem
@pytest.mark.parametrize("level", ["basic", "fast"])
def test_a_level_imports_nothing_outside_itself(name, level):
    library = library_of(ProblemSpec(name))
    held = library.at(level)
    for module in held:
        allowed = library.fast if module == library.toolkit else held  # it serves both levels
        assert modules_needed(library, library.modules[module]) <= allowed, module


@every_problem
def test_solvers_import_nothing_of_the_host(name):
    library = library_of(ProblemSpec(name))
    for module in library.modules.values():
        outside = modules_needed(library, module) - library.modules.keys()
        assert {needed.partition(".")[0] for needed in outside} <= {"ortools"}, module.name


def test_an_old_name_is_the_same_module_as_the_new():
    for old, new in NEW_NAMES.items():
        assert find_spec(new), new
        needs_ortools = new.endswith((".exact", ".hybrid"))
        if not old.endswith(".evaluator") and (find_spec("ortools") or not needs_ortools):
            assert importlib.import_module(old) is importlib.import_module(new)


def test_a_name_that_never_was_is_still_missing():
    with pytest.raises(ModuleNotFoundError, match=r"quay\.search\.tabu"):
        importlib.import_module("evoheur.problems.quay.search.tabu")
