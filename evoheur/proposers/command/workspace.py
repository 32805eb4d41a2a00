"""The folder that an agent works in, away from the run, and what the run keeps of it."""

import contextlib
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from evoheur.errors import InputError
from evoheur.files.text import MAX_SOURCE_BYTES, write_text
from evoheur.proposers.command import mailbox, untrusted

PROMPT, HEURISTIC, NOTE, TRY = FILES = ("PROMPT.md", "heuristic.py", "NOTE.md", "try")


def place_for_work(run: Path) -> Path:
    """A temporary folder that is no part of the run, and in which `./try` can be executed."""
    for name in (tempfile.gettempdir(), "/tmp", "/var/tmp"):
        place = Path(name).resolve()
        usable = os.access(place, os.W_OK) and not place.is_relative_to(run.resolve())
        if usable and not os.statvfs(place).f_flag & getattr(os, "ST_NOEXEC", 0):
            return place
    raise InputError("set TMPDIR to a folder outside the run, in which programs may be executed")


class Workspace:
    def __init__(self, place: Path, prompt: str, parent: str) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="agent-", dir=place))
        try:
            write_text(self.path / PROMPT, prompt)
            if parent:
                write_text(self.path / HEURISTIC, parent)
            write_text(self.path / TRY, mailbox.script())
            (self.path / TRY).chmod(0o755)
        except (InputError, OSError):
            self.remove()
            raise

    def text(self, name: str) -> str:
        """Empty if it is missing. Raises InputError if it is there, and of no use."""
        try:
            return untrusted.as_text(self._read(name))
        except FileNotFoundError:
            return ""
        except OSError:
            raise InputError("not a plain, readable file") from None

    def copy_to(self, folder: Path) -> None:
        for name in (HEURISTIC, NOTE):
            with contextlib.suppress(OSError):
                (folder / name).write_bytes(self._read(name)[:MAX_SOURCE_BYTES])

    def remove(self) -> None:
        with contextlib.suppress(RecursionError):
            shutil.rmtree(self.path, ignore_errors=True)
        if self.path.is_dir() and not self.path.is_symlink():  # it has read-only or deep folders
            for command in (["chmod", "-R", "u+rwX"], ["rm", "-rf"]):
                with contextlib.suppress(OSError):
                    subprocess.run([*command, self.path], stderr=subprocess.DEVNULL)

    def _read(self, name: str) -> bytes:
        with untrusted.opened(self.path) as folder:
            return untrusted.read(folder, name)
