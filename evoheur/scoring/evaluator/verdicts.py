"""Calling `evaluate`, and telling a verdict on the answer from a fault of the evaluator."""

import sys
from collections.abc import Callable, Mapping
from typing import Any

from evoheur.errors import InputError
from evoheur.problems.belongings import from_folder
from evoheur.problems.evaluation import Evaluation, Infeasible, Malformed, Normalised, Violation
from evoheur.problems.faults import fault_in
from evoheur.problems.registry import ProblemSpec

_PLAIN_RULE = "feasibility"


class Unjudged(Exception):
    """The evaluator failed, so nothing is known of the answer."""


class Stalled(Unjudged):
    """It passed its time limit."""


def verdict(spec: ProblemSpec, instance: Callable[[], Any], solution: Any) -> Evaluation:
    """`instance` makes a new copy. Raises Malformed, Unjudged or InputError."""
    problem = spec.load()
    try:
        result = from_folder(spec.settle(), lambda: problem.evaluate(instance(), solution))
    except Malformed:
        raise
    except Infeasible as error:
        return Evaluation(0.0, {}, (Violation(_PLAIN_RULE, str(error)),))
    except (Exception, SystemExit) as error:
        if spec.is_bundled:
            raise
        if lack := _lack(spec, instance, solution, error):
            raise Malformed(f"{lack} ({fault_in(spec.name, error)})") from None
        raise Unjudged(f"the evaluator failed: {fault_in(spec.name, error)}") from None
    return _in_plain_numbers(spec.name, result)


def summary_of(evaluation: Evaluation, counts: Mapping[str, int]) -> str:
    if list(counts) == [_PLAIN_RULE]:
        return evaluation.violations[0].message or "breaks a rule"
    return "breaks " + ", ".join(f"{rule} ×{count}" for rule, count in counts.items())


def _lack(spec: ProblemSpec, instance: Callable[[], Any], solution: Any, error: object) -> str:
    """The answer is at fault if there is none, or if it lacks a key that the statement asks for."""
    if solution is None:
        return "there is no answer: solve returned None"
    key = error.args[0] if isinstance(error, KeyError) and error.args else None
    is_asked_for = isinstance(key, str) and key in (spec.load().statement or key)
    if not (is_asked_for and isinstance(solution, dict) and key not in solution):
        return ""
    try:
        spec.load().evaluate(instance(), {**solution, key: None})
    except Exception as again:  # noqa: BLE001 - only the same fault matters
        if isinstance(again, KeyError) and again.args == (key,):
            return ""
    return f"the answer has no {key!r}"


def _in_plain_numbers(origin: str, result: Any) -> Evaluation:
    if not isinstance(result, Evaluation):
        if result is None or isinstance(result, bool | str | Mapping):
            raise InputError(
                f"{origin}: evaluate() must return a number or an evoheur.Evaluation, "
                f"not {result!r:.60}"
            )
        result = Evaluation(result)
    try:
        violations = tuple(
            Violation(str(v.rule), str(v.message), {str(k): int(at) for k, at in v.where.items()})
            for v in result.violations
        )
        terms = dict(result.components)
    except (AttributeError, TypeError, ValueError) as error:
        raise InputError(f"{origin}: evaluate() gave a misshapen Evaluation: {error}") from None
    objective = _number(origin, "the cost", result.objective)
    components = {str(name): _number(origin, f"the term {name}", terms[name]) for name in terms}
    if violations:  # the cost does not count, and is often given as infinite
        objective = objective if _is_finite(objective) else 0.0
        return Evaluation(
            objective, {n: c for n, c in components.items() if _is_finite(c)}, violations
        )
    normalised = getattr(result, "normalised", 0)
    if not all(map(_is_finite, [objective, normalised, *components.values()])):
        raise Malformed("its cost is not a finite number")
    if isinstance(result, Normalised):
        return Normalised(objective, components, normalised=normalised)
    return Evaluation(objective, components)


def _number(origin: str, what: str, value: Any) -> float:
    try:
        if not isinstance(value, str | bytes):
            return float(value.item() if getattr(value, "size", 0) == 1 else value)
    except OverflowError:  # an int may be past any float
        return float("inf")
    except (TypeError, ValueError):
        pass
    shown = " ".join(repr(value).split())[:60]
    raise InputError(f"{origin}: {what} must be one number, but evaluate() gave {shown}")


def _is_finite(number: float) -> bool:
    return abs(number) <= sys.float_info.max
