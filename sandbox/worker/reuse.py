"""Stands between Numba and its compiler while a heuristic loads, to reuse and report its code.

A key says what a function would be compiled from now. A callee may have been compiled earlier,
from other values or under another caller's options, so a unit also names the callees that it was
linked with, and is used only if this process has the same. Checking that loads them too, so
that `solve` finds all that compiling would have left.
"""

import contextlib
import itertools
import os
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from types import CodeType
from typing import Any

from numba.core import dispatcher as dispatching
from numba.core import errors, sigutils, types
from numba.core.bytecode import FunctionIdentity
from numba.core.compiler_lock import global_compiler_lock
from numba.core.targetconfig import ConfigStack

from . import moved_lines, units
from .bytecode import nested
from .keys import Key, Unkeyable, digest, flags_of, is_from
from .wire import MAX_ANSWER_BYTES, Kind, frame

_BUNDLED = b"bundled"
_IN_DOUBT = 70
# These change what other code means without being named in it.
_EXTENSIONS = {
    *("overload", "overload_method", "overload_attribute", "overload_classmethod"),
    *("lower_builtin", "lower_cast", "lower_constant", "lower_getattr", "lower_setattr"),
    *("lower_getattr_generic", "lower_setattr_generic", "make_attribute_wrapper"),
    *("type_callable", "typeof_impl", "infer_global", "infer_getattr", "as_numba_type"),
    *("box", "unbox", "reflect", "register_rewrite", "compile_internal"),
}
_INTERNALS = re.compile(r"extending|core|numba\.(?!type).*")
_Dispatcher: Any = dispatching.Dispatcher
_compile = _Dispatcher.compile


@dataclass
class _Work:
    """A function that is being compiled. One of Numba's own has no key."""

    key: Key | None
    calls: dict[units.Call, None] = field(default_factory=dict)

    def identity(self) -> bytes | None:
        callees = sorted((call.callee, call.identity) for call in self.calls)
        return digest(self.key.digest, callees) if self.key else None


@contextlib.contextmanager
def reusing(
    module: CodeType, blobs: Iterable[bytes], report: Callable[[bytes], None]
) -> Iterator[None]:
    """Afterwards Numba is left alone, so what `solve` compiles costs the same in every run."""
    if _extends_numba(module):
        yield
        return
    # Symbols are told apart by this count, and code from several processes will meet.
    FunctionIdentity._unique_ids = itertools.count(int.from_bytes(os.urandom(8)))
    moved_lines.follow(module)
    keeper = _Keeper(units.index(blobs), report)
    _Dispatcher.compile = lambda dispatcher, sig: keeper.compile(dispatcher, sig)
    try:
        yield
    finally:
        _Dispatcher.compile = _compile


def _extends_numba(module: CodeType) -> bool:
    """A file may have an `overload` of its own, so it must also reach into Numba."""
    names = {name for code in nested(module) for name in code.co_names}
    return "recompile" in names or bool(
        names & _EXTENSIONS and any(map(_INTERNALS.fullmatch, names))
    )


class _Keeper:
    def __init__(self, stored: dict[bytes, list[bytes]], report: Callable[[bytes], None]) -> None:
        self._stored, self._report = stored, report
        self._process = os.getpid()
        self._stack: list[_Work] = []
        self._identities: dict[tuple[Any, Any], bytes | None] = {}
        self._reused = False

    def compile(self, dispatcher: Any, sig: Any) -> Any:
        with global_compiler_lock:
            args, returned = sigutils.normalize_signature(sig)
            args = tuple(args)
            if is_from(dispatcher.py_func, ("numba",)):
                return self._compile_for_numba(dispatcher, sig, args)
            if args in dispatcher.overloads or not dispatcher._can_compile:
                entry_point = _compile(dispatcher, sig)
            elif (key := self._key(dispatcher, args, returned)) and self._reuse(
                dispatcher, args, key
            ):
                entry_point = dispatcher.overloads[args].entry_point
            else:
                entry_point = self._make(dispatcher, sig, args, key)
            self._note_call(dispatcher, args)
            return entry_point

    def _compile_for_numba(self, dispatcher: Any, sig: Any, args: tuple[Any, ...]) -> Any:
        if any(isinstance(arg, types.Dispatcher) for arg in args):  # as in `sorted(key=...)`
            for work in self._stack:
                work.key = None
        with self._working(None):
            return _compile(dispatcher, sig)

    def _key(self, dispatcher: Any, args: Any, returned: Any) -> Key | None:
        try:
            return Key(dispatcher, args, returned, self._all_identities)
        except Exception:  # noqa: BLE001 - if it is the heuristic's fault, the compiler will say
            return None

    def _identity(self, dispatcher: Any, args: Any) -> bytes | None:
        """Of the code that it has. What was there before the heuristic is the toolkit's."""
        return self._identities.get((dispatcher, args), _BUNDLED)

    def _all_identities(self, dispatcher: Any) -> object:
        found = [self._identity(dispatcher, args) for args in dispatcher.overloads]
        if None in found:
            raise Unkeyable
        return found

    def _note_call(self, callee: Any, args: tuple[Any, ...]) -> None:
        if self._stack and (caller := self._stack[-1]).key:
            identity = self._identity(callee, args)
            if identity and callee in caller.key.reached:
                caller.calls[units.Call(caller.key.reached.index(callee), args, identity)] = None
            else:
                caller.key = None

    def _reuse(self, dispatcher: Any, args: Any, key: Key) -> bool:
        for body in self._stored.get(key.digest, ()):
            with contextlib.suppress(Exception), self._working(key) as work:
                unit = units.unpack(body)
                with ConfigStack().enter(flags_of(dispatcher)):
                    is_current = all(self._has(key.reached[c.callee], c) for c in unit.calls)
                if is_current and units.install(unit, dispatcher):
                    dispatcher._cache_hits[args] += 1
                    self._identities[dispatcher, args] = work.identity()
                    self._reused = True
                    return True
        return False

    def _has(self, callee: Any, call: units.Call) -> bool:
        self.compile(callee, call.args)
        return self._identity(callee, call.args) == call.identity

    def _make(self, dispatcher: Any, sig: Any, args: Any, key: Key | None) -> Any:
        with self._working(key) as work:
            entry_point = self._compile_or_doubt(dispatcher, sig)
        result = dispatcher.overloads.get(args)  # object mode files it under other types
        if result and result.metadata is not None:  # else it came from Numba's own cache
            self._identities[dispatcher, args] = (
                work.identity() if self._keep(work, result) else None
            )
        return entry_point

    def _keep(self, work: _Work, result: Any) -> bool:
        packed = None
        if work.key and os.getpid() == self._process:
            with contextlib.suppress(Exception):  # what cannot be kept has still been compiled
                work.key.describe(result.signature.return_type)
                packed = units.pack(work.key.digest, list(work.calls), result)
        if not packed or len(packed) > MAX_ANSWER_BYTES:
            return False
        self._report(frame(Kind.COMPILED, packed))
        return True

    def _compile_or_doubt(self, dispatcher: Any, sig: Any) -> Any:
        """If reused code may have broken the compiler, die: the host then loads without it."""
        try:
            return _compile(dispatcher, sig)
        except (errors.LoweringError, errors.InternalError, RuntimeError, AssertionError):
            if self._reused:
                os._exit(_IN_DOUBT)
            raise

    @contextlib.contextmanager
    def _working(self, key: Key | None) -> Iterator[_Work]:
        self._stack.append(_Work(key))
        try:
            yield self._stack[-1]
        finally:
            self._stack.pop()
