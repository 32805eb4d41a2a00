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

SIGNAL = signal.SIGUSR2
_NOTE_BYTES = 2**13
_DUMP_BYTES = 2**16


class Whereabouts:
    """Made before the loader is forked. The heuristic's side writes, and the supervisor reads."""

    def __init__(self) -> None:
        self._dumps, self._dump_end = os.pipe()
        os.set_blocking(self._dumps, False)
        os.set_blocking(self._dump_end, False)
        self._note = mmap.mmap(-1, _NOTE_BYTES)

    def take(self) -> str:
        """In `faulthandler`'s format, after a line `Compiling NAME` if Numba was at work."""
        dump = b""
        with contextlib.suppress(BlockingIOError):
            dump = os.read(self._dumps, _DUMP_BYTES)
        found = self._note[:].partition(b"\0")[0] or dump
        self._note[0] = 0
        return found.decode(errors="replace")

    def attach(self) -> None:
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
