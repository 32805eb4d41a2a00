"""Jobs that need no sandbox: checking a solution, bounding and generating instances."""

import contextlib
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.files.data import read_json, without_numpy
from evoheur.files.exact import exact
from evoheur.files.records import validated
from evoheur.problems.bounds import bound_name, has_bound, lower_bound
from evoheur.problems.evaluation import Evaluation, Malformed
from evoheur.problems.instances import Places, generated, instances_to_score, read_instance
from evoheur.problems.named import NamedInstance, Overrides, named, seen_by_heuristics
from evoheur.problems.protocol import function_of
from evoheur.problems.registry import DEFAULT_PROBLEM, GivenProblem, ProblemSpec
from evoheur.scoring.evaluator.handle import Evaluator
from evoheur.scoring.evaluator.verdicts import Unjudged
from evoheur.scoring.job import EVALUATOR_SECONDS
from evoheur.scoring.options import ScoringOptions

FileOrData = str | Path | Mapping[Any, Any]


def check(
    instance: FileOrData,
    solution: FileOrData,
    *,
    problem: GivenProblem = DEFAULT_PROBLEM,
    overrides: Overrides = None,
    evaluator_limit: float = EVALUATOR_SECONDS,
) -> Evaluation:
    """The cost of a solution and every rule that it breaks. Each may be a file or a dict."""
    spec = ProblemSpec.find(problem)
    found = find_instance(spec, instance, overrides)
    return verdict(spec, found, load_solution(spec, solution), solution, evaluator_limit)


def bound(
    instances: Places = (), *, problem: GivenProblem = DEFAULT_PROBLEM, overrides: Overrides = None
) -> dict[str, float | None]:
    """What no answer can beat, by instance name."""
    spec = ProblemSpec.find(problem)
    require_bound(spec)
    found = instances_to_score(spec.load(), instances, overrides)
    return {instance.name: lower_bound(spec, instance) for instance in found}


def generate(
    size: str | int,
    seed: int = 0,
    *,
    problem: GivenProblem = DEFAULT_PROBLEM,
    overrides: Overrides = None,
) -> dict[str, Any]:
    """A whole instance, as a dict."""
    loaded = ProblemSpec.find(problem).load()
    instance = generated(loaded, str(size).strip(), without_numpy(seed), overrides)
    data = seen_by_heuristics(loaded, instance.text)
    return data | exact.loads(instance.secret) if instance.secret else data


def require_bound(spec: ProblemSpec) -> None:
    if not has_bound(spec):
        raise InputError(f"the problem {spec.load().name} has no {bound_name(spec)}")


def find_instance(spec: ProblemSpec, instance: FileOrData, overrides: Overrides) -> NamedInstance:
    if isinstance(instance, str | Path):
        return read_instance(spec.load(), instance, overrides)
    data = dict(instance) if isinstance(instance, Mapping) else instance
    return named(spec.load(), "given", data, overrides)


def load_solution(spec: ProblemSpec, solution: FileOrData) -> Any:
    """As it would come from a sandbox, where the problem takes exact data."""
    if function := function_of(spec.load()):
        raise InputError(f"{spec.name} has no solutions to check: score a file with {function}")
    is_exact = not spec.load().instance_model
    if isinstance(solution, str | Path):
        return read_json(Path(solution).expanduser(), exactly=is_exact)
    if hasattr(solution, "to_solution"):
        solution = solution.to_solution()
    try:
        return (
            exact.loads(exact.dumps(solution), answer=True) if is_exact else without_numpy(solution)
        )
    except ValueError as error:
        raise InputError(f"the solution: malformed: {error}") from None


def verdict(
    spec: ProblemSpec, instance: NamedInstance, solution: Any, origin: FileOrData, limit: object
) -> Evaluation:
    """Plain JSON turns integer keys into text, so a file that fails is tried with integers."""
    evaluator = Evaluator(
        spec, validated(ScoringOptions, {"evaluator_limit": limit}).evaluator_limit
    )
    name = origin if isinstance(origin, str | Path) else "the solution"
    readings = [solution]
    if not spec.load().instance_model:
        if not exact.is_finite(solution):
            raise InputError(f"{name}: malformed: the answer holds NaN or an infinity")
        keyed = _with_integer_keys(solution) if isinstance(origin, str | Path) else solution
        if exact.dumps(keyed) != exact.dumps(solution):
            readings.append(keyed)
    for reading in readings[:-1]:
        with contextlib.suppress(Malformed, Unjudged):
            if (found := evaluator.evaluate(instance.text, instance.secret, reading)).feasible:
                return found
    try:
        return evaluator.evaluate(instance.text, instance.secret, readings[-1])
    except Malformed as error:
        raise InputError(f"{name}: malformed: {error}") from None
    except Unjudged as error:
        raise InputError(str(error)) from None


def _with_integer_keys(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_with_integer_keys, value))
    if not isinstance(value, dict):
        return value
    is_numbered = all(isinstance(key, str) and re.fullmatch(r"-?\d{1,18}", key) for key in value)
    return {int(k) if is_numbered else k: _with_integer_keys(item) for k, item in value.items()}
