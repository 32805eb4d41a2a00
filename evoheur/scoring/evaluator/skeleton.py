"""What a skeleton calls in place of the heuristic's function. It keeps the clock."""

import os
import select
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from evoheur.isolation.wire import wire
from evoheur.scoring.evaluator.arguments import Packer, packing


class CutShort(BaseException):
    """The function gave no result. A skeleton that catches `Exception` cannot miss this."""


@dataclass
class Calls:
    """How the calls on one instance went."""

    seconds: float = 0.0
    """Spent waiting for the function."""
    late: bool = False
    gone: bool = False
    """The host said that the solver had ended."""
    unreadable: str = ""

    @property
    def failed(self) -> bool:
        return self.late or self.gone or bool(self.unreadable)


class Remote:
    def __init__(self, declared: str, folder: Path, allowed: float, host: int) -> None:
        """Anything that arrives on the descriptor `host` ends the waiting."""
        self.calls, self._allowed, self._host = Calls(), allowed, host
        self._packer = Packer(declared)
        # With both ends held, neither opening waits and no pipe ends before we say.
        flags = os.O_RDWR | os.O_NONBLOCK
        self._out, self._in = (os.open(folder / name, flags) for name in wire.CALL_PIPES)
        self._decoder = wire.Decoder(wire.MAX_ANSWER_BYTES)

    def await_solver(self) -> None:
        """It knows nothing of the instance yet, so this is not charged."""
        self._receive(wire.Kind.READY, time.monotonic() + self._allowed)

    def __call__(self, *arguments: object, **named: object) -> Any:
        if self.calls.failed:
            raise CutShort
        request = memoryview(wire.frame(wire.Kind.CALL, self._packer.pack(arguments, named)))
        started = time.monotonic()
        deadline = started + self._allowed - self.calls.seconds
        try:
            while request:
                try:
                    request = request[os.write(self._out, request) :]
                except BlockingIOError:
                    self._wait([], [self._out], deadline)
            reply = self._receive(wire.Kind.ANSWER, deadline)
        finally:
            self.calls.seconds += time.monotonic() - started
        try:
            return packing.unpack(reply, answer=True)
        except ValueError as error:
            self.calls.unreadable = f"the function's result is unreadable: {error}"
            raise CutShort from None

    def close(self) -> None:
        os.close(self._out)
        os.close(self._in)

    def _receive(self, kind: wire.Kind, deadline: float) -> bytes:
        try:
            while not (report := self._decoder.pop()):
                self._wait([self._in], [], deadline)
                try:
                    self._decoder.feed(os.read(self._in, 2**16))
                except BlockingIOError:  # the heuristic took its own bytes back
                    continue
        except wire.WireError:
            report = None
        if not report or report[0] != kind:
            self.calls.unreadable = "wrote stray bytes to the answer channel"
            raise CutShort
        return report[1]

    def _wait(self, reading: list[int], writing: list[int], deadline: float) -> None:
        left = deadline - time.monotonic()
        readable, writable, _ = select.select([*reading, self._host], writing, [], max(left, 0))
        self.calls.gone = self._host in readable
        self.calls.late = not self.calls.gone and (left < 0 or not (readable or writable))
        if self.calls.failed:
            raise CutShort
