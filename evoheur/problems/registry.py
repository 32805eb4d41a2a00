"""Finding a problem: bundled, installed through an entry point, or in a user's file."""

import functools
import hashlib
import importlib
import inspect
import linecache
import sys
import traceback
import types
from dataclasses import dataclass
from importlib.metadata import entry_points
from pathlib import Path
from typing import TYPE_CHECKING, Any

from evoheur.errors import InputError
from evoheur.files.text import MAX_SOURCE_BYTES, read_text

if TYPE_CHECKING:
    from evoheur.problems.protocol import Problem

DEFAULT_PROBLEM = "psp"
ENTRY_POINT_GROUP = "evoheur.problems"
_REQUIRED = ("name", "instance_model", "sample_size", "evaluate", "generate", "size", "reference")


@dataclass(frozen=True)
class ProblemSpec:
    """A problem as plain data: its name, or the path and text of the file that defines it."""

    name: str
    source: str | None = None

    @classmethod
    def find(cls, given: str | Path) -> "ProblemSpec":
        path = Path(given).expanduser()
        if path.suffix.lower() == ".py":
            return cls(str(path), read_text(path, MAX_SOURCE_BYTES))
        return cls(str(given).strip())

    def load(self) -> "Problem[Any]":
        return _load(self)


def bundled_problems() -> list[str]:
    return sorted(file.parent.name for file in Path(__file__).parent.glob("*/problem.py"))


@functools.cache
def _load(spec: ProblemSpec) -> "Problem[Any]":
    if spec.source is None and spec.name.lower() in bundled_problems():
        return importlib.import_module(f"evoheur.problems.{spec.name.lower()}.problem").PROBLEM
    installed = entry_points(group=ENTRY_POINT_GROUP)
    if spec.source is None and spec.name not in installed.names:
        known = ", ".join([*bundled_problems(), *sorted(installed.names)])
        raise InputError(f"unknown problem {spec.name!r}: give a .py file, or one of {known}")
    try:
        if spec.source is None:
            found = installed[spec.name].load()
        else:
            found = getattr(_execute(spec.name, spec.source), "PROBLEM", None)
    except Exception as error:  # noqa: BLE001 - the user's module may raise anything
        raise InputError(fault_in(spec, error)) from None
    return _checked(found, spec.name)


@functools.cache
def code_digest(spec: ProblemSpec) -> str:
    """Of the problem's own file or package, without its baselines or what it imports."""
    if spec.source is not None:
        code = spec.source.encode()
    else:
        file = Path(sys.modules[type(spec.load()).__module__].__file__ or "")
        in_package = (file.parent / "__init__.py").exists()
        files = sorted(file.parent.rglob("*.py")) if in_package else [file]
        code = b"".join(f.read_bytes() for f in files if f.parent.name != "baselines")
    return hashlib.sha256(code).hexdigest()[:16]


def fault_in(spec: ProblemSpec, error: Exception) -> str:
    """One line on an exception in a problem's own code."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == spec.name]
    where = f"line {lines[-1]}: " if lines else ""
    return f"{spec.name}: {where}{type(error).__name__}: {error}"


def _execute(filename: str, source: str) -> types.ModuleType:
    module = types.ModuleType(f"evoheur_problem_{hashlib.sha256(source.encode()).hexdigest()[:12]}")
    module.__file__ = filename
    sys.modules[module.__name__] = module
    linecache.cache[filename] = (len(source), None, source.splitlines(keepends=True), filename)
    exec(compile(source, filename, "exec"), module.__dict__)
    return module


def _checked(found: Any, origin: str) -> "Problem[Any]":
    from evoheur.problems.protocol import Problem

    if inspect.isclass(found) or Problem not in type(found).__mro__:
        raise InputError(f"{origin}: PROBLEM must be an instance of a subclass of evoheur.Problem")
    for member in _REQUIRED:
        inherited = getattr(type(found), member, None) is getattr(Problem, member, False)
        if inherited or not hasattr(found, member):
            raise InputError(f"{origin}: the problem does not define `{member}`")
    return found
