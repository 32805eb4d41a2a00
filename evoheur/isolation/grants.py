"""What one sandbox holds: its tools level, and what its program is allowed beyond that."""

import functools
import importlib.util
from collections.abc import Iterable
from dataclasses import dataclass

from evoheur.isolation.library import HELPERS, closure, library_of
from evoheur.isolation.packages import installed, is_grantable, require_grantable
from evoheur.problems.registry import ProblemSpec
from evoheur.programs.imports import every_import
from evoheur.programs.modules import Module, Sources

_ALWAYS = ("numpy", "numba")
_ON_REQUEST = ("ortools",)


@dataclass(frozen=True)
class Grant:
    problem: ProblemSpec
    level: str
    toolkit: str | None
    modules: tuple[Module, ...]
    packages: tuple[str, ...]


@functools.cache
def grant(
    spec: ProblemSpec,
    level: str,
    imports: tuple[str, ...] = (),
    packages: tuple[str, ...] = (),
    helpers: Sources = (),
) -> Grant:
    """Imports that cannot be granted are passed over here, and so fail in the sandbox."""
    library = library_of(spec)
    asked = closure(library.modules, set(imports) - library.private)
    modules = sorted(library.modules[name] for name in library.at(level) | asked)
    needs = [name for m in modules if _may_need_a_package(m) for name in m.imports]
    toolkit = None if level == "none" else library.toolkit
    for name in (*packages, *spec.load().packages):
        require_grantable(name)  # again, since this may be another machine
    named = [*packages, *spec.load().packages, *filter(is_grantable, toolkit_needs(spec, level))]
    more = {distribution for name in named for distribution in installed(name)}
    usual = _packages([*imports, *needs])
    taken = {module.name for module in modules}
    for helper in (Module.at(*helper) for helper in helpers):
        # A run may be a stranger's, and the name becomes a path on this machine.
        if helper.name not in taken and all(map(str.isidentifier, helper.name.split("."))):
            modules.append(helper)
    return Grant(spec, level, toolkit, tuple(modules), (*usual, *sorted(more - set(usual))))


@functools.cache
def toolkit_needs(spec: ProblemSpec, level: str) -> tuple[str, ...]:
    """The packages that a user's toolkit imports, whether or not they are installed."""
    library = library_of(spec)
    own = _users_modules(spec, level) if library.brings_packages else []
    tops = {name.partition(".")[0] for module in own for name in module.imports}
    return tuple(sorted(tops - {name.partition(".")[0] for name in library.modules}))


@functools.cache
def preloads(spec: ProblemSpec, level: str) -> list[str]:
    """What a user's toolkit imports, even inside a function: no instance is charged for that."""
    own = _users_modules(spec, level)
    return sorted({name for module in own for name in every_import(module.source, module.package)})


def extras(spec: ProblemSpec, level: str, imports: tuple[str, ...]) -> tuple[str, ...]:
    """What the imports unlock beyond the level, in short names such as `solvers.alns`."""
    given, usual = grant(spec, level, imports), grant(spec, level)
    home = f"{library_of(spec).home}."
    modules = [
        module.name.removeprefix(home)
        for module in set(given.modules) - set(usual.modules)
        if not module.is_package and module.name not in HELPERS
    ]
    return tuple(sorted({*modules, *given.packages} - set(usual.packages)))


def _users_modules(spec: ProblemSpec, level: str) -> list[Module]:
    library = library_of(spec)
    return [library.modules[n] for n in library.at(level) if n.partition(".")[0] != "evoheur"]


def _may_need_a_package(module: Module) -> bool:
    """Far quicker than parsing it."""
    return any(package.encode() in module.text for package in _ON_REQUEST)


def _packages(imports: Iterable[str]) -> tuple[str, ...]:
    named = {name.partition(".")[0] for name in imports}
    return *_ALWAYS, *(p for p in _ON_REQUEST if p in named and importlib.util.find_spec(p))
