"""Calling a folder's `eval_func`, for the host's verdict and for the tools of a sandbox."""

import contextlib
import inspect
import math
import pickle
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

from evoheur.problems.evaluation import Infeasible, Malformed

_FAILURE = 1e10
_ZERO = "eval_func gave 0: it has rejected the answer, or found it worth nothing"


@dataclass(frozen=True)
class Conventions:
    """What a raw value means in this folder."""

    maximise: bool
    rejects_negative: bool
    rejects_zero: bool


class Rules:
    def __init__(self, eval_func: Callable[..., Any], conventions: Conventions) -> None:
        self._eval_func, self.conventions = eval_func, conventions
        parameters = inspect.signature(eval_func).parameters.values()
        self._takes_any = any(p.kind is p.VAR_KEYWORD for p in parameters)
        named = [p for p in parameters if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)]
        self._named = {p.name for p in named}
        self.required = [p.name for p in named if p.default is p.empty]
        self._constants = {p.name for p in named if isinstance(p.default, int | float)}

    def arguments(
        self, instance: Mapping[str, Any], answer: Any, hidden: Collection[str] = ()
    ) -> dict[str, Any]:
        """An answer may repeat a field that it can see. It cannot change one, or a constant."""
        if not isinstance(answer, Mapping):
            raise Malformed(f"the answer must be a dict, not {type(answer).__name__}")
        given = {str(key): value for key, value in answer.items()}
        for key in given.keys() & {*instance, *self._constants}:
            if key in hidden or key not in instance or _differs(given[key], instance[key]):
                raise Malformed(f"the answer cannot set {key!r}, which belongs to the instance")
        merged = {**given, **instance}
        if missing := [name for name in self.required if name not in merged]:
            raise Malformed(f"the answer has no {', '.join(map(repr, missing))}")
        return merged if self._takes_any else {k: merged[k] for k in self._named & merged.keys()}

    def value(self, arguments: Mapping[str, Any]) -> Any:
        """Raises Infeasible, or whatever `eval_func` does."""
        raw = self._eval_func(**arguments)
        if raw is None or raw is False:
            raise Infeasible(f"eval_func gave {raw}")
        with contextlib.suppress(TypeError):  # the host says that it is no number
            if not math.isfinite(raw) or (raw < 0 and self.conventions.rejects_negative):
                raise Infeasible(f"eval_func gave {raw}")
            if raw == 0 and self.conventions.rejects_zero:
                raise Infeasible(_ZERO)
        return raw


class _Checker:
    """It has its own copy of the instance, made afresh each time if `eval_func` changes it."""

    def __init__(self, rules: Rules, instance: Mapping[str, Any]) -> None:
        self._rules, self._instance = rules, instance
        self._harmless: dict[str, Any] | None = None
        self._mutates = False

    def value(self, answer: Any) -> float:
        if self._harmless is not None:
            return float(self._rules.value(self._rules.arguments(self._harmless, answer)))
        before = self._rules.arguments(self._instance, answer)
        after = {key: _copied(value) for key, value in before.items()}
        raw = float(self._rules.value(after))
        self._mutates = self._mutates or any(_differs(before[k], after[k]) for k in before)
        if not self._mutates:
            self._harmless = {k: after.get(k, value) for k, value in self._instance.items()}
        return raw


def tools_for(
    rules: Rules,
    instance: Mapping[str, Any],
    withheld: Collection[str],
    extra_tools: Callable[..., Any] | None,
) -> dict[str, Callable[..., Any]]:
    """They get 1 for each withheld field, which keeps answers in their order of merit."""
    instance = {**dict.fromkeys(withheld, 1), **instance}
    checker = _Checker(rules, instance)

    def is_feasible(solution: Any) -> tuple[bool, str | None]:
        """`(True, None)`, or `(False, reason)`. It runs the evaluator, and takes as long."""
        try:
            checker.value(solution)
        except Exception as error:  # noqa: BLE001 - that is how an evaluator rejects an answer
            return False, f"{type(error).__name__}: {error}"
        return True, None

    def objective(solution: Any) -> float:
        """Lower is better: the evaluator's value, or 1 ÷ that if it maximises; 1e10 on failure."""
        try:
            raw = checker.value(solution)
        except Exception:  # noqa: BLE001
            return _FAILURE
        return 1 / (raw + 1e-12) if rules.conventions.maximise else raw

    extras = extra_tools(instance) if extra_tools else {}
    return {"is_feasible": is_feasible, "objective": objective, **extras}


def _copied(value: Any) -> Any:
    is_container = isinstance(value, list | dict | set | tuple) or hasattr(value, "dtype")
    return pickle.loads(pickle.dumps(value)) if is_container else value


def _differs(one: Any, other: Any) -> bool:
    try:
        unequal: Any = one is not other and one != other
        return bool(unequal.any() if hasattr(unequal, "any") else unequal)
    except ValueError:  # arrays, nested or of unlike shapes
        return pickle.dumps(one) != pickle.dumps(other)
