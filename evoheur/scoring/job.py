"""A unit of scoring as plain data, which can be sent to another machine."""

from collections.abc import Sequence
from dataclasses import dataclass

from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.outcome import Outcome


@dataclass(frozen=True)
class Case:
    """An instance with its fixed yardsticks."""

    name: str
    text: str
    size: int
    reference: float
    bound: float | None
    yardstick: str = "reference cost"
    """The name of `reference`."""


@dataclass(frozen=True)
class Job:
    problem: ProblemSpec
    source: str
    cases: tuple[Case, ...]
    time_limit: float
    grace: float
    load_limit: float
    tools: str = "fast"
    seed: int = 0
    imports: tuple[str, ...] = ()
    """What the source may import beyond its tools level, as `imported` names it."""
    trial: bool = False
    """Stop if the first case fails."""
    cutoffs: tuple[float, ...] = ()
    """For each case, the score past which the heuristic is behind there."""
    ancestors: tuple[str, ...] = ()
    """The sources of the programs that this one descends from, nearest first."""
    has_loaded: bool = False
    """It has loaded in time before, so a load that is late is suspect."""

    def should_stop(self, outcomes: Sequence[Outcome]) -> bool:
        """To lose a race, it must be behind both with and without its first case."""
        if self.trial and outcomes[0].status != "ok":
            return True
        behind = [o.score - cutoff for o, cutoff in zip(outcomes, self.cutoffs, strict=False)]
        return sum(behind) > 0 and sum(behind[1:]) > 0
