"""A command's log: the start as it comes, and the end once it is known."""

import contextlib
import re
from pathlib import Path

KEPT_BYTES = 2 * 2**20
"""Of the start, and again of the end."""
_LAST_LINES = 3
_LAST_CHARS = 400
_CONTROL = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]|[\x00-\x08\x0e-\x1f\x7f-\x9f]")


class Output:
    def __init__(self, path: Path, heading: str) -> None:
        self.path = path
        self._size = 0
        self._tail = bytearray()
        path.write_text(f"[{heading}]\n", "utf-8", "backslashreplace")

    def add(self, data: bytes) -> None:
        if self._size < KEPT_BYTES:
            self._append(data[: KEPT_BYTES - self._size])
        self._size += len(data)
        self._tail += data
        del self._tail[:-KEPT_BYTES]

    def end(self, remark: str) -> None:
        beyond = self._size - KEPT_BYTES
        if beyond > KEPT_BYTES:
            self._append(f"\n[{beyond - KEPT_BYTES:,} bytes are left out]\n".encode())
        if beyond > 0:
            self._append(bytes(self._tail[-beyond:]))
        self._append(f"\n[{remark}]\n".encode())

    @property
    def last_lines(self) -> str:
        """On one line, and fit for a terminal."""
        text = _CONTROL.sub("", self._tail[-(2**16) :].decode(errors="replace"))
        lines = [" ".join(line.split()) for line in text.splitlines() if line.strip()]
        joined = " | ".join(lines[-_LAST_LINES:])
        half = _LAST_CHARS // 2
        return joined if len(joined) <= _LAST_CHARS else f"{joined[:half]} … {joined[-half:]}"

    def _append(self, data: bytes) -> None:
        # A full disk must not block the command; the run finds it out for itself.
        with contextlib.suppress(OSError), self.path.open("ab") as file:
            file.write(data)
