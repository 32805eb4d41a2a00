"""The package as a whole: its layers, its public names, and installs outside the checkout."""

import ast
import functools
import json
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
from importlib.util import resolve_name

import pytest
from packaging.requirements import Requirement

import evoheur
from benchmarks.rig.places import ROOT
from evoheur.problems.registry import DEFAULT_PROBLEM, bundled_problems

LAYERS = [
    *("__main__", "cli", "__init__", "api", "watching", "experiments", "reporting", "evolution"),
    *("proposers", "store", "settings", "scoring", "isolation", "problems", "programs", "files"),
    *("resources", "errors"),
]
SOURCES = sorted((ROOT / "evoheur").rglob("*.py"))
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
OURS = {"evoheur", "sandbox", "benchmarks", "examples", "tests", "toolkit"}


@functools.cache
def imports_of(file):
    """Dotted names, wherever they stand in the file. `from a import b` gives `a.b`."""
    package = ".".join(file.relative_to(ROOT).parent.parts)
    names = set()
    for node in ast.walk(ast.parse(file.read_text())):
        if isinstance(node, ast.Import):
            names.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            names.update(f"{origin}.{alias.name}" for alias in node.names)
    return names


def packages_imported(*folders):
    files = [file for folder in folders for file in (ROOT / folder).rglob("*.py")]
    names = {name.partition(".")[0] for file in files for name in imports_of(file)}
    return names - sys.stdlib_module_names


def declared(*extras):
    lines = [line for extra in extras for line in PROJECT["optional-dependencies"][extra]]
    return {Requirement(line).name for line in PROJECT["dependencies"] + lines}


def layer_of(name):
    """`evoheur` itself, and the public names in it, belong to `__init__`."""
    parts = name.split(".")
    return "__init__" if len(parts) == 1 or parts[1] in evoheur.__all__ else parts[1]


def test_imports_point_down():
    for file in SOURCES:
        layer = file.relative_to(ROOT).parts[1].removesuffix(".py")
        assert layer in LAYERS, f"{layer} has no place among the layers"
        ours = [name for name in imports_of(file) if name.partition(".")[0] == "evoheur"]
        allowed = LAYERS[LAYERS.index(layer) :]
        assert not [name for name in ours if layer_of(name) not in allowed], file


def test_the_product_declares_exactly_what_it_imports():
    assert packages_imported("evoheur", "sandbox") - OURS == declared("exact", "tune", "cluster")


def test_examples_need_no_extra():
    assert packages_imported("examples") - {"evoheur"} <= declared()


def test_the_test_extra_declares_what_tests_and_benchmarks_import():
    installed = declared("exact", "tune", "cluster", "test")
    assert not packages_imported("tests", "benchmarks") - OURS - installed


def test_benchmarks_import_nothing_from_tests():
    assert "tests" not in packages_imported("benchmarks")


def test_the_product_imports_nothing_that_an_install_lacks():
    assert not packages_imported("evoheur", "sandbox") & {"benchmarks", "examples", "tests"}


@pytest.mark.parametrize("name", bundled_problems())
def test_only_its_own_folder_names_a_problem(name):
    named = re.compile(rf"""["']{name}["']|problems[./]{name}\b""")
    others = [f for f in [*SOURCES, *(ROOT / "sandbox").rglob("*.py")] if name not in f.parts]
    naming = [file.name for file in others if named.search(file.read_text())]
    assert naming == (["registry.py"] if name == DEFAULT_PROBLEM else [])


@pytest.mark.slow
def test_the_public_names_exist_and_are_documented():
    page = (ROOT / "docs" / "python-api.md").read_text()
    for name in evoheur.__all__:
        assert callable(getattr(evoheur, name))
        assert re.search(rf"`{name}\b", page), name


@pytest.mark.slow
def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "evoheur", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"numba", "openai", "matplotlib", "scipy", "docker"}


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.slow
@pytest.mark.parametrize("route", ["wheel", "git"])
def test_an_install_outside_the_checkout_evolves(tmp_path, route):
    source, home = tmp_path / "source", tmp_path / "venv"
    for folder in ("evoheur", "templates", "sandbox", "instances"):
        shutil.copytree(
            ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__")
        )
    for file in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / file, source)
    if route == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation", "-o", tmp_path, source)
        [target] = tmp_path.glob("*.whl")
    else:
        git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org"]
        for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Add all"]):
            run(*git, *step)
        target = f"git+{source.as_uri()}"
    venv.create(home, symlinks=True)
    # The dependencies come from this environment. Its editable install of the checkout does not.
    [packages] = home.glob("lib/*/site-packages")
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    pip = [home / "bin/python", "-m", "pip", "install", "--ignore-installed", "--no-index"]
    run(*pip, "--no-deps", "--no-build-isolation", target, cwd=tmp_path)
    shutil.rmtree(source)
    where = run(home / "bin/python", "-c", "import evoheur; print(evoheur.__file__)", cwd=tmp_path)
    assert where.startswith(str(home))
    if route == "wheel":
        options = ["--problem", "quay", "--train", "case", "--test", "case", "--time-limit", 5]
    else:  # a problem from an entry point
        shutil.copy(ROOT / "examples" / "tardiness.py", packages)
        (info := packages / "tardiness-1.dist-info").mkdir()
        (info / "METADATA").write_text("Name: tardiness\nVersion: 1\n")
        (info / "entry_points.txt").write_text("[evoheur.problems]\nlate = tardiness:PROBLEM\n")
        options = ["--problem", "late"]
    command = [home / "bin/evoheur", "evolve", *options]
    quick = ["--candidates", 1, "--reruns", 0, "--finalists", 1, "--json"]
    summary = json.loads(run(*command, *quick, cwd=tmp_path))
    assert summary["winner"]["test_score"] > 0
    assert (tmp_path / summary["folder"] / "best.py").exists()
    if route == "git":
        assert "## Your task" in run(*command, "--dry-run", cwd=tmp_path)
        assert run(home / "bin/evoheur", "report", summary["folder"], cwd=tmp_path)
