"""Python modules as data, and those that a file imports from beside it."""

import functools
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from evoheur.errors import InputError
from evoheur.files.text import MAX_SOURCE_BYTES, read_text
from evoheur.programs.imports import imported

MAX_NEIGHBOURS = 200

Sources = tuple[tuple[str, str], ...]
"""Modules by relative path, such as `moves/swap.py`, with their text."""


@dataclass(frozen=True, order=True)
class Module:
    name: str
    text: bytes
    is_package: bool = False

    @classmethod
    def at(cls, path: str, text: str) -> "Module":
        name = path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
        return cls(name, text.encode(), path.endswith("/__init__.py"))

    @property
    def path(self) -> str:
        return self.name.replace(".", "/") + ("/__init__.py" if self.is_package else ".py")

    @property
    def source(self) -> str:
        return self.text.decode("utf-8-sig", "replace")

    @property
    def package(self) -> str:
        return self.name if self.is_package else self.name.rpartition(".")[0]

    @functools.cached_property
    def imports(self) -> tuple[str, ...]:
        return imported(self.source, self.package)


def neighbours(folder: Path, source: str, without: Collection[str] = ()) -> Sources:
    """The modules under `folder` that the source imports, and those that they do."""
    found: dict[str, str] = {}
    wanted, seen = list(imported(source)), {""}
    while wanted:
        if (name := wanted.pop()) in seen or name.partition(".")[0] in ("evoheur", *without):
            continue
        seen.add(name)
        wanted.append(name.rpartition(".")[0])
        stem = name.replace(".", "/")
        for path in [p for p in (f"{stem}/__init__.py", f"{stem}.py") if _exists(folder / p)][:1]:
            found[path] = as_utf8(read_text(folder / path, MAX_SOURCE_BYTES))
            wanted += Module.at(path, found[path]).imports
        if len(found) > MAX_NEIGHBOURS:
            raise InputError(f"{folder}: more than {MAX_NEIGHBOURS} of its modules are imported")
    return tuple(sorted(found.items()))


def as_utf8(source: str) -> str:
    """Decoded text is written out as UTF-8, so a `coding:` line must not say otherwise."""
    lines = source.split("\n", 2)
    for at, line in enumerate(lines[:2]):
        if line.lstrip().startswith("#") and ("coding:" in line or "coding=" in line):
            lines[at] = "# coding: utf-8"
    return "\n".join(lines)


def _exists(file: Path) -> bool:
    try:
        return file.is_file()
    except OSError:
        return False
