"""Jobs that need no sandbox: checking a solution, bounding and generating instances."""

import contextlib
import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.files.data import read_json, without_numpy
from evoheur.files.exact import exact
from evoheur.files.paths import given_path
from evoheur.files.records import quoted, validated
from evoheur.problems.bounds import bound_name, has_bound, lower_bound
from evoheur.problems.evaluation import Evaluation, Malformed
from evoheur.problems.instances import Places, generated, instances_to_score, read_instance
from evoheur.problems.named import NamedInstance, Overrides, named, seen_by_heuristics
from evoheur.problems.protocol import function_of
from evoheur.problems.registry import DEFAULT_PROBLEM, GivenProblem, ProblemSpec
from evoheur.problems.solution_files import as_meant
from evoheur.scoring.evaluator.handle import Evaluator
from evoheur.scoring.evaluator.verdicts import Stalled, Unjudged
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
    return verdict(spec, found, load_solution(spec, solution), solution, evaluator_limit)[0]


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
    seed = without_numpy(seed)
    for name, value in (("size", size), ("seed", seed)):
        if isinstance(value, int | float) and not abs(value) <= sys.float_info.max:
            raise InputError(f"{name}: expected a finite number, got {quoted(value)}")
    loaded = ProblemSpec.find(problem).load()
    instance = generated(loaded, str(size).strip(), seed, overrides)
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
        return read_json(given_path(solution), exactly=is_exact)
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
) -> tuple[Evaluation, Any]:
    """With the solution as it was read."""
    evaluator = Evaluator(
        spec, validated(ScoringOptions, {"evaluator_limit": limit}).evaluator_limit
    )
    is_file, is_exact = isinstance(origin, str | Path), not spec.load().instance_model
    name = origin if is_file else "the solution"
    if is_exact and not exact.is_finite(solution):
        raise InputError(f"{name}: malformed: the answer holds NaN or an infinity")

    def evaluate(reading: Any) -> Evaluation:
        try:
            return evaluator.evaluate(instance.text, instance.secret, reading)
        except Stalled as error:  # no other reading is worth that wait
            raise InputError(str(error)) from None

    def judge(reading: Any) -> tuple[Evaluation, Any]:
        """Plain JSON turns integer keys into text, so a file that fails is tried with integers."""
        keyed = _with_integer_keys(reading) if is_exact else reading
        if is_exact and exact.dumps(keyed) != exact.dumps(reading):
            with contextlib.suppress(Malformed, Unjudged):
                if (found := evaluate(reading)).feasible:
                    return found, reading
        return evaluate(keyed), keyed

    try:
        if is_file:
            return as_meant(solution, name, judge, (Malformed, Unjudged))
        return evaluate(solution), solution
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
