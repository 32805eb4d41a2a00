"""Where a heuristic was when its time ran out or it crashed.

`faulthandler` writes the stack from a signal handler, which needs neither the GIL nor the
heuristic's help. It stops at 100 frames, and the compiler is often deeper, so each compilation
leaves a note beforehand.
"""

import contextlib
import faulthandler
import mmap
import os
import signal
import sys
import traceback
from collections.abc import Iterator
from typing import Any

from .memory_file import memory_file

SIGNAL = signal.SIGUSR2
_NOTE_BYTES = 2**13
_DUMP_BYTES = 2**16


class Reader:
    """The supervisor's side, made for one loader."""

    def __init__(self) -> None:
        self._dumps, dump_end = os.pipe()
        os.set_blocking(self._dumps, False)
        os.set_blocking(dump_end, False)
        self._note = memory_file()
        self._note.truncate(_NOTE_BYTES)
        self.their_ends = (dump_end, self._note.fileno())

    def take(self) -> str:
        """In `faulthandler`'s format, after a line `Compiling NAME` if Numba was at work."""
        dump = b""
        with contextlib.suppress(BlockingIOError):
            dump = os.read(self._dumps, _DUMP_BYTES)
        found = os.pread(self._note.fileno(), _NOTE_BYTES, 0).partition(b"\0")[0] or dump
        with contextlib.suppress(OSError):
            os.pwrite(self._note.fileno(), b"\0", 0)
        return found.decode(errors="replace")

    def close(self) -> None:
        os.close(self._dumps)
        os.close(self.their_ends[0])
        self._note.close()


class Whereabouts:
    """The heuristic's side."""

    def __init__(self, dump_end: int, note: int) -> None:
        self._dump_end, self._note = dump_end, mmap.mmap(note, _NOTE_BYTES)
        os.close(note)
        signal.signal(SIGNAL, signal.SIG_IGN)
        faulthandler.enable(self._dump_end, all_threads=False)
        os.register_at_fork(after_in_child=lambda: faulthandler.unregister(SIGNAL))

    @contextlib.contextmanager
    def at_work(self) -> Iterator[None]:
        """Meanwhile the signal makes this process write its stack and die."""
        signal.signal(SIGNAL, signal.SIG_DFL)
        faulthandler.register(SIGNAL, self._dump_end, all_threads=False, chain=True)
        try:
            yield
        finally:
            faulthandler.unregister(SIGNAL)
            signal.signal(SIGNAL, signal.SIG_IGN)

    def follow_compiler(self) -> None:
        from numba.core import event

        note = self._note

        class Listener(event.Listener):
            depth = 0

            def on_start(self, started: Any) -> None:
                self.depth += 1
                if self.depth == 1:
                    text = _compiling(started.data["dispatcher"].py_func.__name__)
                    note[: len(text) + 1] = text + b"\0"

            def on_end(self, ended: Any) -> None:
                self.depth -= 1
                if not self.depth:
                    note[0] = 0

        event.register("numba:compile", Listener())


def _compiling(name: str) -> bytes:
    lines = [
        f'  File "{frame.f_code.co_filename}", line {line} in {frame.f_code.co_name}\n'
        for frame, line in traceback.walk_stack(sys._getframe())
    ]
    return "".join([f"Compiling {name}\n", *lines]).encode(errors="replace")[: _NOTE_BYTES - 1]
