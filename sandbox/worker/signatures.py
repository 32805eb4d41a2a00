"""Calling `solve` and `warmup` in whichever of their forms a heuristic has."""

import inspect
import time
from collections.abc import Callable, Collection, Generator, Mapping
from typing import Any

_STANDARD = ("instance", "tools", "time_limit_s")
_NO_SAMPLE = "note: this problem has no sample instance, so only a warmup() with no arguments runs"


def call_solve(
    solve: Any,
    parameters: Mapping[str, inspect.Parameter],
    instance: Any,
    tools: dict[str, Any],
    limit: float,
    withheld: Collection[str],
) -> object:
    """Tell the three-argument form from `solve(instance)` and `solve(**instance)`.

    A parameter that names a withheld field gets None.
    """
    kinds = [p.kind for p in parameters.values()]
    values = dict(zip(_STANDARD, (instance, tools, limit), strict=True))
    if isinstance(instance, dict):
        takes_any = inspect.Parameter.VAR_KEYWORD in kinds
        first = next(iter(parameters), None)
        if first in instance or first in withheld or (takes_any and len(parameters) == 1):
            needed = (n for n, p in parameters.items() if n in withheld and p.default is p.empty)
            named = dict.fromkeys(needed)
            named |= {k: v for k, v in instance.items() if takes_any or k in parameters}
            return solve(**named, **{key: values[key] for key in _STANDARD if key in parameters})
    if inspect.Parameter.VAR_POSITIONAL in kinds:
        return solve(instance, tools, limit)
    positional = [n for n, p in parameters.items() if p.kind <= p.POSITIONAL_OR_KEYWORD]
    values |= {"time_limit": limit}
    leading = [values.get(n, values[s]) for n, s in zip(positional, _STANDARD, strict=False)]
    rest = parameters.keys() & values.keys() - set(positional[:3])
    return solve(*leading, **{key: values[key] for key in rest})


def drain(
    answers: Generator[object, None, object], submit: Callable[[object], None], deadline: float
) -> object:
    """Submit what it yields, until it returns or its time is up."""
    while True:
        try:
            answer = next(answers)
        except StopIteration as end:
            return end.value
        if answer is not None:
            submit(answer)
        if time.monotonic() >= deadline:
            return None


def call_warmup(warmup: Any, arguments: tuple[Any, ...]) -> None:
    signature = inspect.signature(warmup)
    if not arguments:
        try:
            signature.bind()
        except TypeError:
            print(_NO_SAMPLE)
            return
    warmup(*arguments[: len(signature.parameters)])
