"""The read-only files that a sandbox is given: the worker, and the modules of its grant."""

import compileall
import functools
import hashlib
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from evoheur.isolation.folders import made_once
from evoheur.isolation.grants import Grant
from evoheur.resources import bundled, cache_folder


@dataclass(frozen=True)
class Runtime:
    grant: Grant
    platform: str
    worker_folder: Path
    toolkit_folder: Path
    compiling: bool = False
    calls: Path | None = None
    """For a function task, the folder of one sandbox's pipes to the skeleton."""

    @property
    def packages(self) -> tuple[str, ...]:
        return self.grant.packages

    @property
    def kernels(self) -> Path:
        return self.toolkit_folder / "kernels"


@functools.cache
def stage(grant: Grant, platform: str, owner: str = "") -> Runtime:
    """Copy the files into the cache, under names that change whenever their content does.

    `owner` is the source of a program whose own kernels will be kept there, for it alone.
    """
    sources = (bundled("sandbox") / "worker").glob("*.py")
    worker = _staged({f"worker/{file.name}": file.read_bytes() for file in sources}, platform)
    files = {module.path: module.text for module in grant.modules}
    return Runtime(grant, platform, worker, _staged(files, platform, grant.level, owner))


def digest(*facts: object) -> str:
    return hashlib.sha256(repr((sys.version, facts)).encode()).hexdigest()[:24]


def _staged(files: Mapping[str, bytes], *facts: str) -> Path:
    def fill(draft: Path) -> None:
        (draft / "kernels").mkdir()
        for name, content in files.items():
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_bytes(content)
        compileall.compile_dir(draft, quiet=2, stripdir=str(draft))
        open_to_all(draft)

    return made_once(cache_folder("runtime") / digest(facts, sorted(files.items())), fill)


def open_to_all(folder: Path) -> None:
    """The sandbox's user is not ours, and the umask may be strict."""
    for path in [folder, *folder.rglob("*")]:
        path.chmod(0o755 if path.is_dir() else 0o644)
