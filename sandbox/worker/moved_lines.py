"""Keeps the lines in compiled code's exceptions right when the code is reused further down a file.

Numba pickles an exception's place into the machine code, and unpickles it at the `raise`. So the
place is pickled as a call that looks the line up in the file that is loaded then.
"""

import functools
from types import CodeType
from typing import Any

from numba.core.callconv import CPUCallConv

from .bytecode import lines_of, nested, summary
from .failure import FILENAME

_codes: list[CodeType] = []


def follow(module: CodeType) -> None:
    _codes[:] = nested(module)
    build = CPUCallConv.build_excinfo_struct

    def build_movable(*arguments: Any, **named: Any) -> Any:
        kind, values, place = build(*arguments, **named)
        if place and place[1] == FILENAME:
            place = (*place[:2], _Line(place[2]))
        return kind, values, place

    CPUCallConv.build_excinfo_struct = build_movable


class _Line:
    def __init__(self, number: int) -> None:
        self._number = number

    def __reduce__(self) -> tuple[Any, ...]:
        if not (code := _innermost().get(self._number)):
            return int, (self._number,)
        rank = lines_of(code).index(self._number)
        return _line_now, (code.co_qualname, summary(code).digest, rank, self._number)


@functools.cache
def _innermost() -> dict[int, CodeType]:
    return {line: code for code in _codes[1:] for line in lines_of(code)}


def _line_now(name: str, digest: str, rank: int, before: int) -> int:
    twins = [code for code in _codes if code.co_qualname == name and summary(code).digest == digest]
    lines = [lines_of(code)[rank] for code in twins]
    return before if before in lines or not lines else lines[-1]
