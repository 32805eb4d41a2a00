"""The wire protocol: frames of one kind byte, a four-byte length and a payload, mostly JSON."""

import json
import struct
from enum import IntEnum
from typing import Any

MAX_ANSWER_BYTES = 8 * 2**20
MAX_REQUEST_BYTES = 256 * 2**20
CALL_PIPES = ("calls", "returns")
"""Named pipes that join a function task's skeleton straight to the solver."""
_HEADER = struct.Struct(">BI")


class Kind(IntEnum):
    # From the host.
    START = 1  # import the toolkit
    LOAD = 2  # run the heuristic's file and its warmup()
    SOLVE = 3
    STOP = 4  # time is up
    EXPORT = 5  # hand over compiled kernels; only asked of sandboxes that ran bundled code
    CALL = 6  # from a skeleton, on its own pipe; the solver sends READY, and then an ANSWER each
    RESET = 7  # end the heuristic, and make ready for another
    PING = 8
    # From the loader or solver, and so untrusted once a heuristic is loaded.
    READY = 10
    SUBMIT = 11
    ANSWER = 12
    FAILURE = 13
    COMPILED = 14  # only while loading; the payload is opaque bytes
    # From the supervisor, after it has cleaned up.
    DONE = 20


class WireError(Exception):
    """The bytes are not frames."""


def frame(kind: Kind, payload: bytes = b"null") -> bytes:
    return _HEADER.pack(kind, len(payload)) + payload


def message(kind: Kind, value: Any = None) -> bytes:
    return frame(kind, json.dumps(value).encode())


class Decoder:
    """Frames from a stream, however it is cut up."""

    def __init__(self, limit: int) -> None:
        self._limit = limit
        self._buffer = bytearray()

    def feed(self, data: bytes) -> None:
        self._buffer += data

    def pop(self) -> tuple[Kind, bytes] | None:
        """The next whole frame, if one has arrived."""
        if len(self._buffer) < _HEADER.size:
            return None
        number, length = _HEADER.unpack_from(self._buffer)
        try:
            kind = Kind(number)
        except ValueError:
            raise WireError(f"unknown frame kind {number}") from None
        if length > self._limit:
            raise WireError(f"a frame of {length} bytes is over the limit of {self._limit}")
        end = _HEADER.size + length
        if len(self._buffer) < end:
            return None
        payload = bytes(self._buffer[_HEADER.size : end])
        del self._buffer[:end]
        return kind, payload
