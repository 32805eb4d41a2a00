"""What a problem's file needs from beside it: kept with a run, and put back wherever it resumes."""

import ast
import contextlib
import importlib
import itertools
import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from evoheur.errors import InputError
from evoheur.files.text import MAX_DATA_BYTES, decode
from evoheur.problems.spec import Files, Spec
from evoheur.programs.modules import Module, as_utf8, neighbours
from evoheur.programs.syntax import parsed
from evoheur.resources import cache_folder

Result = TypeVar("Result")

MADE = "__made__/"
"""Files under this prefix were never in the folder."""
_MOST_FILES = 2000
_MOST_NAME_CHARS = 200

_loaded: set[str] = set()


def belongings(file: Path, source: str, *, sparing: bool = False) -> Files:
    """The modules that it imports, and the data files that a string in any of them names.

    `sparing` leaves out globs, folders and the keys of dicts, which name a task's instances.
    """
    folder = file.parent
    modules = dict(neighbours(folder, source))
    kept = {path: text.encode() for path, text in modules.items()}
    patterns = {p for text in (source, *modules.values()) for p in _patterns(text, file.stem)}
    if sparing:
        patterns = {p for p in patterns - _keys(source) if os.path.isfile(folder / p)}  # noqa: PTH113
    named = {found for pattern in patterns for found in _matches(folder, pattern)}
    room = MAX_DATA_BYTES
    for size, path in sorted((path.stat().st_size, path) for path in named)[:_MOST_FILES]:
        if (room := room - size) >= 0:
            with contextlib.suppress(OSError):
                kept.setdefault(path.relative_to(folder).as_posix(), path.read_bytes())
    kept.pop(file.name, None)
    return tuple(sorted(kept.items()))


def settled_folder(spec: Spec) -> Path:
    """Its own folder while that holds the same files, or else a copy of them in the cache."""
    files = [(path, content) for path, content in spec.files if not path.startswith(MADE)]
    if all(_is_same(spec.folder / path, content) for path, content in files):
        return spec.folder
    copy = cache_folder("problems") / f"{spec.digest}-{spec.folder.name}"
    if not copy.is_dir():
        draft = Path(tempfile.mkdtemp(dir=copy.parent))
        for path, content in files:
            if Path(path).is_absolute() or ".." in Path(path).parts:
                raise InputError(f"{spec.name}: the stored file {path} lies outside its folder")
            (draft / path).parent.mkdir(parents=True, exist_ok=True)
            (draft / path).write_bytes(content)
        with contextlib.suppress(OSError):  # whatever was not kept may still be at home
            for entry in spec.folder.iterdir():
                if not (draft / entry.name).exists():
                    (draft / entry.name).symlink_to(entry)
        with contextlib.suppress(OSError):  # another process was quicker
            draft.rename(copy)
    return copy


@contextlib.contextmanager
def importing_from(folder: Path, spec: Spec) -> Iterator[None]:
    """Two problems may each have a `helper`, so those of an earlier one are forgotten.

    The folder stays on the path, in the last place, for imports inside functions.
    """
    tops = {Module.at(p, "").name.partition(".")[0] for p, _ in spec.files if p.endswith(".py")}
    for name in [name for name in sys.modules if name.partition(".")[0] in tops & _loaded]:
        del sys.modules[name]
    _loaded.update(tops - sys.modules.keys())
    importlib.invalidate_caches()
    writes = sys.dont_write_bytecode
    sys.path.insert(0, str(folder))
    sys.dont_write_bytecode = True
    try:
        yield
    finally:
        sys.dont_write_bytecode = writes
        sys.path.remove(str(folder))
        if tops and str(folder) not in sys.path:
            sys.path.append(str(folder))


def from_folder(folder: Path, work: Callable[[], Result]) -> Result:
    """If it opens a relative path that only its own folder has, it is run again from there."""
    try:
        return work()
    except FileNotFoundError as error:
        missing = error.filename or str(error).removesuffix(" not found.")  # as NumPy has it
        if not os.path.exists(folder / os.fsdecode(missing)):  # noqa: PTH110 - it never raises
            raise
    with contextlib.chdir(folder):
        return work()


def _is_same(file: Path, content: bytes) -> bool:
    with contextlib.suppress(OSError, InputError):
        found = file.read_bytes()
        return found == content or as_utf8(decode(found)).encode() == content
    return False


def _patterns(source: str, stem: str) -> Iterator[str]:
    """Each string as a glob. A bare suffix is taken for the file's own name with that suffix."""
    tree = parsed(source)
    for node in ast.walk(tree) if tree else ():
        if isinstance(node, ast.JoinedStr):
            yield "".join(str(p.value) if isinstance(p, ast.Constant) else "*" for p in node.values)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield (
                stem + node.value
                if node.value[1:].isalnum() and node.value[0] == "."
                else node.value
            )


def _keys(source: str) -> set[object]:
    tree = parsed(source)
    tables = (node for node in (ast.walk(tree) if tree else ()) if isinstance(node, ast.Dict))
    return {key.value for table in tables for key in table.keys if isinstance(key, ast.Constant)}


def _matches(folder: Path, pattern: str) -> list[Path]:
    """Never a hidden file, one outside the folder, or a run."""
    is_name = len(pattern) <= _MOST_NAME_CHARS and any(map(str.isalnum, pattern))
    if not is_name or "\n" in pattern or pattern.startswith(("/", "**")) or ".." in pattern:
        return []
    with contextlib.suppress(OSError, ValueError):
        entries = itertools.islice(folder.glob(pattern), _MOST_FILES)
        inside = (f for entry in entries for f in (entry.rglob("*") if entry.is_dir() else [entry]))
        return [
            file
            for file in itertools.islice(inside, _MOST_FILES)
            if not any(p.startswith((".", "__pycache__")) for p in file.relative_to(folder).parts)
            and file.is_file()
            and not (file.parent / "run.db").exists()
        ]
    return []
