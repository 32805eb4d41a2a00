"""Racing: a candidate that is clearly behind the population is stopped early."""

from collections.abc import Sequence
from statistics import fmean, median

from evoheur.evolution.selection.population import Member

_FROM = 2  # instances
_AGAINST = 3  # members

Cutoffs = tuple[float | None, ...]


def cutoffs(island: Sequence[Member], size: int, margin: float) -> Cutoffs:
    """After each instance but the last, the mean score past which a newcomer is behind."""
    members = island[:size]
    if len(members) < min(_AGAINST, size):
        return ()
    count = len(members[0].scores)
    typical = [median(fmean(m.scores[:k]) for m in members) for k in range(1, count + 1)]
    return tuple(
        score + margin * abs(score) if _FROM <= k < count else None
        for k, score in enumerate(typical, 1)
    )
