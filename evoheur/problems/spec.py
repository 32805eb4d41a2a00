"""A problem as plain data, which a run can keep and another machine can load."""

import functools
import hashlib
from dataclasses import dataclass, field
from enum import StrEnum, auto
from pathlib import Path

Files = tuple[tuple[str, bytes], ...]


class Kind(StrEnum):
    MODULE = auto()  # bundled, installed, or a file that defines PROBLEM
    FOLDER = auto()  # a task folder; its source is config.py
    OBJECT = auto()  # handed to the API, and pickled


@dataclass(frozen=True)
class Spec:
    name: str
    """As given: a name or a path."""
    source: str | None = None
    files: Files = field(default=(), repr=False)
    """What it imports and reads from its folder, by relative path."""
    home: str = ""
    """That folder, where it was found."""
    kind: Kind = Kind.MODULE

    @property
    def folder(self) -> Path:
        return Path(self.home) if self.home else Path(self.name).parent.absolute()

    @functools.cached_property
    def digest(self) -> str:
        """Of all that it holds, wherever that was found."""
        whole = hashlib.sha256((self.source or "").encode())
        for path, content in self.files:
            whole.update(path.encode(errors="replace") + hashlib.sha256(content).digest())
        return whole.hexdigest()[:16]

    def text_of(self, path: str) -> str | None:
        content = dict(self.files).get(path)
        return None if content is None else content.decode()
