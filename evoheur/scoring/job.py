"""A unit of scoring as plain data, which can be sent to another machine."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from evoheur.errors import InputError
from evoheur.problems.bounds import quick_bound
from evoheur.problems.instances import NamedInstance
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


def make_case(spec: ProblemSpec, instance: NamedInstance, *, bound: bool = True) -> Case:
    """The reference is the lower bound where there is one, so that a score reads as 1 + gap."""
    problem = spec.load()
    lower = quick_bound(spec, instance) if bound else None
    reference = lower if lower and lower > 0 else float(problem.reference(instance.data))
    if not 0 < reference < float("inf"):
        raise InputError(f"{spec.name}: reference() must be positive, not {reference}")
    return Case(instance.name, instance.text, problem.size(instance.data), reference, lower)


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
    cutoffs: tuple[float | None, ...] = ()
    """Stop if the mean score after case i is above cutoffs[i]."""
    ancestors: tuple[str, ...] = ()
    """The sources of the programs that this one descends from, nearest first."""

    def should_stop(self, outcomes: Sequence[Outcome]) -> bool:
        if self.trial and outcomes[0].status != "ok":
            return True
        cutoff = self.cutoffs[len(outcomes) - 1] if self.cutoffs else None
        return cutoff is not None and fmean(outcome.score for outcome in outcomes) > cutoff
