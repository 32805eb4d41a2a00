"""Records results, reports progress, and controls when the planner gets to see a result."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace

from evoheur.evolution.budget import Budget
from evoheur.evolution.context import Context
from evoheur.evolution.planner import Planner
from evoheur.scoring.outcome import Outcome
from evoheur.store.records import PENDING, Candidate
from evoheur.store.standings import merit

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Progress:
    """Rides on log records as `progress`, for a live display."""

    fraction: float
    text: str


class Ledger:
    """With `in_order`, candidate n is planned from exactly the results up to n − 2.

    So its call overlaps the scoring of n − 1, and yet no decision depends on which ends first.
    """

    def __init__(
        self, context: Context, planner: Planner, budget: Budget, *, in_order: bool
    ) -> None:
        self._context, self._planner, self._budget = context, planner, budget
        self._in_order = in_order
        self._reopened = False
        stored = context.run.candidates()
        self.last_id = stored[-1].id if stored else 0
        self.proposals = sum(candidate.is_proposal for candidate in stored)
        self.open = {candidate.id for candidate in stored if candidate.status in PENDING}
        self._starts = [candidate.id for candidate in stored if candidate.author == "start"]
        self._unseen = {c.id: c for c in stored if c.status not in PENDING}
        self._best = min((c for c in stored if c.status == "ok"), key=merit, default=None)
        for candidate in stored:
            planner.planned(candidate)

    def planned(self, candidate: Candidate) -> None:
        if not self._reopened:  # the finalists of an earlier finish no longer lead
            self._context.run.save_meta(finalists=[])
            self._reopened = True
        self.last_id = candidate.id
        self.proposals += candidate.is_proposal
        self.open.add(candidate.id)
        self._planner.planned(candidate)

    def show_for(self, id: int, parents: Sequence[int]) -> bool:
        """Show the planner what candidate `id` may be planned from, unless some is awaited."""
        upto = max([id - 2, *self._starts, *parents])
        needed = {open for open in self.open if open <= upto} if self._in_order else set()
        if needed or self.open.intersection([*self._starts, *parents]):
            return False
        self.show(upto if self._in_order else id)
        return True

    def show(self, upto: int) -> None:
        run = self._context.run
        for id in sorted(id for id in self._unseen if id <= upto):
            reply = run.reply(id)
            scores = [outcome.score for outcome in run.outcomes(id, "train")]
            self._planner.settled(self._unseen.pop(id), scores, reply.usage.tokens if reply else 0)

    def settle(
        self, candidate: Candidate, outcomes: Sequence[Outcome] = (), source: str | None = None
    ) -> None:
        run = self._context.run
        candidate = replace(candidate, elapsed=self._budget.elapsed)
        record = candidate.status == "ok" and (
            not self._best or merit(candidate) < merit(self._best)
        )
        if outcomes:
            run.save_outcomes(candidate, "train", outcomes, solutions=record)
        else:
            run.save(candidate, source)
        if record:
            self._best = candidate
            self._context.write_best(candidate)
        self.open.remove(candidate.id)
        self._unseen[candidate.id] = candidate
        log.info("%s", summary(candidate, record=record), extra={"progress": self._progress()})

    def _progress(self) -> Progress:
        settled = max(0, self.proposals - len(self.open))
        parts = [f"{settled} tried"]
        parts += [f"best {self._best.score:.4f} (#{self._best.id})"] if self._best else []
        parts += [f"{self._budget.tokens:,} tokens"] * bool(self._budget.tokens)
        parts += [f"cost {self._budget.money:.2f}"] * bool(self._budget.money)
        return Progress(self._budget.fraction(settled), ", ".join(parts))


def summary(candidate: Candidate, *, record: bool = False) -> str:
    parents = ",".join(map(str, candidate.parents))
    head = f"#{candidate.id} {candidate.operator}{f' of {parents}' if parents else ''}"
    if candidate.status != "ok":
        return f"{head}: {candidate.status}: {candidate.note.partition(chr(10))[0][:140]}"
    return f"{head}: {candidate.score:.4f} in {candidate.seconds:.2f} s{', new best' * record}"
