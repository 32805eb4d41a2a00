"""The read-only files that a sandbox is given: the worker, and one problem's toolkit."""

import compileall
import functools
import hashlib
import importlib.util
import inspect
import shutil
import sys
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from filelock import FileLock

from evoheur.problems.registry import ProblemSpec
from evoheur.resources import bundled, cache_folder

_PACKAGE = Path(__file__).parent.parent
_SHARED_WITH_TOOLKITS = (
    "__init__.py",
    "errors.py",
    "files/__init__.py",
    "files/keys.py",
    "problems/__init__.py",
    "problems/evaluation.py",
    "problems/shapes.py",
)


@dataclass(frozen=True)
class Runtime:
    problem: ProblemSpec
    level: str
    module: str | None
    worker_folder: Path
    toolkit_folder: Path
    packages: tuple[str, ...] = ("numpy", "numba")
    compiling: bool = False


@functools.cache
def stage(spec: ProblemSpec, level: str, platform: str) -> Runtime:
    """Copy the files into the cache, under names that change whenever their content does."""
    sources = (bundled("sandbox") / "worker").glob("*.py")
    worker = _staged({f"worker/{file.name}": file.read_bytes() for file in sources}, platform)
    module, files = _toolkit_files(None if level == "none" else spec.load().toolkit)
    return Runtime(spec, level, module, worker, _staged(files, platform))


def _toolkit_files(toolkit: Any) -> tuple[str | None, dict[str, bytes]]:
    if toolkit is None:
        return None, {}
    if callable(toolkit):
        source = textwrap.dedent(inspect.getsource(toolkit))
        text = f"from __future__ import annotations\n{source}\nmake_tools = {toolkit.__name__}\n"
        return "problem_tools", {"problem_tools.py": text.encode()}
    files = {f"evoheur/{name}": (_PACKAGE / name).read_bytes() for name in _SHARED_WITH_TOOLKITS}
    files["evoheur/__init__.py"] = b""
    parts = toolkit.split(".")
    package = parts[:3] if parts[0] == "evoheur" else parts[:1]
    found = importlib.util.find_spec(".".join(package))
    if found is None or found.origin is None:
        return toolkit, files  # the sandbox reports the failed import
    origin = Path(found.origin)
    if not found.submodule_search_locations:
        return toolkit, files | {origin.name: origin.read_bytes()}
    for file in origin.parent.rglob("*.py"):
        if file.parent.name != "baselines":  # a model's heuristic must not lean on them
            files[str(Path(*package, file.relative_to(origin.parent)))] = file.read_bytes()
    return toolkit, files


def _staged(files: Mapping[str, bytes], platform: str) -> Path:
    digest = hashlib.sha256(repr((platform, sys.version, sorted(files.items()))).encode())
    folder = cache_folder("runtime") / digest.hexdigest()[:24]
    if folder.is_dir():  # the lock may be held for minutes, by a process that compiles kernels
        return folder
    with FileLock(f"{folder}.lock"):
        if not folder.is_dir():
            draft = folder.with_suffix(".part")
            shutil.rmtree(draft, ignore_errors=True)
            (draft / "kernels").mkdir(parents=True)
            for name, content in files.items():
                (draft / name).parent.mkdir(parents=True, exist_ok=True)
                (draft / name).write_bytes(content)
            compileall.compile_dir(draft, quiet=2, stripdir=str(draft))
            open_to_all(draft)
            draft.rename(folder)
    return folder


def open_to_all(folder: Path) -> None:
    """The sandbox's user is not ours, and the umask may be strict."""
    for path in [folder, *folder.rglob("*")]:
        path.chmod(0o755 if path.is_dir() else 0o644)
