"""Finding a problem: bundled, installed, or a user's file, task folder or object."""

import contextlib
import functools
import hashlib
import importlib
import linecache
import re
import sys
import types
from collections.abc import Iterator
from dataclasses import replace
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.files.paths import given_path
from evoheur.files.text import MAX_SOURCE_BYTES, read_text
from evoheur.problems import objects
from evoheur.problems.belongings import belongings, from_folder, importing_from, settled_folder
from evoheur.problems.faults import own_code
from evoheur.problems.protocol import Problem, entry_of, has_own
from evoheur.problems.spec import Kind, Spec
from evoheur.problems.tasks.folder import CONFIG, TaskFolder, files_of
from evoheur.programs.pasted import program_in

DEFAULT_PROBLEM = "psp"
ENTRY_POINT_GROUP = "evoheur.problems"

GivenProblem = str | Path | Problem[Any]

_objects: dict[str, tuple["ProblemSpec", Problem[Any]]] = {}
_folders: dict["ProblemSpec", Path] = {}


class ProblemSpec(Spec):
    @classmethod
    def find(cls, given: GivenProblem) -> "ProblemSpec":
        """An object is found again by its spec's name, so settings can hold that."""
        if not isinstance(given, str) and not hasattr(given, "__fspath__"):
            return cls._of_object(_checked(given, "problem"))
        name, path = str(given).strip(), given_path(str(given))
        if name in _objects:
            return _objects[name][0]
        if path.suffix.lower() == ".py" and not path.is_dir():
            source = _source_in(path)
            if path.name != CONFIG or re.search(r"\bPROBLEM\b\s*[:=]", source):
                file = path.absolute()
                return cls(str(path), source, belongings(file, source), str(file.parent))
            path = path.parent
        elif not path.is_dir() or is_registered(name):
            return cls(name)
        if not (path / CONFIG).is_file():
            raise InputError(f"{path} is no task folder: it has no {CONFIG}")
        source, home = read_text(path / CONFIG, MAX_SOURCE_BYTES), path.resolve()
        return cls(str(path), source, files_of(home, source), str(home), Kind.FOLDER)

    @classmethod
    def _of_object(cls, problem: Problem[Any]) -> "ProblemSpec":
        spec = cls("", "", *objects.frozen(problem), Kind.OBJECT)
        spec = replace(spec, name=f"<{problem.name} {spec.digest[:8]}>")
        _objects[spec.name] = spec, problem
        return spec

    @property
    def is_bundled(self) -> bool:
        return self.source is None and self.name.lower() in bundled_problems()

    @property
    def place(self) -> Path:
        """Where its file or folder was, from any working directory."""
        return self.folder if self.kind is Kind.FOLDER else self.folder / Path(self.name).name

    def settle(self, folder: Path | None = None) -> Path:
        """The folder that it runs from in this process. It is chosen once."""
        if self not in _folders:
            _folders[self] = folder or settled_folder(self)
        return _folders[self]

    def load(self) -> Problem[Any]:
        return _load(self)


@functools.cache
def bundled_problems() -> list[str]:
    return sorted(file.parent.name for file in Path(__file__).parent.glob("*/problem.py"))


@functools.cache
def code_digest(spec: ProblemSpec) -> str:
    """Of the problem's own files or package, without its baselines or the libraries it uses."""
    if spec.source is not None:
        return spec.digest
    file = Path(sys.modules[type(spec.load()).__module__].__file__ or "")
    in_package = (file.parent / "__init__.py").exists()
    files = sorted(file.parent.rglob("*.py")) if in_package else [file]
    code = b"".join(f.read_bytes() for f in files if f.parent.name != "baselines")
    return hashlib.sha256(code).hexdigest()[:16]


def _source_in(file: Path) -> str:
    text = read_text(file, MAX_SOURCE_BYTES)
    with contextlib.suppress(InputError):  # loading it will say what is wrong
        if "PROBLEM" in (source := program_in(text, "evaluate")):  # not a block in its statement
            return source
    return text


def is_registered(name: str) -> bool:
    return name.lower() in bundled_problems() or _is_installed(name)


def _is_installed(name: str) -> bool:
    return name in entry_points(group=ENTRY_POINT_GROUP).names


@functools.cache
def _load(spec: ProblemSpec) -> Problem[Any]:
    if spec.is_bundled:
        return importlib.import_module(f"evoheur.problems.{spec.name.lower()}.problem").PROBLEM
    if spec.name in _objects:
        return _objects[spec.name][1]
    if spec.source is None:
        installed = entry_points(group=ENTRY_POINT_GROUP)
        if spec.name not in installed.names:
            known = ", ".join([*bundled_problems(), *sorted(installed.names)])
            raise InputError(
                f"unknown problem {spec.name!r}: give a .py file, a task folder, or one of {known}"
            )
        with own_code(spec.name):
            return _checked(installed[spec.name].load(), spec.name)
    folder = spec.settle()
    with own_code(spec.name), importing_from(folder, spec):
        return _checked(from_folder(folder, lambda: _made(spec, folder)), spec.name)


def _made(spec: ProblemSpec, folder: Path) -> Any:
    if spec.kind is Kind.OBJECT:
        return objects.thawed(spec)
    source = spec.source or ""
    label = str(Path(spec.name, CONFIG)) if spec.kind is Kind.FOLDER else spec.name
    place = hashlib.sha256(bytes(folder)).hexdigest()[:6]
    module = types.ModuleType(f"evoheur_problem_{spec.digest}{place}")
    module.__file__ = str(folder / Path(label).name)
    sys.modules[module.__name__] = module
    linecache.cache[label] = (len(source), None, source.splitlines(keepends=True), label)
    exec(compile(source, label, "exec"), module.__dict__)
    if spec.kind is Kind.FOLDER:
        return TaskFolder(spec, module)
    return getattr(module, "PROBLEM", None)


def _checked(found: Any, origin: str) -> Problem[Any]:
    if not isinstance(found, Problem):
        said = "it defines none" if found is None else f"this is {found!r:.60}"
        raise InputError(
            f"{origin}: PROBLEM must be an instance of a subclass of evoheur.Problem, "
            f"as in PROBLEM = Knapsack(), but {said}"
        )
    needed = ["evaluate", *(["generate"] if found.suites or found.sample_size else [])]
    for member in needed:
        if not has_own(found, member):
            raise InputError(f"{origin}: the problem does not define `{member}`")
    if not entry_of(found).isidentifier():
        raise InputError(f"{origin}: `function` must be like 'priority(item, bins)'")
    if isinstance(found.instances, Iterator):  # which could be read only once
        found.instances = list(found.instances)
    if getattr(found, "maximize", None) is True and not found.instance_model:
        found.maximise = True
    return found
