"""Racing: a candidate that is clearly behind the population is stopped early."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import median

from evoheur.evolution.selection.population import Member
from evoheur.scoring.job import Job

_AGAINST = 3  # members

Cutoffs = tuple[float, ...]


def cutoffs(island: Sequence[Member], size: int, margin: float) -> Cutoffs:
    """For each training instance, the score past which a newcomer is behind there."""
    members = island[:size]
    if len(members) < min(_AGAINST, size):
        return ()
    typical = map(median, zip(*(member.scores for member in members), strict=True))
    return tuple(score + margin * abs(score) for score in typical)


def raced(job: Job, cutoffs: Cutoffs) -> Job:
    """The smallest instance goes first, as the trial. The rest follow from the largest down."""
    if not cutoffs:
        return job
    cases = (job.cases[0], *job.cases[:0:-1])
    return replace(job, cases=cases, cutoffs=(cutoffs[0], *cutoffs[:0:-1]))
