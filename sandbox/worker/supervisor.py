"""Passes requests to the loader and its reports to the host, and cleans up after each request."""

import contextlib
import os
import select
import signal
import socket
import struct
import sys
import time
from typing import Any, NoReturn

from . import confine, family, loader, whereabouts
from .excerpt import Excerpt
from .meter import Meter
from .wire import MAX_ANSWER_BYTES, MAX_REQUEST_BYTES, Decoder, Kind, WireError, frame, message

_OUTPUT_BYTES = 4000
_WATCH_SECONDS = 0.05
_LAST_WORDS_SECONDS = 0.25
_REPORTS = (Kind.READY, Kind.SUBMIT, Kind.ANSWER, Kind.FAILURE)


class Supervisor:
    def __init__(self, limits: dict[str, Any]) -> None:
        confine.become_supervisor(limits)
        self._limits = limits
        self._requests = Decoder(MAX_REQUEST_BYTES)
        self._control, theirs = socket.socketpair()
        self._output, output_end = os.pipe()
        self._whereabouts = whereabouts.Whereabouts()
        self._loader = os.fork()
        if not self._loader:
            self._control.close()
            os.close(self._output)
            os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
            os.dup2(output_end, 1)
            os.dup2(output_end, 2)
            confine.become_loader(limits)
            loader.serve(theirs, self._whereabouts)
        theirs.close()
        os.set_blocking(self._output, False)  # `output_end` stays open, so this never hits its end
        self._loader_exit: int | None = None
        self._printed = Excerpt(_OUTPUT_BYTES)

    def serve(self) -> NoReturn:
        try:
            while True:
                while not (request := self._requests.pop()):
                    self._read_host()
                if request[0] != Kind.STOP:  # one that crossed with the answer
                    self._tell(message(Kind.DONE, self._handle(*request)))
        except (EOFError, BrokenPipeError, ConnectionResetError):
            self._end_loader()  # the host has gone, and nothing may outlive it
            self._wipe()
            if self._limits.get("remove_scratch"):
                os.rmdir(self._limits["scratch"][0])  # noqa: PTH106
            os._exit(0)

    def _handle(self, kind: Kind, payload: bytes) -> dict[str, Any]:
        self._printed = Excerpt(_OUTPUT_BYTES)
        watchdog = family.Watchdog(self._limits)
        meter = Meter(self._loader, solving=kind == Kind.SOLVE)
        reports, theirs = os.pipe()
        with _memory_file() as request:
            request.write(payload)
            request.seek(0)
            with contextlib.suppress(OSError):  # a dead loader is noticed below
                socket.send_fds(self._control, [bytes([kind])], [request.fileno(), theirs])
        os.close(theirs)
        done = self._relay(kind, reports, watchdog) | meter.reading()
        os.close(reports)
        family.kill_all(but=self._loader)
        if kind == Kind.SOLVE and "exit" not in done:
            self._solver_exit(patience=1)
        self._reap()
        self._read_output()
        holds_kernels = kind != Kind.SOLVE and self._limits.get("compiling")
        clean = holds_kernels or self._wipe()
        return done | {
            "output": self._printed.text(),
            "stack": self._whereabouts.take(),
            "oom": watchdog.kernel_killed(),
            "usable": bool(clean) and self._loader_exit is None,
        }

    def _relay(self, kind: Kind, reports: int, watchdog: family.Watchdog) -> dict[str, Any]:
        """Pass reports on until the last one, a death, a broken cap or the host's STOP."""
        decoder = Decoder(MAX_REQUEST_BYTES if kind == Kind.EXPORT else MAX_ANSWER_BYTES)
        sources: list[Any] = [0, reports, self._output, self._control]
        next_check = time.monotonic() + _WATCH_SECONDS
        while not self._requests.pop():
            ready = select.select(sources, [], [], _WATCH_SECONDS)[0]
            if 0 in ready:
                self._read_host()
            if self._output in ready:
                self._read_output()
            if reports in ready:
                data = os.read(reports, 2**16)
                if not data:
                    sources.remove(reports)
                decoder.feed(data)
                try:
                    if self._forward(decoder, kind):
                        return {}
                except WireError:
                    return {"fault": ["malformed", "wrote stray bytes to the answer channel"]}
            elif self._control in ready:
                return {"exit": self._solver_exit(patience=0)}
            if time.monotonic() >= next_check:
                if fault := watchdog.check():
                    return {"fault": fault}
                self._reap()
                if self._loader_exit is not None:
                    return {"exit": self._loader_exit}
                next_check = time.monotonic() + _WATCH_SECONDS
        self._interrupt()
        return {}

    def _interrupt(self) -> None:
        """Have the work write its stack and die. Nothing that it reports from now on is read."""
        with contextlib.suppress(OSError):
            os.killpg(self._loader, whereabouts.SIGNAL)
            select.select([self._control], [], [], _LAST_WORDS_SECONDS)

    def _forward(self, decoder: Decoder, request: Kind) -> bool:
        while report := decoder.pop():
            is_code = report[0] == Kind.COMPILED and request == Kind.LOAD
            if report[0] not in _REPORTS and not is_code:
                raise WireError
            self._tell(frame(*report))
            if report[0] != Kind.SUBMIT and not is_code:
                return True
        return False

    def _solver_exit(self, patience: float) -> int | None:
        """How the solver ended, by the loader's word; else the loader is ended too."""
        with contextlib.suppress(OSError, struct.error):
            if select.select([self._control], [], [], patience)[0]:
                return loader.EXIT.unpack(self._control.recv(loader.EXIT.size))[0]
        self._end_loader()
        return self._loader_exit

    def _end_loader(self) -> None:
        if self._loader_exit is None:
            with contextlib.suppress(OSError):
                os.killpg(self._loader, signal.SIGKILL)
            os.kill(self._loader, signal.SIGKILL)
            self._loader_exit = os.waitstatus_to_exitcode(os.waitpid(self._loader, 0)[1])
        family.kill_all()

    def _reap(self) -> None:
        with contextlib.suppress(ChildProcessError):
            while (ended := os.waitpid(-1, os.WNOHANG))[0]:
                if ended[0] == self._loader:
                    self._loader_exit = os.waitstatus_to_exitcode(ended[1])

    def _wipe(self) -> bool:
        try:
            for folder in self._limits["scratch"]:
                confine.wipe(folder)
        except (OSError, RecursionError):
            return False
        return True

    def _read_output(self) -> None:
        with contextlib.suppress(BlockingIOError):
            self._printed.add(os.read(self._output, 2**20))

    def _read_host(self) -> None:
        if not (data := os.read(0, 2**20)):
            raise EOFError
        self._requests.feed(data)

    def _tell(self, data: bytes) -> None:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()


def _memory_file() -> Any:
    if sys.platform != "linux":
        import tempfile  # only here, as it slows the start

        return tempfile.TemporaryFile()
    return os.fdopen(os.memfd_create("request"), "w+b")
