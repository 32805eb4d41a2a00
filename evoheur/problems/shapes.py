"""Checks on the shape of an untrusted answer, made before any kernel sees it."""

import reprlib
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from evoheur.files.keys import match_keys
from evoheur.problems.evaluation import Malformed

MAX_WHOLE = 10**9


def shown(value: object) -> str:
    """A value, short enough for a message."""
    if isinstance(value, int) and abs(value) > 10**30:
        return "a huge integer"
    return reprlib.repr(value)


def whole(value: object, what: str, low: int = -MAX_WHOLE, high: int = MAX_WHOLE) -> int:
    """An integer in `low..high`, from an int, a NumPy integer or a whole-valued float."""
    if isinstance(value, int | np.integer) and not isinstance(value, bool):  # noqa: SIM114
        number = int(value)
    elif isinstance(value, float | np.floating) and float(value).is_integer():
        number = int(value)
    else:
        raise Malformed(f"{what}: expected a whole number, got {shown(value)}")
    if not low <= number <= high:
        raise Malformed(f"{what}: {shown(number)} is outside {low}..{high}")
    return number


def items(value: object, what: str) -> Sequence[Any]:
    """A list, from a list, a tuple or an array."""
    if isinstance(value, list | tuple):
        return value
    if isinstance(value, np.ndarray) and value.ndim:
        return list(value)
    raise Malformed(f"{what}: expected a list, got {shown(value)}")


def fields(value: object, what: str, names: Iterable[str]) -> list[Any]:
    """The values of the named keys, in order. Keys match in any case, and others are ignored."""
    names = list(names)
    if not isinstance(value, Mapping):
        raise Malformed(f"{what}: expected a dict with {', '.join(names)}, got {shown(value)}")
    try:
        matched = match_keys(value, names)
    except ValueError as error:
        raise Malformed(f"{what}: {error}") from None
    for name in names:
        if name not in matched:
            raise Malformed(f"{what}: {name} is missing")
    return [matched[name] for name in names]


def rows_by_id(
    value: object, what: str, ids: Sequence[int], names: Sequence[str]
) -> list[list[Any]]:
    """From a list of `{"id": ..., name: ...}` holding each id once, the values in `ids` order."""
    known = set(ids)
    rows: dict[int, list[Any]] = {}
    for position, entry in enumerate(items(value, what)):
        raw, *values = fields(entry, f"{what}[{position}]", ["id", *names])
        key = whole(raw, f"{what}[{position}].id")
        if key not in known or key in rows:
            fault = "appears twice" if key in rows else "is not in the instance"
            raise Malformed(f"{what}[{position}]: id {key} {fault}")
        rows[key] = values
    for key in ids:
        if key not in rows:
            raise Malformed(f"{what}: id {key} is missing")
    return [rows[key] for key in ids]
