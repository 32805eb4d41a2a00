"""Other ways to read a solution file, for when the evaluator can make nothing of it as it is.

A heuristic's answer gets none of this.
"""

import contextlib
import logging
import re
from collections.abc import Callable
from typing import Any, TypeVar

from evoheur.errors import InputError
from evoheur.files.data import parse_json
from evoheur.files.keys import fold
from evoheur.problems.evaluation import Malformed

log = logging.getLogger(__name__)

T = TypeVar("T")

_ENVELOPES = {"result", "data", "output", "best"}
_SOLUTION = {"solution", "solutions", "bestsolution", "answer"}
_WHOLE = re.compile(r"\s*([-+]?(?:0|[1-9][0-9]{0,17}))(?:\.0*)?\s*")
_DECIMAL = re.compile(r"\s*[-+]?[0-9]{1,18}\.[0-9]{1,30}\s*")


def as_meant(
    solution: Any,
    file: object,
    judge: Callable[[Any], T],
    faults: tuple[type[Exception], ...] = (Malformed,),
) -> T:
    """What `judge` makes of the first reading for which it raises none of `faults`."""
    try:
        return judge(solution)
    except faults as error:
        first = error
    later = ""
    for reading, how in _readings(solution):
        try:
            found = judge(reading)
        except faults as error:
            later = later if "keys" in how or str(error) == str(first) else f"; {how}, {error}"
        else:
            log.warning("%s was read %s. A heuristic must return that form", file, how)
            return found
    raise type(first)(f"{first}{later}")


def _readings(value: Any) -> list[tuple[Any, str]]:
    """Each step builds on the one before. One that changes nothing is left out."""
    found, steps = [], []
    for step, how in (
        *[(_unwrapped, "without its wrapping")] * 3,
        (_with_numbers, "with plain numbers"),
        (_respelled, "with its keys in lower case"),
    ):
        if repr(changed := step(value)) != repr(value):  # 3.0 equals 3
            value = changed
            steps += [] if how in steps else [how]
            found.append((value, " and ".join(steps)))
    return found


def _unwrapped(value: Any) -> Any:
    if isinstance(value, str):  # it was encoded twice
        with contextlib.suppress(InputError):
            return parse_json(value)
    if isinstance(value, list) and len(value) == 1 and isinstance(value[0], dict):
        return value[0]
    if not isinstance(value, dict):
        return value
    inner = [
        item
        for key, item in value.items()
        if fold(key) in _SOLUTION or (fold(key) in _ENVELOPES and isinstance(item, dict))
    ]
    return inner[0] if len(inner) == 1 else value


def _with_numbers(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_numbers(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return type(value)(map(_with_numbers, value))
    if isinstance(value, str) and (whole := _WHOLE.fullmatch(value)):
        return int(whole[1])
    if isinstance(value, str) and _DECIMAL.fullmatch(value):
        return float(value)
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _respelled(value: Any) -> Any:
    """`Start Time` and `startTime` become `start_time`, unless two keys would become one."""
    if isinstance(value, list):
        return list(map(_respelled, value))
    if not isinstance(value, dict):
        return value
    changed = {_snake(key): _respelled(item) for key, item in value.items()}
    return changed if len(changed) == len(value) else value


def _snake(key: Any) -> Any:
    if not isinstance(key, str) or not key.strip()[:1].isalpha():
        return key
    return re.sub(r"[\s-]+|(?<=[a-z])(?=[A-Z])", "_", key.strip()).lower()
