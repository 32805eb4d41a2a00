"""Doing what one request asks, and reporting how it ended."""

import contextlib
import os
import sys
from collections.abc import Callable
from typing import Any

from .control import Request
from .failure import failure
from .wire import Kind, message

Step = Callable[[Any, Callable[[bytes], None]], bytes]

_NO_MEMORY = message(Kind.FAILURE, {"status": "memory", "message": "MemoryError"})


def answer(
    request: Request,
    read: Callable[[Any], Any],
    step: Step,
    watched: Callable[[], contextlib.AbstractContextManager[None]] = contextlib.nullcontext,
) -> None:
    """The request brings a file that holds its payload, and a pipe for reports."""
    owner, (payload, pipe) = os.getpid(), request.descriptors
    with os.fdopen(payload, "rb") as file, os.fdopen(pipe, "wb") as reports:

        def report(data: bytes) -> None:
            reports.write(data)
            reports.flush()

        try:
            with watched():
                last = step(read(file), report)
        except BaseException as error:  # noqa: BLE001 - whatever a heuristic raises is its outcome
            try:
                last = failure(error)
            except MemoryError:  # too little is left to describe it
                last = _NO_MEMORY
        if os.getpid() != owner:  # a copy that the heuristic forked has run off its end
            os._exit(0)
        for stream in (sys.stdout, sys.stderr):
            with contextlib.suppress(OSError, ValueError, AttributeError):
                stream.flush()
        report(last)
