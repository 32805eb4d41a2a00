"""The folders that a heuristic may write to."""

import os
import shutil
from collections.abc import Sequence
from pathlib import Path


class Scratch:
    """It keeps them open, since they are looked at after every instance and are mostly empty."""

    def __init__(self, folders: Sequence[str]) -> None:
        self._open = {folder: os.open(folder, os.O_RDONLY) for folder in folders}

    def wipe(self) -> bool:
        """False if something stays."""
        try:
            for folder, descriptor in self._open.items():
                status = os.fstat(descriptor)
                if not status.st_nlink:
                    return False
                if ~status.st_mode & 0o700:
                    os.fchmod(descriptor, 0o700)
                if os.listdir(descriptor):  # noqa: PTH208
                    _empty(folder)
                os.utime(descriptor)
        except (OSError, RecursionError):
            return False
        return True


def _empty(folder: str) -> None:
    for parent, folders, _ in os.walk(folder):
        for path in (Path(parent, name) for name in folders):
            if not path.is_symlink():
                path.chmod(0o700)
    for path in Path(folder).iterdir():
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink()
