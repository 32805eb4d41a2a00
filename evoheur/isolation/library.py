"""Every module that a problem's sandboxes could hold, and those that each tools level does."""

import functools
import importlib.util
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from evoheur.problems import objects
from evoheur.problems.protocol import function_of
from evoheur.problems.registry import ProblemSpec
from evoheur.problems.renamed import current_name
from evoheur.problems.tasks import toolkit as tasks
from evoheur.problems.tasks.folder import TaskFolder
from evoheur.programs.imports import imported
from evoheur.programs.modules import Module

_ROOT = Path(__file__).parent.parent.parent
_WITH_EVERY_TOOLKIT = (
    "evoheur.errors",
    "evoheur.files.keys",
    "evoheur.problems",
    "evoheur.problems.compiled",
    "evoheur.problems.evaluation",
    "evoheur.problems.renamed",
    "evoheur.problems.shapes",
)
HELPERS = (*_WITH_EVERY_TOOLKIT, "evoheur.problems.budget")
"""All of the harness that a sandbox can hold. None of it knows any problem."""

_COMPUTED_IMPORT = re.compile(rb"\b(importlib|__import__|pkgutil|runpy)\b|\bimport\s+\*")


@dataclass(frozen=True)
class Library:
    modules: Mapping[str, Module]
    toolkit: str | None = None
    """The module that has `make_tools`."""
    basic: frozenset[str] = frozenset()
    fast: frozenset[str] = frozenset()
    home: str = ""
    """The package that the problem's own modules are in."""
    private: frozenset[str] = frozenset()
    """Modules that others may need, but that a program cannot ask for."""
    brings_packages: bool = False
    """The installed packages that its modules import are granted with them."""

    def at(self, level: str) -> frozenset[str]:
        return {"none": frozenset[str](), "basic": self.basic, "fast": self.fast}[level]


@functools.cache
def library_of(spec: ProblemSpec) -> Library:
    problem = spec.load()
    if isinstance(problem, TaskFolder):
        return _of_task(spec, problem)
    if problem.toolkit is None or function_of(problem):
        return Library(_helpers())
    if callable(problem.toolkit):
        return _of_function(spec, problem.toolkit)
    toolkit = current_name(problem.toolkit)
    if toolkit.startswith("evoheur.problems."):
        return _of_bundled(toolkit)
    return _of_package(toolkit, type(problem).__module__)


def closure(modules: Mapping[str, Module], names: Iterable[str]) -> frozenset[str]:
    """Those of the names that are among the modules, their packages, and all that they import."""
    found: set[str] = set()
    wanted = list(names)
    while wanted:
        name = current_name(wanted.pop())
        if name in modules and name not in found:
            found.add(name)
            wanted += [name.rpartition(".")[0], *modules[name].imports]
    return frozenset(found)


def _of_function(spec: ProblemSpec, function: Callable[..., Any]) -> Library:
    source = spec.text_of(objects.TOOLKIT) or objects.source_of(function)
    text = f"from __future__ import annotations\n{source}\nmake_tools = {function.__name__}\n"
    module, beside = Module("problem_tools", text.encode()), _neighbours(spec)
    modules = _helpers() | beside | {module.name: module}
    needed = closure(modules, [module.name])
    private = frozenset(beside)
    return Library(modules, module.name, needed, needed, private=private, brings_packages=True)


def _of_task(spec: ProblemSpec, task: TaskFolder) -> Library:
    own = {module.name: module for module in tasks.modules_of(task)}
    beside = {name: tasks.censored(module) for name, module in _neighbours(spec).items()}
    modules = _helpers() | beside | own
    fast = closure(modules, own)
    basic = closure({n: m for n, m in modules.items() if n != tasks.HELPERS}, own)
    return Library(modules, tasks.TOOLKIT, basic, fast, "", frozenset(own | beside), True)


def _neighbours(spec: ProblemSpec) -> dict[str, Module]:
    """They reach a sandbox only if the toolkit imports them."""
    code = [(path, text) for path, text in spec.files if path.endswith(".py")]
    modules = (Module.at(path, text.decode(errors="replace")) for path, text in code)
    return {module.name: module for module in modules}


def _of_bundled(toolkit: str) -> Library:
    """The folders say who gets what, so no file is parsed unless a program asks for more."""
    home = ".".join(toolkit.split(".")[:3])
    folder = _ROOT / home.replace(".", "/")
    guest = {m.name: m for m in _modules_in(folder / "guest", f"{home}.guest")}
    solvers = {m.name: m for m in _modules_in(folder / "solvers", f"{home}.solvers")}
    modules = _helpers() | {home: Module(home, b"", is_package=True)} | guest | solvers
    fast = frozenset({"evoheur", "evoheur.files", *_WITH_EVERY_TOOLKIT, home, *guest})
    basic = frozenset(name for name in fast if not f"{name}.".startswith(f"{home}.guest.fast."))
    return Library(modules, toolkit, basic, fast, home)


def _of_package(toolkit: str, problem_module: str) -> Library:
    """A user's toolkit gets what it imports; or the whole package, if that cannot be read off."""
    home = toolkit.partition(".")[0]
    own = {m.name: m for m in _installed(home) if "baselines" not in m.name.split(".")[1:]}
    modules = _helpers() | own
    private = frozenset(n for n in own if n == problem_module or n.endswith(".generator"))
    needed = closure(modules, [toolkit])
    computes_names = any(_COMPUTED_IMPORT.search(own[name].text) for name in needed & own.keys())
    if computes_names or not imported(f"import {home}"):  # it ignores some names, as `toolkit`
        needed |= closure(modules, [*(own.keys() - private), *_WITH_EVERY_TOOLKIT])
    return Library(modules, toolkit, needed, needed, home, private)


def _installed(top: str) -> Iterator[Module]:
    found = importlib.util.find_spec(top)
    if found is None:
        return  # the sandbox reports the failed import
    for folder in found.submodule_search_locations or ():
        yield from _modules_in(Path(folder), top)
    if found.submodule_search_locations is None and found.origin and found.has_location:
        yield Module(top, Path(found.origin).read_bytes())


def _modules_in(folder: Path, package: str) -> Iterator[Module]:
    for file in sorted(folder.rglob("*.py")):
        parts = file.relative_to(folder).with_suffix("").parts
        is_package = parts[-1] == "__init__"
        name = ".".join([package, *(parts[:-1] if is_package else parts)])
        yield Module(name, file.read_bytes(), is_package)


@functools.cache
def _helpers() -> dict[str, Module]:
    modules = [Module(name, b"", is_package=True) for name in ("evoheur", "evoheur.files")]
    for name in HELPERS:
        path = _ROOT / name.replace(".", "/")
        file = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
        modules.append(Module(name, file.read_bytes(), path.is_dir()))
    return {module.name: module for module in modules}
