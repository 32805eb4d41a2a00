"""Checks on what a heuristic passes to a tool. They also fix the types, so nothing recompiles."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from evoheur.problems.psp.guest.tables import Ints
from evoheur.problems.shapes import MAX_WHOLE, shown, whole


def one_id(value: Any, what: str, count: int) -> int:
    if type(value) is int and 0 <= value < count:
        return value
    return whole(value, what, 0, count - 1)


def period(value: Any, what: str) -> int:
    if type(value) is int and -MAX_WHOLE <= value <= MAX_WHOLE:
        return value
    return whole(value, what)


def many_ids(values: Iterable[Any], what: str, count: int) -> Ints:
    if not hasattr(values, "__iter__") or getattr(values, "ndim", 1) != 1:
        raise ValueError(f"{what}: expected a list of ids, got {shown(values)}")
    listed = values.tolist() if isinstance(values, np.ndarray) else values
    ids = [v if type(v) is int and 0 <= v < count else one_id(v, what, count) for v in listed]
    return np.array(ids, np.int64)
