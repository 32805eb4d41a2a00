"""From a candidate's outcomes to its status, score and fitness."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from evoheur.scoring.outcome import FAILED, Outcome
from evoheur.store.records import Candidate, Status


@dataclass(frozen=True)
class Fitness:
    runtime_weight: float
    time_limit: float
    instances: int
    """How many there are to train on."""

    def of(self, outcomes: Sequence[Outcome]) -> float:
        share = fmean(outcome.seconds for outcome in outcomes) / self.time_limit
        return fmean(outcome.score for outcome in outcomes) + self.runtime_weight * share

    def rated(self, candidate: Candidate, outcomes: Sequence[Outcome]) -> Candidate:
        """Stopping early adds the worst score there is, so numbers and ranks always agree."""
        finished = len(outcomes) == self.instances
        penalty = 0 if finished else FAILED
        worst = max(outcomes, key=lambda outcome: outcome.score)
        status = Status(worst.status)
        note = f"{worst.instance}: {worst.message}" if worst.message else ""
        if status is Status.OK and not finished:
            status = Status.BEHIND
            note = f"stopped after {len(outcomes)} of {self.instances} instances"
        return replace(
            candidate,
            status=status,
            note=note,
            finished=finished,
            score=penalty + fmean(outcome.score for outcome in outcomes),
            seconds=fmean(outcome.seconds for outcome in outcomes),
            fitness=penalty + self.of(outcomes),
        )


def unparsable(candidate: Candidate, reason: str) -> Candidate:
    """As if it had failed the trial, with no sandbox spent on it."""
    worst = 2 * FAILED
    return replace(candidate, status=Status.ERROR, note=reason, score=worst, fitness=worst)
