"""Starting, asking and killing evaluators' processes. Idle ones are kept for the next answer."""

import atexit
import contextlib
import json
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.isolation.session import Abandoned
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.evaluator.verdicts import Stalled, Unjudged

_START = (
    "import json, sys; sys.path[:] = json.loads(sys.argv[2]); "
    "from evoheur.scoring.evaluator.server import serve; serve(int(sys.argv[1]))"
)
_LOAD_SECONDS = 900
_EXIT_SECONDS = 2
_POLL_SECONDS = 0.2
_OTHERS_KEPT = 4
_STANDARD_ERROR = 2


class Process:
    def __init__(self, spec: ProblemSpec) -> None:
        self.spec, self.busy, self._loaded = spec, False, False
        ours, theirs = socket.socketpair()
        path = json.dumps([str(entry) for entry in sys.path])
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-u", "-P", "-c", _START, str(theirs.fileno()), path],
                stdin=subprocess.DEVNULL,
                stdout=_STANDARD_ERROR,
                pass_fds=[theirs.fileno()],
                start_new_session=True,  # Ctrl-C is for the harness to handle
            )
        self._connection = Connection(ours.detach())
        self.send("load", _LOAD_SECONDS, spec, spec.settle())

    @property
    def has_replied(self) -> bool:
        return self._connection.poll()

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def await_load(self, closing: threading.Event) -> None:
        if not self._loaded:
            try:
                self.receive(_LOAD_SECONDS, closing)
            except Unjudged as error:
                raise InputError(f"{error}, while it was loading") from None
            self._loaded = True

    def send(self, method: str, seconds: float, *arguments: object) -> None:
        self.busy = True
        with contextlib.suppress(OSError):  # its death is noticed in `receive`
            self._connection.send((method, seconds, _working_folder(), arguments))

    def interrupt(self) -> None:
        """Tell a skeleton that waits for its function to wait no more."""
        with contextlib.suppress(OSError):
            self._connection.send(None)

    def receive(self, seconds: float, closing: threading.Event) -> Any:
        """Raises the error that it sent, if it sent one."""
        deadline = time.monotonic() + seconds
        while not self._connection.poll(min(_POLL_SECONDS, max(0, deadline - time.monotonic()))):
            if closing.is_set():
                raise Abandoned
            if time.monotonic() >= deadline:
                raise Stalled
        try:
            reply = self._connection.recv()
        except (EOFError, OSError):
            self.kill()
            code = self._process.returncode
            how = f"by signal {-code}" if code < 0 else f"with status {code}"
            raise Unjudged(
                f"the evaluator failed: {self.spec.name}: its process ended {how}"
            ) from None
        self.busy = False
        if isinstance(reply, Exception):
            raise reply
        return reply

    def close(self) -> None:
        """One that has been used may end by itself, and so flush the files that it writes."""
        self._connection.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(_EXIT_SECONDS if self._loaded else 0)
        self.kill()

    def kill(self) -> None:
        if self._process.returncode is None:
            with contextlib.suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait()
        self._connection.close()

    @property
    def is_reusable(self) -> bool:
        return self._loaded and not self.busy and self.is_alive


def _working_folder() -> Path:
    try:
        return Path.cwd()
    except OSError:  # it has been removed
        return Path("/")


_idle: list[Process] = []
_lock = threading.Lock()
os.register_at_fork(after_in_child=_idle.clear)


def start_early(spec: ProblemSpec) -> None:
    """So that it loads while a sandbox starts."""
    with _lock:
        if not any(process.spec == spec for process in _idle):
            _keep(Process(spec))


@contextlib.contextmanager
def borrowed(spec: ProblemSpec, closing: threading.Event) -> Iterator[Process]:
    """One that is left in the middle of a request is killed."""
    with _lock:
        process = next((p for p in _idle if p.spec == spec and p.is_alive), None)
        if process:
            _idle.remove(process)
    process = process or Process(spec)
    try:
        process.await_load(closing)
        yield process
    finally:
        if process.is_reusable:
            with _lock:
                _keep(process)
        else:
            process.kill()


def _keep(process: Process) -> None:
    """Those of the problem in use all stay, and a few of others."""
    _idle.append(process)
    for stale in [other for other in _idle if other.spec != process.spec][:-_OTHERS_KEPT]:
        _idle.remove(stale)
        stale.close()


@atexit.register
def _close_idle() -> None:
    while _idle:
        _idle.pop().close()
