"""An arm's best training score so far, as a mean and a spread over its runs."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, stdev

from evoheur.experiments.findings.arms import Readings, scale_of
from evoheur.experiments.findings.runs import Scale, Trace
from evoheur.store.records import Split


@dataclass(frozen=True)
class Point:
    """In the scores that rank. It holds until the next."""

    at: float
    scores: list[float]

    @property
    def mean(self) -> float:
        return fmean(self.scores)

    @property
    def sd(self) -> float:
        return stdev(self.scores) if len(self.scores) > 1 else 0.0


def band(traces: Sequence[Trace]) -> list[Point]:
    """From where every run has a feasible candidate. A run that has ended keeps its last score."""
    if not traces or not all(trace.steps for trace in traces):
        return []
    start, end = max(t.steps[0][0] for t in traces), max(trace.end for trace in traces)
    places = sorted({end, *(at for trace in traces for at, _ in trace.steps if at >= start)})
    return [Point(at, [_score_at(trace, at) for trace in traces]) for at in places]


def by_training(readings: Readings) -> dict[Scale, list[str]]:
    """The arms whose training scores may share a chart."""
    groups: dict[Scale, list[str]] = {}
    for arm, own in readings.items():
        if scale := scale_of(own, Split.TRAIN):
            groups.setdefault(scale, []).append(arm)
    return groups


def _score_at(trace: Trace, at: float) -> float:
    return trace.steps[bisect_right(trace.steps, at, key=lambda step: step[0]) - 1][1]
