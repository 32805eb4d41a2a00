"""The arguments that a skeleton passes, checked and packed."""

import ast
import contextlib
import copy
import inspect
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from evoheur.programs.syntax import parsed
from evoheur.resources import worker_module

if TYPE_CHECKING:
    from sandbox.worker import packing
else:
    packing = worker_module("packing")

__all__ = ["Packer", "packing"]


class Packer:
    """A large argument that has not changed, such as a matrix of distances, is sent only once."""

    def __init__(self, declared: str) -> None:
        self._declared, self._signature = declared, _signature_of(declared)
        self._fitting: set[tuple[object, ...]] = set()
        self._large: dict[int, Any] = {}

    def pack(self, arguments: Sequence[Any], named: Mapping[str, Any]) -> bytes:
        """Raises TypeError for a call that no heuristic could have expected."""
        if self._signature and (form := (len(arguments), *named)) not in self._fitting:
            try:
                self._signature.bind(*arguments, **named)
            except TypeError as error:
                raise TypeError(f"this call does not fit {self._declared}: {error}") from None
            self._fitting.add(form)
        values = (list(named) or None, *arguments, *named.values())
        return b"".join([self._piece(place, value) for place, value in enumerate(values)])

    def _piece(self, place: int, value: Any) -> bytes:
        """Arrays are compared by their bytes. Lists are slow to pack, and so come first."""
        before = self._large.pop(place, None)
        with contextlib.suppress(ValueError):  # it holds arrays
            if type(before) is type(value) and type(value) in (list, dict) and before == value:
                self._large[place] = before
                return packing.AS_BEFORE
        piece = packing.pack(value)
        if len(piece) < packing.LARGE_BYTES:
            return piece
        self._large[place] = copy.deepcopy(value) if type(value) in (list, dict) else piece
        return packing.AS_BEFORE if type(before) is bytes and before == piece else piece


def _signature_of(declared: str) -> inspect.Signature | None:
    """None if it names no parameters, or has more than plain ones."""
    tree = parsed(f"def {declared}: pass")
    if not tree or not isinstance(function := tree.body[0], ast.FunctionDef):
        return None
    given, kind = function.args, inspect.Parameter.POSITIONAL_OR_KEYWORD
    if given.vararg or given.kwarg or given.kwonlyargs or given.posonlyargs:
        return None
    defaults = [inspect.Parameter.empty] * (len(given.args) - len(given.defaults)) + given.defaults
    pairs = zip(given.args, defaults, strict=True)
    return inspect.Signature([inspect.Parameter(a.arg, kind, default=d) for a, d in pairs])
