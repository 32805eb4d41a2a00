"""Running a problem's own code in the harness: what it prints, and where it fails."""

import contextlib
import sys
import sysconfig
import threading
import traceback
from collections.abc import Iterator
from pathlib import Path
from typing import TextIO

from evoheur.errors import EvoheurError, InputError

_HARNESS = str(Path(__file__).parent.parent)
_LIBRARIES = ("<frozen", *{sysconfig.get_path(p) for p in ("stdlib", "purelib", "platlib")})
_MESSAGE_CHARS = 500


def fault_in(origin: str, error: BaseException) -> str:
    """One line that names the last place in the problem's own code, or else `origin`."""
    stack = traceback.extract_tb(error.__traceback__)
    frames = [f for f in stack if not f.filename.startswith((_HARNESS, "<frozen"))]
    own = [frame for frame in frames if not frame.filename.startswith(_LIBRARIES)]
    if frames and not own and "-packages" in frames[0].filename:  # it is installed itself
        own = [f for f in frames if _package(f.filename) == _package(frames[0].filename)]
    where = f"{own[-1].filename}: line {own[-1].lineno}" if own else origin
    said = " ".join(str(error).split())[:_MESSAGE_CHARS]
    return f"{where}: {type(error).__name__}: {said}".removesuffix(": ")


@contextlib.contextmanager
def own_code(origin: str) -> Iterator[None]:
    """What it prints goes to standard error, and what it raises becomes one line."""
    try:
        with _DIVERSION:
            yield
    except EvoheurError:
        raise
    except (Exception, SystemExit) as error:  # noqa: BLE001 - a user's code may raise anything
        raise InputError(fault_in(origin, error)) from None


def _package(filename: str) -> str:
    return filename.rpartition("-packages/")[2].partition("/")[0]


class _Diversion:
    """Unlike `redirect_stdout`, threads may enter and leave it in any order."""

    def __init__(self) -> None:
        self._lock, self._inside = threading.Lock(), 0
        self._stdout: TextIO = sys.stdout

    def __enter__(self) -> None:
        with self._lock:
            if not self._inside:
                self._stdout, sys.stdout = sys.stdout, sys.stderr
            self._inside += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._inside -= 1
            if not self._inside:
                sys.stdout = self._stdout


_DIVERSION = _Diversion()
