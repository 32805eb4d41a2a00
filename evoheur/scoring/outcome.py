"""What came of running a heuristic on one instance, and the score that this earns."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from statistics import fmean
from typing import Any, Literal

from evoheur.problems.evaluation import Violation
from evoheur.scoring.measure import NORMALISED, RAW, Measure

Status = Literal["ok", "infeasible", "malformed", "error", "timeout", "memory", "unjudged"]

_PLAIN_UP_TO = 100.0
INFEASIBLE = 1000.0
FAILED = 3000.0


@dataclass(frozen=True)
class Outcome:
    instance: str
    status: Status
    seconds: float = 0.0
    objective: float | None = None
    """The cost or value, computed on the host; None unless the status is `ok`."""
    score: float = FAILED
    """Lower is better, until it is `published`."""
    bound: float | None = None
    components: Mapping[str, float] = field(default_factory=dict)
    violation_count: int = 0
    violations: tuple[Violation, ...] = ()
    """The first few of each rule."""
    message: str = ""
    traceback: str = ""
    output: str = ""
    """What it printed: `warmup_output`, and then `solve_output`."""
    curve: tuple[tuple[float, float], ...] = ()
    """Seconds and cost of each improvement that the heuristic submitted or returned."""
    overran: bool = False
    """It was stopped at the deadline, and its best submission counted."""
    load_seconds: float = 0.0
    seed: int = 0
    sandbox: str = ""
    variant: Mapping[str, Any] = field(default_factory=dict)
    solution: Any = field(default=None, repr=False)
    warmup_output: str = ""
    """What loading the file and `warmup` printed: head and tail, with any cut marked."""
    yardstick: str = ""
    """The name of what its cost was divided by."""
    cpu_seconds: float | None = None
    """None where the kernel does not tell."""
    disturbed: str = ""
    """Why the machine may have decided this result, such as `starved of CPU`; else empty."""
    maximise: bool = False
    best_known: float | None = None
    normalised: float | None = None
    """A task folder's own score."""
    weight: float = 1.0
    """In a mean. A task folder gives each file the same weight, however many cases it holds."""

    @property
    def measure(self) -> Measure:
        return Measure(self.yardstick, self.maximise)

    @property
    def shown_score(self) -> float:
        if self.status != "ok":
            return 0.0 if self.measure.higher else self.score
        if self.yardstick in (NORMALISED, RAW):
            return (self.objective if self.yardstick == RAW else self.normalised) or 0.0
        return self.measure.shown(self.score)

    @property
    def solve_output(self) -> str:
        """What it printed on this instance, cut in the same way."""
        return self.output.removeprefix(self.warmup_output)

    @property
    def gap(self) -> float | None:
        """How far it falls short of the best-known value, or else of the bound, as a share."""
        if self.objective is None:
            return None
        if self.normalised is not None:
            return 1 - self.normalised
        if self.best_known == self.objective:
            return 0.0
        target = self.best_known if self.best_known is not None else max(self.bound or 0, 0)
        if not target:
            return None
        excess = self.objective / target - 1
        return 0.0 - excess if self.maximise == (target > 0) else excess


def published(outcome: Outcome) -> Outcome:
    """With its score in the user's own sense and units. It must not be ranked after that."""
    return replace(outcome, score=outcome.shown_score)


def mean_published(outcomes: Sequence[Outcome]) -> float | None:
    """None after a failure, unless that counts as 0."""
    if failures_in(outcomes) and not outcomes[0].measure.higher:
        return None
    return sum(outcome.score * outcome.weight for outcome in outcomes) / len(outcomes)


def mean_objective(outcomes: Sequence[Outcome]) -> float | None:
    """None after a failure."""
    return _weighted([outcome.objective for outcome in outcomes], outcomes)


def mean_gap(outcomes: Sequence[Outcome]) -> float | None:
    """None unless each has a gap."""
    return _weighted([outcome.gap for outcome in outcomes], outcomes)


def _weighted(values: Sequence[float | None], outcomes: Sequence[Outcome]) -> float | None:
    known = [value for value in values if value is not None]
    if not known or len(known) < len(values):
        return None
    return fmean(known, [outcome.weight for outcome in outcomes])


def mean_shown(outcomes: Sequence[Outcome]) -> float:
    solved = sum(outcome.score for outcome in outcomes if outcome.status == "ok")
    failed = sum(outcome.score for outcome in outcomes if outcome.status != "ok")
    return outcomes[0].measure.mean(solved, failed, len(outcomes))


def feasible_score(objective: float, reference: float) -> float:
    """Cost ÷ reference, squeezed beyond ±100 so that it stays in order and below INFEASIBLE."""
    ratio = objective / reference
    if abs(ratio) <= _PLAIN_UP_TO:
        return ratio
    return math.copysign(_PLAIN_UP_TO * (2 - _PLAIN_UP_TO / abs(ratio)), ratio)


def remark(outcome: Outcome) -> str:
    """What a table says beside it."""
    said = "overran; its best submission counts" if outcome.overran else outcome.message
    return "; ".join(filter(None, (outcome.disturbed, said)))


def in_words(statuses: Mapping[str, int]) -> str:
    """The failures among these counts, such as `2 timeout, 1 error of 18`; empty if none."""
    failures = [f"{count} {status}" for status, count in statuses.items() if status != "ok"]
    return f"{', '.join(failures)} of {sum(statuses.values())}" if failures else ""


def failures_in(outcomes: Iterable[Outcome]) -> str:
    return in_words(Counter(outcome.status for outcome in outcomes))


def infeasible_score(violations: int) -> float:
    return INFEASIBLE * (1 + violations / (violations + 100))
