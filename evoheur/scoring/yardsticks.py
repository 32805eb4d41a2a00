"""What costs are divided by. All instances of a suite have the same kind of yardstick."""

import math
from collections.abc import Sequence

from evoheur.errors import InputError
from evoheur.problems.bounds import quick_bound
from evoheur.problems.instances import NamedInstance
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.job import Case
from evoheur.scoring.judge import instance_of

BOUND = "lower bound"


def make_cases(
    spec: ProblemSpec, instances: Sequence[NamedInstance], *, bound: bool = True
) -> list[Case]:
    """The lower bound if every instance has one, so that a score reads as 1 + gap."""
    problem = spec.load()
    bounds = [quick_bound(spec, instance) if bound else None for instance in instances]
    references, name = [lower for lower in bounds if lower and lower > 0], BOUND
    if len(references) < len(instances):
        references, name = [_reference(spec, i) for i in instances], problem.reference_name
    return [
        Case(instance.name, instance.text, problem.size(instance.data), reference, lower, name)
        for instance, reference, lower in zip(instances, references, bounds, strict=True)
    ]


def with_fresh_yardsticks(spec: ProblemSpec, cases: Sequence[Case]) -> list[Case]:
    return make_cases(spec, [NamedInstance(c.name, instance_of(spec, c.text)) for c in cases])


def yardstick_of(cases: Sequence[Case]) -> str:
    """Only a run from before format 4 can have two."""
    return " or ".join(sorted({case.yardstick for case in cases}))


def _reference(spec: ProblemSpec, instance: NamedInstance) -> float:
    reference = float(spec.load().reference(instance.data))
    if not 0 < reference < math.inf:
        raise InputError(f"{spec.name}: reference() must be positive, not {reference}")
    return reference
