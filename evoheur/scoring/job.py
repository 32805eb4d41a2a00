"""A unit of scoring as plain data, which can be sent to another machine."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from evoheur.files.exact import exact
from evoheur.problems.registry import ProblemSpec
from evoheur.problems.tasks.folder import CASE
from evoheur.programs.modules import Sources
from evoheur.scoring.measure import NORMALISED, Measure
from evoheur.scoring.outcome import Outcome, feasible_score

EVALUATOR_SECONDS = 30.0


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
    secret: str = ""
    """The fields that stay on the host."""
    best_known: float | None = None
    maximise: bool = False
    weight: float = 1.0

    @property
    def measure(self) -> Measure:
        return Measure(self.yardstick, self.maximise)

    @property
    def withheld(self) -> list[str]:
        return [field for field in exact.loads(self.secret or "{}") if field != CASE]

    def score(self, objective: float, normalised: float | None = None) -> float:
        """Lower is better, and the weight is in it, so that plain means are right."""
        if self.yardstick == NORMALISED:
            return self.weight * feasible_score(-(normalised or 0), 1)
        return self.weight * feasible_score(
            -objective if self.maximise else objective, self.reference
        )

    def labelled(self, outcome: Outcome) -> Outcome:
        facts = ("bound", "yardstick", "best_known", "maximise", "weight")
        return replace(outcome, instance=self.name, **{n: getattr(self, n) for n in facts})


def modules_in(cases: Sequence[Case]) -> list[str]:
    """Those that reading the instances imports."""
    has_arrays = any('{"$array":' in case.text for case in cases)
    return [*(["numpy"] if has_arrays else []), *packages_in(cases)]


def packages_in(cases: Sequence[Case]) -> tuple[str, ...]:
    """Those that it takes to read the instances."""
    return ("networkx",) if any('{"$graph":' in case.text for case in cases) else ()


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
    packages: tuple[str, ...] = ()
    """Those that the user grants."""
    helpers: Sources = ()
    evaluator_limit: float = EVALUATOR_SECONDS

    def should_stop(self, outcomes: Sequence[Outcome]) -> bool:
        """To lose a race, it must be behind both with and without its first case."""
        if self.trial and outcomes[0].status != "ok":
            return True
        behind = [o.score - cutoff for o, cutoff in zip(outcomes, self.cutoffs, strict=False)]
        return sum(behind) > 0 and sum(behind[1:]) > 0
