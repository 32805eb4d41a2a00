"""The instances in a file, and the files of instances in a folder or a glob."""

import contextlib
import glob
import logging
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from evoheur.errors import InputError
from evoheur.files.keys import fold
from evoheur.files.paths import given_path
from evoheur.files.text import NotText, read_text
from evoheur.problems.envelopes import unwrapped
from evoheur.problems.faults import own_code
from evoheur.problems.named import NamedInstance, Overrides, checked, named
from evoheur.problems.overrides import OverrideError
from evoheur.problems.protocol import Problem, has_own
from evoheur.resources import bundled

log = logging.getLogger(__name__)

MAX_IN_A_FILE = 100_000
_SUFFIXES = {".json", ".txt", ".jsonl", ".json5", ".jsonc"}
_NEVER = {".py", ".pyc", ".ipynb", ".md", ".rst", ".html", ".toml", ".pdf", ".png", ".svg", ".db"}
_NOTES = re.compile(r"(?i)readme|licen[cs]e|requirements\b|citation")
_KEY = re.compile(r"\b([a-z][\w -]{0,60}+)(?:\\?[\"'”’]?\s{0,9}[:=]|',)")

Found = dict[Path, list[NamedInstance]]


def read_file(problem: Problem[Any], path: Path, overrides: Overrides) -> list[NamedInstance]:
    """Several are named `FILE::INDEX`, and one by the file's stem."""
    text = read_text(present_place(path))
    try:
        with own_code("parse()"):
            parts = _parts(problem, problem.parse(text))
        if not parts:
            raise InputError("it holds no instance")
        names = [f"{path.name}::{i}" for i in range(len(parts))] if parts[1:] else [path.stem]
        pairs = zip(names, parts, strict=True)
        return [named(problem, printable(name), data, overrides) for name, data in pairs]
    except OverrideError:
        raise
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def read_place(problem: Problem[Any], path: Path, overrides: Overrides) -> Found:
    """Empty if there is nothing there."""
    if path.is_dir():
        return _read_folder(problem, path, overrides)
    if present_place(path).exists():
        return {path: read_file(problem, path, overrides)}
    matches = matching(path)
    found = _read_among(problem, [match for match in matches if match.is_file()], overrides)
    for folder in filter(Path.is_dir, matches):
        found |= _read_folder(problem, folder, overrides)
    return found


def matching(pattern: Path) -> list[Path]:
    names = glob.glob(str(pattern), recursive=True) if glob.has_magic(str(pattern)) else []  # noqa: PTH207
    return sorted(map(Path, names), key=lambda path: (path.parent, natural(path)))


def split_index(place: str | Path) -> tuple[str, int | None]:
    """`FILE::INDEX` in its parts."""
    found = re.fullmatch(r"(.+)::\s*(-?\d{1,9})\s*", str(place))
    return (
        (found[1], int(found[2]))
        if found and not given_path(place).exists()
        else (str(place), None)
    )


def require_index(file: object, index: int, count: int) -> None:
    if not 0 <= index < count:
        raise InputError(f"{file} has no case {index}: it holds {count}, numbered from 0")


def entries_of(folder: Path) -> list[Path]:
    """Without the hidden ones."""
    try:
        entries = sorted(folder.iterdir(), key=natural)
    except OSError as error:
        raise InputError(f"{folder}: {error.strerror}") from None
    return [entry for entry in entries if not entry.name.startswith((".", "~$", "__"))]


def is_note(file: Path) -> bool:
    return file.suffix.lower() in _NEVER or bool(_NOTES.match(file.name))


def resembles_instance(problem: Problem[Any], path: Path) -> bool:
    """Tell notes and solutions, which are skipped, from broken instances, which are errors."""
    fields = problem.instance_model.model_fields if problem.instance_model else {}
    required = [fold(name) for name, field in fields.items() if field.is_required()]
    keys = set(map(fold, _KEY.findall(_words(path))))
    return sum(name in keys for name in required) >= min(3, len(required))


def present_place(path: Path) -> Path:
    """A bundled file that has moved to a `-small` suite is still found by its released path."""
    if path.exists() or bundled("instances").resolve() not in path.resolve().parents:
        return path
    moved = Path(f"{path.parent}-small", path.name)
    return moved if moved.exists() else path


def printable(name: str) -> str:
    return name.encode("utf-8", "replace").decode()


def natural(path: Path) -> list[str]:
    return [part.zfill(12) if part.isdigit() else part for part in re.split(r"(\d+)", path.name)]


def _parts(problem: Problem[Any], parsed: Any) -> list[Any]:
    if isinstance(parsed, Iterator):
        parts = list(islice(parsed, MAX_IN_A_FILE + 1))
        if len(parts) > MAX_IN_A_FILE:
            raise InputError(f"it holds more than the limit of {MAX_IN_A_FILE:,} instances")
        return parts
    if model := problem.instance_model:
        with contextlib.suppress(InputError):  # a model may take an envelope, or a whole list
            if not _has_fields(parsed, model):
                checked(problem, parsed)
                return [parsed]
        parsed = unwrapped(parsed, model.model_fields)
    if isinstance(parsed, list) and all(isinstance(p, Mapping | BaseModel) for p in parsed):
        return parsed
    return [] if parsed is None and not problem.instance_model else [parsed]


def _has_fields(parsed: Any, model: type[BaseModel]) -> bool:
    required = (name for name, field in model.model_fields.items() if field.is_required())
    return isinstance(parsed, dict) and any(name in parsed for name in required)


def _read_folder(
    problem: Problem[Any], folder: Path, overrides: Overrides, depth: int = 2
) -> Found:
    """The instances in a folder or, if it has none of its own, in its subfolders."""
    entries = entries_of(folder)
    any_suffix = _has_own_format(problem)
    files = [e for e in entries if e.is_file() and (any_suffix or e.suffix.lower() in _SUFFIXES)]
    found = _read_among(problem, files, overrides)
    for entry in filter(Path.is_dir, entries if depth and not found else ()):
        found |= _read_folder(problem, entry, overrides, depth - 1)
    return found


def _read_among(problem: Problem[Any], files: Sequence[Path], overrides: Overrides) -> Found:
    """A file that cannot be read is an error if it is like the instances, and else is skipped."""
    found: Found = {}
    faults: dict[Path, InputError] = {}
    by_keys = problem.instance_model is not None
    for file in (file for file in files if file.suffix.lower() not in _NEVER):
        if by_keys and not _has_own_format(problem) and not resembles_instance(problem, file):
            faults[file] = InputError()
            continue
        try:
            found[file] = read_file(problem, file, overrides)
        except OverrideError:
            raise
        except InputError as error:
            faults[file] = error
    if faults and by_keys and _has_own_format(problem):
        by_keys = all(resembles_instance(problem, file) for file in found)
    suffixes = {file.suffix.lower() for file in found or faults}
    for file, fault in faults.items():
        is_alike = file.suffix.lower() in suffixes and not is_note(file)
        if resembles_instance(problem, file) if by_keys else is_alike:
            raise fault
        log.warning("Skipped %s: it is not a %s instance", file, problem.name)
    return found


def _has_own_format(problem: Problem[Any]) -> bool:
    return has_own(problem, "parse") and not type(problem).__module__.startswith("evoheur.")


def _words(path: Path) -> str:
    """Its text without the runs of numbers; none if it is binary."""
    try:
        return re.sub(r"[\d.,\s]{9,}", ",", read_text(path)).lower()
    except NotText:
        return ""
