"""Threads: how far each has got, what it has reserved, and which of its drafts is best."""

from collections.abc import Sequence
from dataclasses import dataclass

from evoheur.store.records import Candidate, Status
from evoheur.store.standings import merit

_FAILURES = (
    *(Status.ERROR, Status.INFEASIBLE, Status.MALFORMED, Status.MEMORY, Status.TIMEOUT),
    Status.UNUSABLE,
)


def needs_repair(draft: Candidate) -> bool:
    return draft.status in _FAILURES


@dataclass(frozen=True)
class Ending:
    """When a thread is over. It follows from stored turns alone, so a resumed run agrees."""

    repair_tries: int | None
    by_reply_only: bool
    """An agent has the last word, in which it gives its note and its usage."""

    def gives_up(self, turn: Candidate) -> bool:
        limit = self.repair_tries
        return limit is not None and needs_repair(turn) and turn.repairs >= limit

    def comes_with(self, turn: Candidate) -> bool:
        is_last = turn.draft >= turn.allowance or self.gives_up(turn)
        return turn.status is Status.DONE or (is_last and not self.by_reply_only)


@dataclass
class Thread:
    first: Candidate
    last: Candidate
    """The latest turn that was planned."""
    waiting: bool = True
    """For the result of that turn."""
    ended: bool = False
    best: Candidate | None = None
    scores: Sequence[float] = ()
    """Of the best draft, by instance."""
    tokens: int = 0
    """Since it last ended."""
    member: int | None = None
    """The draft that joined the population when it last ended."""

    @property
    def reserved(self) -> int:
        """Drafts that it may still plan."""
        return 0 if self.ended else max(0, self.last.allowance - self.last.draft)

    def plan(self, turn: Candidate) -> None:
        self.last, self.waiting, self.ended = turn, True, False

    def settle(self, turn: Candidate, scores: Sequence[float], tokens: int, *, ends: bool) -> None:
        self.tokens += tokens
        if turn.status is not Status.DONE and (not self.best or merit(turn) < merit(self.best)):
            self.best, self.scores = turn, scores
        if turn.id == self.last.id:
            self.last, self.waiting, self.ended = turn, False, ends
