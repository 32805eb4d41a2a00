"""Instances from files, folders and bundled suites."""

import hashlib
import json
import logging
import re
import zlib
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.files.keys import fold, match_keys
from evoheur.files.records import suggestion, validated
from evoheur.files.text import NotText, read_text
from evoheur.problems.protocol import Problem
from evoheur.resources import bundled

log = logging.getLogger(__name__)

Overrides = Mapping[str, Any] | None
Places = str | Path | Iterable[str | Path]
_SUFFIXES = {".json", ".txt"}


@dataclass(frozen=True)
class NamedInstance:
    name: str
    data: Any
    """An instance of the problem's `instance_model`."""

    @cached_property
    def text(self) -> str:
        """The JSON that a heuristic receives and a run stores."""
        return json.dumps(self.data.model_dump(mode="json"), separators=(",", ":"))

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()


def variant(problem: Problem[Any], instance: Any) -> dict[str, Any]:
    """Which reading of the rules holds for this instance."""
    return {field: getattr(instance, field) for field in problem.variant_fields}


def overridden(problem: Problem[Any], data: Any, overrides: Overrides) -> Any:
    """Validate an instance's data, with some top-level fields replaced."""
    instance = validated(problem.instance_model, data)
    if not overrides:
        return instance
    known = problem.instance_model.model_fields
    changes = match_keys(overrides, known)
    for field in changes.keys() - known.keys():
        hint = suggestion(field, known)
        raise InputError(f"{problem.name} instances have no field {field!r} to set{hint}")
    return validated(problem.instance_model, {**instance.model_dump(mode="json"), **changes})


def read_instance(problem: Problem[Any], path: Path, overrides: Overrides = None) -> NamedInstance:
    text = read_text(_present_place(path))
    try:
        return NamedInstance(_name(path.stem), overridden(problem, problem.parse(text), overrides))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def find_instances(
    problem: Problem[Any], places: Iterable[str | Path], overrides: Overrides = None
) -> list[NamedInstance]:
    """Read each file, folder or suite. A path that holds instances wins over a suite's name."""
    found: dict[Path, NamedInstance] = {}
    for place in places:
        path = Path(place).expanduser()
        if files := _files_at(problem, path):
            found |= {file.resolve(): read_instance(problem, file, overrides) for file in files}
        elif str(place) in suite_names(problem):
            found |= {Path(place, i.name): i for i in suite(problem, str(place), overrides)}
        elif path.is_dir():
            raise InputError(f"{path}: the folder holds no {problem.name} instance (.json or .txt)")
        else:
            names = ", ".join(suite_names(problem)) or "none"
            raise InputError(f"{path}: no such file, folder or suite (the suites: {names})")
    return _with_distinct_names(found)


def instances_or_suite(
    problem: Problem[Any], places: Places, default: str, overrides: Overrides = None
) -> list[NamedInstance]:
    listed = [places] if isinstance(places, str | Path) else list(places)
    if listed:
        return find_instances(problem, listed, overrides)
    return suite(problem, default, overrides)


def is_suite(problem: Problem[Any], place: str) -> bool:
    return place in suite_names(problem) and not _files_at(problem, Path(place))


def suite_names(problem: Problem[Any]) -> list[str]:
    folders = (bundled("instances") / problem.name).glob("*/")
    return sorted({folder.name for folder in folders} - {"solutions"} | set(problem.suites))


def suite(problem: Problem[Any], name: str, overrides: Overrides = None) -> list[NamedInstance]:
    if name in problem.suites:
        first = zlib.crc32(name.encode()) % 9000  # so that suites do not share seeds
        return [
            generated(problem, size, seed, overrides)
            for seed, size in enumerate(problem.suites[name], first)
        ]
    files = sorted((bundled("instances") / problem.name / name).glob("*.json"), key=_natural)
    if not files:
        raise InputError(f"the problem {problem.name} has no {name} suite: name its instances")
    return [read_instance(problem, file, overrides) for file in files]


def generated(
    problem: Problem[Any], size: str, seed: int, overrides: Overrides = None
) -> NamedInstance:
    data = problem.generate(size, seed).model_dump(mode="json")
    return NamedInstance(f"{size}_s{seed}", overridden(problem, data, overrides))


def _files_at(problem: Problem[Any], path: Path) -> list[Path]:
    if path.is_dir():
        return _instance_files(problem, path)
    return [path] if _present_place(path).exists() else []


def _present_place(path: Path) -> Path:
    """A bundled file that has moved to a `-small` suite is still found by its released path."""
    if path.exists() or bundled("instances").resolve() not in path.resolve().parents:
        return path
    moved = Path(f"{path.parent}-small", path.name)
    return moved if moved.exists() else path


def _instance_files(problem: Problem[Any], folder: Path, depth: int = 2) -> list[Path]:
    """The instances in a folder or, if it has none of its own, in its subfolders."""
    try:
        entries = sorted(folder.iterdir(), key=_natural)
    except OSError as error:
        raise InputError(f"{folder}: {error.strerror}") from None
    entries = [entry for entry in entries if not entry.name.startswith((".", "~$", "__"))]
    files = []
    for entry in entries:
        if entry.is_file() and entry.suffix.lower() in _SUFFIXES:
            if resembles_instance(problem, entry):
                files.append(entry)
            else:
                log.warning("Skipped %s: it is not a %s instance", entry, problem.name)
    if files or not depth:
        return files
    return [f for e in entries if e.is_dir() for f in _instance_files(problem, e, depth - 1)]


def resembles_instance(problem: Problem[Any], path: Path) -> bool:
    """Tell notes and solutions, which are skipped, from broken instances, which are errors."""
    required = [fold(n) for n, f in problem.instance_model.model_fields.items() if f.is_required()]
    keys = {
        fold(key) for key in re.findall(r"\b([a-z][\w -]{0,60}+)[\"']?\s{0,9}[:=]", _words(path))
    }
    return sum(name in keys for name in required) >= min(3, len(required))


def _words(path: Path) -> str:
    """Its text without the runs of numbers; none if it is binary."""
    try:
        return re.sub(r"[\d.,\s]{9,}", ",", read_text(path)).lower()
    except NotText:
        return ""


def _with_distinct_names(found: Mapping[Path, NamedInstance]) -> list[NamedInstance]:
    """Results and solution files go by name, so files that share a stem get a longer one."""
    counts = Counter(instance.name for instance in found.values())
    named: dict[str, NamedInstance] = {}
    for path, instance in found.items():
        name = instance.name
        if counts[name] > 1:
            name = _name(f"{path.parent.name}-{name}")
        while name in named:
            name += "+"
        named[name] = replace(instance, name=name)
    return list(named.values())


def _name(stem: str) -> str:
    return stem.encode("utf-8", "replace").decode()


def _natural(path: Path) -> list[str]:
    return [part.zfill(12) if part.isdigit() else part for part in re.split(r"(\d+)", path.name)]
