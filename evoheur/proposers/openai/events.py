"""A response's body as JSON values: one, or those of a stream of server-sent events.

The body tells which, since servers stream unasked, ignore `stream`, and mislabel both. The
libraries' readers trust the label, and hide the comments that show a server to be alive.
"""

import re
from collections.abc import Iterator
from typing import Any

from evoheur.proposers.openai.faults import Fault
from evoheur.proposers.openai.values import parsed

MAX_BYTES = 16 * 2**20
DONE = "[DONE]"
_MOST_LINES = 200
_HEARTBEATS = ("null", "ping", "keep-alive", "keepalive")
_LEADING = b"\xef\xbb\xbf \t\r\n"
_STREAM = re.compile(rb"(data|event|id|retry|error)?:")
_LINE_END = re.compile(rb"\r\n?|\n")


class Body:
    def __init__(self) -> None:
        self.is_stream = False
        self._pending = bytearray()
        self._data: list[str] = []
        self._size = 0

    def feed(self, chunk: bytes) -> Iterator[Any]:
        """The events that this chunk completes."""
        self._size += len(chunk)
        if self._size > MAX_BYTES:
            raise Fault("the response is larger than 16 MB", billed=True)
        self._pending += chunk if self._pending or self.is_stream else chunk.lstrip(_LEADING)
        self.is_stream = self.is_stream or bool(_STREAM.match(self._pending))
        if self.is_stream and _LINE_END.search(chunk):
            *lines, rest = _LINE_END.split(self._pending)
            self._pending = bytearray(rest)
            for line in lines:
                yield from self._read(line.decode(errors="replace"))

    def end(self) -> Iterator[Any]:
        """What is left: a last event with no line end, or the whole of a plain body."""
        text = self._pending.decode(errors="replace")
        if self.is_stream:
            yield from self._read(text)
        elif (whole := parsed(text)) is not None:
            yield whole
        elif text.startswith("{") and None not in (
            lines := [*map(parsed, text.strip().split("\n"))]
        ):
            self.is_stream = True  # of one value a line
            yield from lines
        else:
            reason = f"the response is not JSON: {text[:2000]}" if text else "the response is empty"
            raise Fault(reason, billed=not text or text[0] in "{[", status=200)

    def _read(self, line: str) -> Iterator[Any]:
        """An event ends when its data parses, as some servers leave out the blank line."""
        name, _, value = line.partition(":")
        if name not in ("data", "error") or not value.strip():
            return
        is_done = value.strip() == DONE
        if not self._data and value.strip().lower() in _HEARTBEATS:
            return
        self._data.append(value)
        event = DONE if is_done and len(self._data) == 1 else parsed("\n".join(self._data))
        if event is None and name == "error":
            event = value
        if event is not None:
            self._data, self._size = [], len(self._pending)
            yield {"error": event} if name == "error" else event
        elif is_done or len(self._data) > _MOST_LINES:
            raise Fault("a part of the stream is not JSON", billed=True)
