"""What the loop asks of a proposer."""

import threading
from dataclasses import dataclass
from typing import Protocol

from evoheur.store.records import Reply, Usage

CHARS_PER_TOKEN = 4


class Withdrawn(Exception):
    """The run stopped, or its calls ran out, before a reply came."""


class PromptTooLong(Exception):
    """The prompt does not fit the model's context."""


@dataclass(frozen=True)
class Request:
    id: int
    operator: str
    model: str | None
    prompt: str
    parents: tuple[str, ...]
    """Their source code."""


class Gate:
    """Counts the requests sent, retries included, and tells waiting proposers when to give up."""

    def __init__(self, sent: int = 0, limit: int | None = None) -> None:
        self.sent = sent
        self.closed = threading.Event()
        self._limit = limit
        self._lock = threading.Lock()

    @property
    def spent(self) -> bool:
        return self._limit is not None and self.sent >= self._limit

    def admit(self) -> None:
        """Count one request, or raise Withdrawn."""
        with self._lock:
            if self.spent or self.closed.is_set():
                raise Withdrawn
            self.sent += 1

    def sleep(self, seconds: float) -> None:
        if self.closed.wait(seconds):
            raise Withdrawn


class Proposer(Protocol):
    def propose(self, request: Request, gate: Gate) -> Reply:
        """Wait for a reply; the first request is admitted already. May run in several threads.

        Raises RunPaused if the fault is not this request's, such as a wrong key.
        """


def estimated_usage(prompt: str, reply: str) -> Usage:
    return Usage(-(-len(prompt) // CHARS_PER_TOKEN), -(-len(reply) // CHARS_PER_TOKEN), True)
