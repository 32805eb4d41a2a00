"""Standard streams that may be closed, unread, full or unable to show every character."""

import io
import os
import sys
from typing import Any, TextIO

from evoheur.errors import InputError


class _Outlet(io.FileIO):
    """A command outlasts its reader, as with `| head`: it finishes, and gives its true status."""

    holds_results = False
    _is_lost = False

    def write(self, data: Any) -> int:
        try:
            return len(data) if self._is_lost else super().write(data)
        except OSError as error:
            if self.holds_results:
                self._is_lost = True
                if not isinstance(error, BrokenPipeError):
                    cause = (error.strerror or "").lower()
                    raise InputError(f"cannot write to standard output: {cause}") from None
            return len(data)


def prepare_streams() -> None:
    # The number of a closed stream would go to the next file, and what is printed along with it.
    while (spare := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(spare, True)
    os.close(spare)
    if sys.stdout is sys.__stdout__:
        sys.stdout = _reopened(sys.stdout, 1)
    if sys.stderr is sys.__stderr__:
        sys.stderr = _reopened(sys.stderr, 2)


def _reopened(stream: TextIO | None, number: int) -> TextIO:
    outlet = _Outlet(number, "w", closefd=False)
    outlet.holds_results = number == 1
    by_line = number == 2 or outlet.isatty() or getattr(stream, "write_through", False)
    encoding = stream.encoding if stream else "utf-8"
    return io.TextIOWrapper(
        io.BufferedWriter(outlet), encoding, "backslashreplace", line_buffering=by_line
    )
