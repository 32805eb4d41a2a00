"""What the loop asks of a proposer."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Protocol, runtime_checkable

from evoheur.proposers.tab import Tab
from evoheur.settings.model import Model
from evoheur.store.records import Reply, Usage

CHARS_PER_TOKEN = 4
FLAGGED = "content_filter"
"""The finish reason where a service's filter stopped the prompt or the reply."""
FOR_PROMPTS = ("templates", "prompt_chars", "hint", "board", "tries", "noise_seeds")
FOR_A_MODEL = (*FOR_PROMPTS, "model", "price", "calls", "tokens", "money")


class Withdrawn(Exception):
    """The run stopped, or its calls ran out, before a reply came."""


class PromptTooLong(Exception):
    """The prompt does not fit the model's context."""

    def __init__(self, reason: str, share: float = 1.0) -> None:
        super().__init__(reason)
        self.share = share
        """How much of it would fit, at most."""


@dataclass(frozen=True)
class Request:
    id: int
    operator: str
    model: str | None
    prompt: str
    parents: tuple[str, ...]
    """Their source code."""
    history: tuple[tuple[str, str], ...] = ()
    """The prompts and replies that come before `prompt` in its conversation."""
    thread: int | None = None
    draft: int = 1
    allowance: int = 1
    """The number of the thread's last draft. Only an agent is asked past it, for its note."""
    tab: Tab = field(default_factory=Tab, compare=False, repr=False)
    """Where a proposer that bills each request notes those that give no reply."""

    @property
    def text(self) -> str:
        """All that the model reads."""
        return "".join([*chain.from_iterable(self.history), self.prompt])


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

    def refund(self) -> None:
        """The request that was admitted never left."""
        with self._lock:
            self.sent -= 1

    def sleep(self, seconds: float) -> None:
        if self.closed.wait(seconds):
            raise Withdrawn


class Proposer(Protocol):
    def propose(self, request: Request, gate: Gate) -> Reply:
        """Wait for a reply; the first request is admitted already. May run in several threads.

        Raises RunPaused if the fault is not this request's, such as a wrong key.
        """


@runtime_checkable
class Closable(Protocol):
    """A proposer that has something to clean up."""

    def close(self) -> None:
        """Called once when the search ends, however it ends, after the gate has closed."""


@dataclass(frozen=True)
class Kind:
    """What a run knows of a proposer before it opens one."""

    open: Callable[[Model, int, Path], Proposer]
    """Given the settings, the run's seed and its folder."""
    takes: tuple[str, ...] = FOR_A_MODEL
    """Settings. Those that only other proposers take are refused."""
    needs: tuple[str, ...] = ()
    reads_prompts: bool = True
    """If not, it must only vary its parents: its code is trusted as far as theirs is."""
    least_parallel: int = 1
    serial: bool = False
    """Calls go one at a time, unless --parallel-calls is given."""
    metered: bool = False
    """Every request counts as a call, even one that is sent again after a restart."""
    agent: bool = False
    """It holds each thread's conversation itself.

    A request with no history starts it, and counts as a call. One with a history hands it the
    results of its last draft. Its thread goes on until it replies that it is done.
    """


def estimated_usage(prompt: str, reply: str) -> Usage:
    return Usage(-(-len(prompt) // CHARS_PER_TOKEN), -(-len(reply) // CHARS_PER_TOKEN), True)
