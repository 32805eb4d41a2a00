"""Instances that a file holds inside something else, such as `{"instance": {...}, "seed": 3}`."""

import contextlib
from collections.abc import Collection
from typing import Any

from evoheur.errors import InputError
from evoheur.files.data import parse_json
from evoheur.files.keys import fold

_LABELS = {"name", "problem"}
_MOST_DEPTH = 3


def unwrapped(data: Any, fields: Collection[str]) -> Any:
    """The instance or the list of them, known by its `fields`; else the data as it is.

    A field that stands beside it would be lost, so then there is no envelope.
    """
    known = set(map(fold, fields)) - _LABELS
    found = _inside(data, known, _MOST_DEPTH)
    if len(found) > 1:
        keys = ", ".join(repr(key[:40]) for key in list(found)[:5])
        raise InputError(f"it has instances under several keys ({keys}): give each its own file")
    return next(iter(found.values()), data)


def _inside(data: Any, known: set[str], depth: int) -> dict[str, Any]:
    """By the keys that lead to each."""
    if isinstance(data, str) and data.startswith("{"):  # it was encoded twice
        with contextlib.suppress(InputError):
            data = parse_json(data)
    if _is_instance(data, known):
        return {"": data}
    if isinstance(data, list) and data and all(_is_instance(item, known) for item in data):
        return {"": data}
    if isinstance(data, list) and len(data) == 1 and depth:
        return _inside(data[0], known, depth - 1)
    return {
        f"{key}.{path}".rstrip("."): found
        for key, value in (data.items() if isinstance(data, dict) and depth else ())
        for path, found in _inside(value, known, depth - 1).items()
    }


def _is_instance(data: Any, known: set[str]) -> bool:
    return isinstance(data, dict) and not known.isdisjoint(map(fold, data))
