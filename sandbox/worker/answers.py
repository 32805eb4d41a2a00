"""A heuristic's answer as JSON, the only form in which it leaves the sandbox."""

import json
import sys
from collections.abc import Callable, Mapping
from itertools import chain
from typing import Any

from . import exact, packing
from .wire import MAX_ANSWER_BYTES

_SEQUENCES = (list, tuple)
_SCALARS = (int, float, type(None))
_USUAL_DEPTH = 8
_TOO_LARGE = f"the answer is larger than the limit of {MAX_ANSWER_BYTES // 2**20} MB"


class NotPlainData(Exception):
    """The answer cannot be written as JSON of an allowed size."""


def encode(answer: object) -> bytes:
    try:
        plain = answer if _is_plain(answer) else _Plain().convert(answer)
        text = json.dumps(plain, separators=(",", ":"), check_circular=False)
    except RecursionError:
        raise NotPlainData("the answer contains itself, or is nested too deeply") from None
    except ValueError as error:
        raise NotPlainData(f"the answer is not plain data: {str(error)[:70]}") from None
    if len(text) > MAX_ANSWER_BYTES:
        raise NotPlainData(_TOO_LARGE)
    return text.encode()


def encode_exactly(answer: object) -> bytes:
    """With its tuples, sets, arrays and keys as they are."""
    return _within_limit(lambda value: exact.dumps(value).encode(), answer)


def pack(answer: object) -> bytes:
    """What a function returned to its skeleton."""
    return _within_limit(packing.pack, answer)


def _within_limit(write: Callable[[object], bytes], answer: object) -> bytes:
    try:
        data = write(answer)
    except ValueError as error:
        raise NotPlainData(f"the answer is not plain data: {str(error)[:70]}") from None
    if len(data) > MAX_ANSWER_BYTES:
        raise NotPlainData(_TOO_LARGE)
    return data


def _is_plain(answer: object) -> bool:
    """Whether it is small, and only numbers in lists and dicts. Checked a level at a time, in C."""
    level: list[Any] = [answer]
    room = MAX_ANSWER_BYTES // 2
    for _ in range(_USUAL_DEPTH):
        kinds = set(map(type, level))
        if not kinds <= {dict, *_SEQUENCES, *_SCALARS}:
            return False
        if kinds.issubset(_SCALARS):
            return True
        level = [item for item in level if type(item) not in _SCALARS]
        if (room := room - sum(map(len, level))) < 0:
            return False
        for keys in (item for item in level if type(item) is dict) if dict in kinds else ():
            key_kinds = set(map(type, keys))
            room -= sum(map(len, keys)) if key_kinds == {str} else 0
            if key_kinds not in ({int}, {str}) or room < 0:
                return False
        parts = (i.values() if type(i) is dict else i for i in level) if dict in kinds else level
        level = list(chain.from_iterable(parts))
    return False


def _is_pair(item: Any) -> bool:
    return type(item) is list and len(item) == 2 and type(item[0]) is type(item[1]) is int


class _Plain:
    """Converts while counting, so that a huge answer is refused before it is written out."""

    def __init__(self) -> None:
        self._room = MAX_ANSWER_BYTES // 2

    def convert(self, value: Any) -> Any:
        if isinstance(value, _SEQUENCES):
            self._take(len(value))
            for item in value:
                if type(item) is not int and not _is_pair(item):
                    return [self.convert(each) for each in value]
            return value  # most of an answer is short lists of integers, and copying them is slow
        if isinstance(value, _SCALARS):
            return value
        if isinstance(value, Mapping):
            self._take(len(value))
            plain = {
                str(key if type(key) is int else self.convert(key)): self.convert(item)
                for key, item in value.items()
            }
            if len(plain) < len(value):
                raise ValueError("a key appears both as a number and as text")
            return plain
        if isinstance(value, str):
            self._take(len(value) // 2)
            return value
        if (np := sys.modules.get("numpy")) and isinstance(value, np.ndarray | np.generic):
            self._take(value.size // 2)
            return self.convert(value.tolist())
        if hasattr(value, "to_solution"):
            return self.convert(value.to_solution())
        raise ValueError(f"it holds a {type(value).__name__}")

    def _take(self, count: int) -> None:
        self._room -= count
        if self._room < 0:
            raise NotPlainData(_TOO_LARGE)
