"""Calling a kernel without Numba's dispatch, which inspects every array of a state."""

from collections.abc import Callable
from typing import Any

from numba import typeof

_entries: dict[object, Callable[..., Any]] = {}


def call(kernel: Any, *arguments: Any) -> Any:
    """Nothing checks the types: every call of one kernel must pass the same ones."""
    entry = _entries.get(kernel)
    if entry is None:
        entry = _entries[kernel] = kernel.compile(tuple(map(typeof, arguments)))
    return entry(*arguments)
