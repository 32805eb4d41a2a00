"""Jobs that need no sandbox: checking a solution, bounding and generating instances."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.files.data import read_json
from evoheur.problems.bounds import has_bound, lower_bound
from evoheur.problems.evaluation import Evaluation, Malformed
from evoheur.problems.instances import (
    Overrides,
    Places,
    generated,
    instances_or_suite,
    overridden,
    read_instance,
)
from evoheur.problems.registry import DEFAULT_PROBLEM, ProblemSpec
from evoheur.scoring.judge import evaluate

FileOrData = str | Path | Mapping[Any, Any]


def check(
    instance: FileOrData,
    solution: FileOrData,
    *,
    problem: str | Path = DEFAULT_PROBLEM,
    overrides: Overrides = None,
) -> Evaluation:
    """The cost of a solution and every rule that it breaks. Each may be a file or a dict."""
    spec = ProblemSpec.find(problem)
    model = load_instance(spec, instance, overrides)
    return verdict(spec, model, load_solution(solution), solution)


def bound(
    instances: Places = (), *, problem: str | Path = DEFAULT_PROBLEM, overrides: Overrides = None
) -> dict[str, float | None]:
    """A lower bound on each instance's cost, by instance name."""
    spec = ProblemSpec.find(problem)
    require_bound(spec)
    named = instances_or_suite(spec.load(), instances, "test", overrides)
    return {instance.name: lower_bound(spec, instance) for instance in named}


def generate(
    size: str | int,
    seed: int = 0,
    *,
    problem: str | Path = DEFAULT_PROBLEM,
    overrides: Overrides = None,
) -> dict[str, Any]:
    """An instance, as the dict that a heuristic receives."""
    instance = generated(ProblemSpec.find(problem).load(), str(size).strip(), seed, overrides)
    return instance.data.model_dump(mode="json")


def require_bound(spec: ProblemSpec) -> None:
    if not has_bound(spec):
        raise InputError(f"the problem {spec.load().name} has no lower bound")


def load_instance(spec: ProblemSpec, instance: FileOrData, overrides: Overrides) -> Any:
    if isinstance(instance, str | Path):
        return read_instance(spec.load(), Path(instance).expanduser(), overrides).data
    return overridden(spec.load(), dict(instance), overrides)


def load_solution(solution: FileOrData) -> Any:
    if not isinstance(solution, str | Path):
        return solution
    return read_json(Path(solution).expanduser())


def verdict(spec: ProblemSpec, instance: Any, solution: Any, origin: FileOrData) -> Evaluation:
    try:
        return evaluate(spec, instance, solution)
    except Malformed as error:
        name = origin if isinstance(origin, str | Path) else "the solution"
        raise InputError(f"{name}: malformed: {error}") from None
