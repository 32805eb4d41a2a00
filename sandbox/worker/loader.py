"""Holds one loaded heuristic, and forks a clean copy of itself for each instance."""

import contextlib
import gc
import os
import socket
import struct
import sys
from collections.abc import Callable
from typing import Any, NoReturn

from .confine import die_with_parent
from .whereabouts import Whereabouts
from .wire import Kind, message

Step = Callable[[Any, Callable[[bytes], None]], bytes]

EXIT = struct.Struct(">i")
_NO_MEMORY = message(Kind.FAILURE, {"status": "memory", "message": "MemoryError"})


def serve(control: socket.socket, whereabouts: Whereabouts) -> NoReturn:
    """Each request is its kind, a file that holds its payload, and a pipe for reports."""
    from .heuristic import Heuristic  # late, to keep the supervisor small

    whereabouts.attach()
    heuristic = Heuristic(whereabouts)
    steps: dict[Kind, Step] = {
        Kind.START: heuristic.start,
        Kind.LOAD: heuristic.load,
        Kind.EXPORT: heuristic.export,
    }
    solver = 0
    while True:
        kind, descriptors, _, _ = socket.recv_fds(control, 1, 2)
        if not kind:
            os._exit(0)
        if solver:
            with contextlib.suppress(ChildProcessError):
                os.waitpid(solver, 0)
        if kind[0] != Kind.SOLVE:
            _answer(heuristic.read, steps[Kind(kind[0])], whereabouts, *descriptors)
            gc.freeze()  # so that collections in a solver do not copy the loader's pages
            gc.enable()
        elif solver := os.fork():
            for descriptor in descriptors:
                os.close(descriptor)
            control.sendall(EXIT.pack(_exit_code(solver)))
        else:
            control.close()
            die_with_parent()
            try:
                _answer(heuristic.read, heuristic.solve, whereabouts, *descriptors)
            finally:
                os._exit(0)


def _exit_code(solver: int) -> int:
    """Where it can be, it is left unreaped, so that the supervisor can still read its times."""
    if sys.platform == "linux" and (ended := os.waitid(os.P_PID, solver, os.WEXITED | os.WNOWAIT)):
        return ended.si_status if ended.si_code == os.CLD_EXITED else -ended.si_status
    return os.waitstatus_to_exitcode(os.waitpid(solver, 0)[1])


def _answer(
    read: Callable[[Any], Any], step: Step, whereabouts: Whereabouts, request: int, pipe: int
) -> None:
    from .failure import failure

    owner = os.getpid()
    with os.fdopen(request, "rb") as file, os.fdopen(pipe, "wb") as reports:

        def report(data: bytes) -> None:
            reports.write(data)
            reports.flush()

        try:
            with whereabouts.at_work():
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
