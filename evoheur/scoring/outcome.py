"""What came of running a heuristic on one instance, and the score that this earns."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from evoheur.problems.bounds import gap
from evoheur.problems.evaluation import Violation

Status = Literal["ok", "infeasible", "malformed", "error", "timeout", "memory"]

_PLAIN_UP_TO = 100.0
INFEASIBLE = 1000.0
FAILED = 3000.0


@dataclass(frozen=True)
class Outcome:
    instance: str
    status: Status
    seconds: float = 0.0
    objective: float | None = None
    """The cost, computed on the host; None unless the status is `ok`."""
    score: float = FAILED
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

    @property
    def solve_output(self) -> str:
        """What it printed on this instance, cut in the same way."""
        return self.output.removeprefix(self.warmup_output)

    @property
    def gap(self) -> float | None:
        """Cost ÷ bound − 1."""
        return gap(self.objective, self.bound)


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
