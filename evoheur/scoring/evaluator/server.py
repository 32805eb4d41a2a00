"""The evaluator's process. Both ends of its connection are trusted, and so they use pickles."""

import contextlib
import functools
import gc
import io
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.problems.belongings import from_folder
from evoheur.problems.evaluation import Malformed
from evoheur.problems.faults import own_code
from evoheur.problems.named import restored
from evoheur.problems.protocol import function_of
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.evaluator.skeleton import Calls, CutShort, Remote
from evoheur.scoring.evaluator.verdicts import Unjudged, verdict

_VERDICTS = (Malformed, Unjudged, InputError)
_SPARE_SECONDS = 10


def serve(descriptor: int) -> None:
    """A request is a method's name, a time limit, a working folder and arguments; or None."""
    threading.Thread(target=_die_with, args=(os.getppid(),), daemon=True).start()
    host = Connection(descriptor)
    server = _Server(host)
    with contextlib.suppress(EOFError, OSError):
        while True:
            if not (request := host.recv()):
                continue
            method, seconds, folder, arguments = request
            with contextlib.suppress(OSError):
                os.chdir(folder)
            signal.alarm(int(seconds) + _SPARE_SECONDS)  # for a hang that stops every thread
            reply = _caught(functools.partial(getattr(server, method), *arguments))
            signal.alarm(0)
            sys.stdout.flush()
            host.send(reply)
    _flush_files()


class _Server:
    def __init__(self, host: Connection) -> None:
        self._host = host
        self._spec: ProblemSpec

    def load(self, spec: ProblemSpec, folder: Path) -> None:
        self._spec = spec
        spec.settle(folder)
        spec.load()

    def evaluate(self, text: str, secret: str, solution: Any) -> Any:
        return verdict(self._spec, _copier(self._spec, text, secret), solution)

    def reference(self, text: str, secret: str) -> float | None:
        spec, instance = self._spec, _copier(self._spec, text, secret)
        with own_code(spec.name):
            found = from_folder(spec.settle(), lambda: spec.load().reference(instance()))
            return None if found is None else float(found)

    def play(self, text: str, secret: str, pipes: Path, allowed: float) -> tuple[Calls, Any]:
        """The skeleton's verdict is None if the function failed it."""
        function = Remote(function_of(self._spec.load()), pipes, allowed, self._host.fileno())
        with contextlib.closing(function):
            result = None
            with contextlib.suppress(CutShort):
                function.await_solver()
                result = _caught(lambda: self.evaluate(text, secret, function))
            return function.calls, None if function.calls.failed else result


def _caught(work: Callable[[], Any]) -> Any:
    """A user's own kind of error may be unknown to the host."""
    try:
        return work()
    except _VERDICTS as error:
        return next(kind for kind in _VERDICTS if isinstance(error, kind))(str(error))


def _copier(spec: ProblemSpec, text: str, secret: str) -> Callable[[], Any]:
    return functools.partial(restored, spec.load(), text, secret)


def _flush_files() -> None:
    """Python does not promise to, for one that a module's global holds."""
    for file in [found for found in gc.get_objects() if issubclass(type(found), io.IOBase)]:
        with contextlib.suppress(OSError, ValueError):
            file.flush()


def _die_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os.killpg(0, signal.SIGKILL)
