"""Numba's cache, made independent of where files are mounted and safe to keep read-only.

Numba loads `Locator` by name, from NUMBA_CACHE_LOCATOR_CLASSES.
"""

import base64
import hashlib
import linecache
import os
import shutil
from pathlib import Path
from typing import Any

from numba.core import caching

from .failure import FILENAME

_STORED = Path(os.environ["KERNELS"])
_COMPILING = "COMPILING" in os.environ
_FRESH = Path(os.environ.get("TMPDIR", "/tmp"), "kernels")

if not _COMPILING:
    caching.Cache.save_overload = lambda *_: None


class Locator(caching._CacheLocator):
    """The host names the whole folder by a digest of the sources, so no entry is ever stale."""

    def __init__(self, function: Any, file: str) -> None:
        self._py_file = file
        self._line = function.__code__.co_firstlineno
        self._folder = function.__module__
        if file == FILENAME:
            source = "".join(linecache.getlines(FILENAME))
            self._folder = hashlib.sha256(source.encode(errors="replace")).hexdigest()[:24]

    @classmethod
    def from_function(cls, function: Any, file: str) -> "Locator":
        return cls(function, file)

    def get_cache_path(self) -> str:
        stored, fresh = _STORED / self._folder, _FRESH / self._folder
        if _COMPILING and stored.is_dir() and not fresh.exists():
            shutil.copytree(stored, fresh)
        return str(fresh if _COMPILING else stored)

    def get_source_stamp(self) -> int:
        return 0

    def get_disambiguator(self) -> str:
        return str(self._line)


def compiled_files() -> dict[str, str]:
    files = _FRESH.glob("*/*.nb[ic]")
    return {str(f.relative_to(_FRESH)): base64.b64encode(f.read_bytes()).decode() for f in files}
