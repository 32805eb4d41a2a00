"""What an evaluator says about a solution. Sandboxes import this too."""

from collections.abc import Mapping
from dataclasses import dataclass, field


class Malformed(ValueError):
    """The answer does not have a solution's shape, so no rule can be checked."""


class Infeasible(ValueError):
    """The answer breaks a rule. It is short for an `Evaluation` with one violation."""


@dataclass(frozen=True)
class Violation:
    """One broken rule. `where` locates it, such as `{"vessel": 3, "tug": 1, "period": 7}`."""

    rule: str
    message: str
    where: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Evaluation:
    """The cost, its named terms and every violation. The cost only counts if there are none."""

    objective: float
    components: Mapping[str, float] = field(default_factory=dict)
    violations: tuple[Violation, ...] = ()

    @property
    def feasible(self) -> bool:
        return not self.violations


@dataclass(frozen=True)
class Normalised(Evaluation):
    """With a task folder's own score, in which higher is better and 1 is the best known."""

    normalised: float = 0.0
