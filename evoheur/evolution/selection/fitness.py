"""From a candidate's outcomes to its status, score and fitness."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from evoheur.scoring.outcome import FAILED, Outcome
from evoheur.store.records import Candidate, Split, Status
from evoheur.store.run import Run

_MOST_CHARGE = 100  # so that no charge outweighs a broken rule


@dataclass(frozen=True)
class Fitness:
    runtime_weight: float
    time_limit: float
    instances: int
    """How many the split has."""
    flat_charge: bool = False
    """As in runs from before format 4, the charge for runtime does not grow with the score."""

    def of(self, outcomes: Sequence[Outcome]) -> float:
        """The charge is a share of the score, so it is the same share of cost by any yardstick."""
        share = fmean(outcome.seconds for outcome in outcomes) / self.time_limit
        solved = [outcome.score for outcome in outcomes if outcome.status == "ok"]
        scale = abs(fmean(solved)) if solved and not self.flat_charge else 1
        charge = min(self.runtime_weight * scale, _MOST_CHARGE) * share
        return fmean(outcome.score for outcome in outcomes) + charge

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


def fitness_on(run: Run, split: Split) -> Fitness:
    settings, count = run.settings, run.count(split)
    limit = None if split is Split.TRAIN else settings.scoring.test_time_limit
    weight, flat = settings.selection.runtime_weight, run.header.flat_charge
    return Fitness(weight, limit or settings.scoring.time_limit, count, flat)


def unparsable(candidate: Candidate, reason: str) -> Candidate:
    """As if it had failed the trial, with no sandbox spent on it."""
    worst = 2 * FAILED
    return replace(candidate, status=Status.ERROR, note=reason, score=worst, fitness=worst)
