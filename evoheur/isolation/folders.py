"""Folders in the cache that several processes may want at once."""

import shutil
from collections.abc import Callable
from pathlib import Path

from filelock import FileLock


def made_once(folder: Path, fill: Callable[[Path], None]) -> Path:
    """It appears whole or not at all: `fill` is given an empty draft."""
    if folder.is_dir():  # the lock may be held for minutes, by a process that compiles kernels
        return folder
    with FileLock(f"{folder}.lock"):
        if not folder.is_dir():
            draft = folder.with_suffix(".part")
            shutil.rmtree(draft, ignore_errors=True)
            draft.mkdir()
            fill(draft)
            draft.rename(folder)
    return folder
