"""Holds one loaded heuristic, and keeps a clean copy of itself forked for the next instance."""

import contextlib
import os
import socket
from typing import NamedTuple, NoReturn

from .confine import die_with_parent
from .control import News, Request, exit_code, next_request, reap, tell
from .forking import freeze
from .heuristic import Heuristic
from .requests import Step, answer
from .whereabouts import Whereabouts
from .wire import Kind


class _Solver(NamedTuple):
    pid: int
    link: socket.socket

    def takes(self, request: Request) -> bool:
        with self.link, contextlib.suppress(OSError):
            request.send(self.link)
            return bool(self.link.recv(1))
        return False


def serve(control: socket.socket, heuristic: Heuristic, whereabouts: Whereabouts) -> NoReturn:
    heuristic.whereabouts = whereabouts
    steps: dict[Kind, Step] = {Kind.LOAD: heuristic.load, Kind.EXPORT: heuristic.export}

    def fork_solver(unsent: Request | None = None) -> _Solver:
        ours, theirs = socket.socketpair()
        if pid := os.fork():
            theirs.close()
            return _Solver(pid, ours)
        try:
            control.close()
            ours.close()
            if unsent:
                unsent.close()
            die_with_parent()
            with theirs:
                request = next_request(theirs)
                theirs.sendall(b"+")
            answer(request, heuristic.read, heuristic.solve, whereabouts.at_work)
        finally:
            os._exit(0)

    solver: _Solver | None = None
    spare: _Solver | None = None
    while True:
        request = next_request(control)
        if request.kind != Kind.SOLVE:
            answer(request, heuristic.read, steps[request.kind], whereabouts.at_work)
            freeze()
            continue
        last, solver = solver, spare or fork_solver(request)
        while not solver.takes(request):  # it was killed as it waited
            reap(solver.pid)
            solver = fork_solver(request)
        request.close()
        if last:
            reap(last.pid)
        try:
            spare = fork_solver()
        except OSError:  # the solver has taken every process that is allowed
            spare = None
        tell(control, News.FORKED, spare.pid if spare else 0)
        tell(control, News.ENDED, exit_code(solver.pid))
