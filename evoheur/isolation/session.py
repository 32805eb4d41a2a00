"""The conversation with one worker. The clock is kept here, on the host."""

import contextlib
import json
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from evoheur.errors import SandboxError
from evoheur.isolation.call_pipes import CallPipes
from evoheur.isolation.launcher import Channel
from evoheur.isolation.wire import wire

MAX_SUBMISSIONS = 128
MAX_COMPILED_BYTES = 16 * 2**20
_MAX_SUBMITTED_BYTES = 4 * wire.MAX_ANSWER_BYTES
_CLEAN_UP_SECONDS = 30
_POLL_SECONDS = 0.2


class Abandoned(Exception):
    """The harness is closing, and no longer wants the result."""


@dataclass
class Exchange:
    """All that came of one request. Only `seconds`, `timed_out` and `ending` can be trusted."""

    seconds: float = 0.0
    timed_out: bool = False
    kind: int | None = None
    payload: bytes = b""
    submissions: list[tuple[float, bytes]] = field(default_factory=list)
    ending: dict[str, Any] = field(default_factory=dict)
    compiled: bytearray = field(default_factory=bytearray, repr=False)
    """What a load compiled, as far as it fits. It is opaque."""
    _submitted_bytes: int = field(default=0, init=False, repr=False)

    def add_compiled(self, payload: bytes) -> None:
        if len(self.compiled) + len(payload) <= MAX_COMPILED_BYTES:
            self.compiled += payload

    def add_submission(self, payload: bytes) -> None:
        kept = self.submissions
        if kept and kept[-1][1] == payload:
            return
        kept.append((self.seconds, payload))
        self._submitted_bytes += len(payload)
        while len(kept) > MAX_SUBMISSIONS or self._submitted_bytes > _MAX_SUBMITTED_BYTES:
            self._thin()

    def _thin(self) -> None:
        """Keep the first, the last, and the half of the others that stood longest."""
        kept = self.submissions
        inner = sorted(range(1, len(kept) - 1), key=lambda i: kept[i][0] - kept[i + 1][0])
        kept[1:-1] = [kept[i] for i in sorted(inner[: len(inner) // 2])]
        self._submitted_bytes = sum(len(payload) for _, payload in kept)


class Session:
    def __init__(
        self,
        channel: Channel,
        closing: threading.Event,
        *,
        limit: int,
        pipes: CallPipes | None = None,
    ) -> None:
        self._channel, self._closing, self.pipes = channel, closing, pipes
        self._decoder = wire.Decoder(limit)
        self.usable = True

    def ask(
        self,
        kind: wire.Kind,
        payload: str,
        seconds: float,
        meanwhile: Callable[[Exchange], object] = lambda _: None,
        is_over: Callable[[], bool] = lambda: False,
    ) -> Exchange:
        """Send a request, and stop the work if no last report comes within `seconds`.

        It is stopped too, a moment after `is_over` says so.
        `meanwhile` is called while the sandbox cleans up, with all but the exchange's `ending`.
        """
        exchange = Exchange()
        request = wire.frame(kind, payload.encode())
        interim = {wire.Kind.SUBMIT: exchange.add_submission}
        if kind == wire.Kind.LOAD:
            interim[wire.Kind.COMPILED] = exchange.add_compiled
        started = time.monotonic()
        self._channel.write(request)
        while True:
            report = self._next(started + seconds, is_over)
            exchange.seconds = time.monotonic() - started
            if report and report[0] in interim:
                if exchange.seconds <= seconds:
                    interim[report[0]](report[1])
                    continue
                report = None
            break
        if report is None:
            exchange.timed_out = True
            self._channel.write(wire.frame(wire.Kind.STOP))
        elif report[0] != wire.Kind.DONE:
            exchange.kind, exchange.payload = report
        meanwhile(exchange)
        exchange.ending = self._ending(report)
        self.usable = exchange.ending["usable"]
        return exchange

    def agrees_to(self, kind: wire.Kind) -> bool:
        """For RESET and PING: whether a heuristic may be loaded next."""
        with contextlib.suppress(SandboxError):
            self.ask(kind, "null", _CLEAN_UP_SECONDS)
            return self.usable
        return False

    def close(self) -> None:
        self._channel.close()
        if self.pipes:
            self.pipes.remove()

    def _ending(self, report: tuple[wire.Kind, bytes] | None) -> dict[str, Any]:
        deadline = time.monotonic() + _CLEAN_UP_SECONDS
        while report is None or report[0] != wire.Kind.DONE:
            if not (report := self._next(deadline)):
                raise SandboxError("the sandbox stopped answering")
        with contextlib.suppress(ValueError, RecursionError):
            ending = json.loads(report[1])
            if isinstance(ending, dict) and ending.keys() >= {"usable", "oom", "output"}:
                return ending
        raise SandboxError("the sandbox broke the protocol: its last report is unreadable")

    def _next(
        self, deadline: float, is_over: Callable[[], bool] = lambda: False
    ) -> tuple[wire.Kind, bytes] | None:
        late = False
        try:
            while not (report := self._decoder.pop()) and not late:
                if self._closing.is_set():
                    raise Abandoned
                if is_over():
                    deadline = min(deadline, time.monotonic() + _POLL_SECONDS)
                left = deadline - time.monotonic()
                late = left <= 0  # still look once more: it may be the host that was slow
                self._decoder.feed(self._channel.read(min(max(left, 0), _POLL_SECONDS)))
        except wire.WireError as error:
            raise SandboxError(f"the sandbox broke the protocol: {error}") from None
        return report
