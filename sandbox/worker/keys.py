"""The key of a compiled function: a digest of all that the compiler would read.

Only kinds of value that are known to be described in full are accepted. Anything else is
`Unkeyable`, and then the function and its callers are simply compiled.
"""

import enum
import hashlib
import random
import struct
import sys
from collections.abc import Callable, Iterator
from types import FunctionType, ModuleType
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import compiler, config
from numba.core.datamodel import default_manager
from numba.core.extending import _Intrinsic
from numba.core.registry import CPUDispatcher

from .bytecode import Read, summary

types: Any = numba.types  # its stubs lack most of it

_FROZEN_ARRAY_BYTES = 10**6  # Numba refers to a larger one by its address
_COMPILER = ("numba", "llvmlite")
_LIBRARIES = (*_COMPILER, "numpy", *sys.stdlib_module_names)
_HOMES_OF_METHODS = ("numpy", "numpy.random", "random")
_GENERATORS = (random.Random, np.random.RandomState)
_PURE_BUILTINS = (
    *(len, range, isinstance, int, float, bool, str, tuple, list, zip, enumerate, reversed, sorted),
    *(min, max, sum, abs, all, any, super, object),
)
_BOOKKEEPING = (
    *("__dict__", "__weakref__", "__doc__", "__firstlineno__", "__annotations__"),
    *("__slotnames__", "__abstractmethods__", "_abc_impl", "_code"),
)
_NUMBAS_MODELS = dict(default_manager._handlers)
_PLAIN_DEFAULTS = (int, float, complex, str, type(None), np.number, np.bool_)
_SIMPLE_TYPES = (
    *(types.Number, types.Boolean, types.NoneType, types.UnicodeType, types.SliceType),
    *(types.RangeType, types.CharSeq, types.UnicodeCharSeq, types.NumPyRandomGeneratorType),
)
_PARTS_OF_TYPES = {
    types.Array: ("dtype", "ndim", "layout", "mutable", "aligned"),
    types.Record: ("dtype",),
    types.BaseNamedTuple: ("instance_class", "types"),
    types.BaseTuple: ("types",),
    types.List: ("dtype", "reflected", "initial_value"),
    types.Set: ("dtype", "reflected"),
    types.ListType: ("item_type",),
    types.DictType: ("key_type", "value_type", "initial_value"),
    types.Optional: ("type",),
    types.Omitted: ("value",),
    types.StringLiteral: ("literal_value",),
    types.EnumMember: ("instance_class", "dtype"),
    types.NumberClass: ("instance_type",),
    types.TypeRef: ("instance_type",),
    types.DType: ("dtype",),
}


class Unkeyable(Exception):
    """It depends on something that a key cannot describe."""


def digest(*facts: object) -> bytes:
    return hashlib.sha256(repr(facts).encode()).digest()


def is_from(function: Any, packages: tuple[str, ...]) -> bool:
    return str(getattr(function, "__module__", "")).partition(".")[0] in packages


def flags_of(dispatcher: Any) -> Any:
    """Its options as of now, with those that it inherits from a caller that is being compiled."""
    flags = compiler.Flags()
    dispatcher.targetdescr.options.parse_as_flags(flags, dispatcher.targetoptions)
    return flags


class Key:
    """`identities` describes the code that a function with declared signatures already has."""

    def __init__(
        self, dispatcher: Any, args: Any, returned: Any, identities: Callable[[Any], object]
    ) -> None:
        self._identities = identities
        self._root = dispatcher
        self._open: list[Any] = []
        self.reached: list[Any] = []
        """The function and all that it can call, in an order that the key fixes."""
        self._own: list[Any] = []
        function = self.describe(dispatcher), self._data_models()
        config.reload_config()
        settings = [(name, repr(value)) for name, value in vars(config).items() if name.isupper()]
        machine = sys.version, numba.__version__, dispatcher.targetctx.codegen().magic_tuple()
        signature = self.describe((tuple(args), returned))
        flags = flags_of(dispatcher).values()
        self.digest = digest(function, signature, flags, sorted(settings), np.__version__, machine)

    def describe(self, value: Any) -> object:
        kind = type(value)
        if value is None or value is Ellipsis or kind in (bool, int, str, bytes):
            return value
        if kind in (float, complex):
            return kind.__name__, struct.pack("dd", value.real, value.imag)
        if kind is np.ndarray or isinstance(value, np.generic):
            return _array(value)
        if isinstance(value, np.dtype):
            return "dtype", repr(value)
        if isinstance(value, enum.Enum):
            return self.describe(kind), value.name
        if isinstance(value, tuple) or kind is list:
            return self.describe(kind), [self.describe(item) for item in value]
        if kind is set:
            return "set", sorted(repr(self.describe(item)) for item in value)
        if kind is dict:
            return "dict", self.describe(list(value.items()))
        if isinstance(value, types.Type):
            return self._type(value)
        if name := _library_name(value):
            return "library", name
        if kind is CPUDispatcher:
            return self._dispatcher(value)
        if kind is _Intrinsic:
            options = self.describe((value._prefer_literal, value._ctor_kwargs))
            return "intrinsic", options, self._function(value._defn, self._for_code_generation)
        if isinstance(value, type):
            return self._class(value)
        raise Unkeyable

    def _type(self, value: Any) -> object:
        if not is_from(type(value), _COMPILER):
            return self._for_code_generation(type(value)), self._members(value)
        if isinstance(value, _SIMPLE_TYPES):
            return type(value).__name__, value.name
        if isinstance(value, types.Omitted) and not isinstance(value.value, _PLAIN_DEFAULTS):
            raise Unkeyable  # its type would differ from its own copy
        for kind, parts in _PARTS_OF_TYPES.items():
            if isinstance(value, kind):
                return type(value).__name__, [self.describe(getattr(value, p)) for p in parts]
        parts_of_another = {k: v for k, v in vars(value).items() if k not in _BOOKKEEPING}
        if all(map(_is_plain_part, parts_of_another.values())):  # as in a pointer
            return type(value).__name__, self.describe(parts_of_another)
        raise Unkeyable

    def _class(self, value: Any) -> object:
        name = value.__module__, value.__qualname__
        if _is_found_by_name(value):
            if issubclass(value, enum.Enum):
                members = {key: member.value for key, member in value.__members__.items()}
                return name, issubclass(value, int), self.describe(members)
            if issubclass(value, tuple) and hasattr(value, "_fields"):
                return name, value._fields, self.describe(value.__new__.__defaults__)
            if issubclass(value, Exception):
                return name, self.describe(value.__bases__)
        raise Unkeyable

    def _dispatcher(self, dispatcher: Any) -> object:
        if dispatcher in self._open[:-1]:
            raise Unkeyable  # mutual recursion: neither half is whole without the other
        if dispatcher in self.reached:
            return "seen", self.reached.index(dispatcher)
        if dispatcher._compiler.pipeline_class is not compiler.Compiler:
            raise Unkeyable
        self.reached.append(dispatcher)
        self._open.append(dispatcher)
        function = self._function(dispatcher.py_func, self.describe)
        self._open.pop()
        options = {**dispatcher.targetoptions}, {**dispatcher.locals}
        is_fixed = dispatcher is not self._root and not dispatcher._can_compile
        return function, self.describe(options), is_fixed and self._identities(dispatcher)

    def _function(self, function: Any, describe: Callable[[Any], object]) -> object:
        home = sys.modules.get(function.__module__)
        if type(function) is not FunctionType or function.__globals__ is not vars(home or sys):
            raise Unkeyable
        code = summary(function.__code__)
        found = [list(_value_of(function, read)) for read in code.reads]
        if any(value is numba.objmode for each in found for value in each):
            describe = self._beside_python
        values = [list(map(describe, each)) for each in found]
        defaults = self.describe((function.__defaults__, function.__kwdefaults__))
        return function.__module__, function.__qualname__, code.digest, defaults, values

    def _beside_python(self, value: Any) -> object:
        """An `objmode` block reads globals as it runs, and a kept one would read copies."""
        if value is numba.objmode:
            return ("objmode",)
        has_state = isinstance(getattr(value, "__self__", None), _GENERATORS)
        if isinstance(value, types.Type) or (_library_name(value) and not has_state):
            return self.describe(value)
        raise Unkeyable

    def _for_code_generation(self, value: Any) -> object:
        """Python that runs in the compiler may read only the compiler, constants and its like."""
        if value is ir.Undefined:
            return ("undefined",)
        if isinstance(value, ir.Type | ir.Constant):
            return "llvm", str(value)
        if isinstance(value, ModuleType) and value.__name__.partition(".")[0] in _COMPILER:
            return value.__name__
        is_pure = any(value is builtin for builtin in _PURE_BUILTINS)
        is_pure |= is_from(value, ("math", "_operator"))
        is_pure |= isinstance(value, type) and issubclass(value, Exception | np.number)
        is_constant = value is None or type(value) in (bool, int, float, str)
        is_numbas = isinstance(value, types.Type | _Intrinsic) or is_from(
            value, (*_COMPILER, "typing")
        )
        if is_pure or is_constant or is_numbas:
            return self.describe(value)
        if type(value) in (tuple, list, range):
            return type(value).__name__, [self._for_code_generation(item) for item in value]
        if isinstance(value, FunctionType | type) and not is_from(value, _LIBRARIES):
            return self._own_code(value)
        raise Unkeyable

    def _own_code(self, value: Any) -> object:
        """A helper of an intrinsic, or the class of a Numba type or of its data model."""
        if value in self._own:
            return "own", self._own.index(value)
        self._own.append(value)
        if not isinstance(value, type):
            return self._function(value, self._for_code_generation), self._members(value)
        if not _is_found_by_name(value):
            raise Unkeyable
        kinds = type(value).__name__, self._for_code_generation(value.__bases__)
        return value.__qualname__, kinds, self._members(value)

    def _members(self, value: Any) -> object:
        members = {name: item for name, item in vars(value).items() if name not in _BOOKKEEPING}
        return [
            (name, self._for_code_generation(item.fget if type(item) is property else item))
            for name, item in members.items()
        ]

    def _data_models(self) -> object:
        """Those that the file registered. They apply wherever their type does, named or not."""
        return [
            self._for_code_generation((kind, model))
            for kind, model in default_manager._handlers.items()
            if _NUMBAS_MODELS.get(kind, model) is not model
            or not (is_from(kind, _COMPILER) and is_from(model, _COMPILER))
        ]


def _is_plain_part(part: Any) -> bool:
    """As against the function or the class that some types stand for."""
    if type(part) is tuple:
        return all(map(_is_plain_part, part))
    return part is None or isinstance(part, int | str | types.Type)


def _is_found_by_name(kind: type) -> bool:
    """Compiled code finds a class by its name, so that must lead back to it."""
    return getattr(sys.modules.get(kind.__module__), kind.__qualname__, None) is kind


def _value_of(function: Any, read: Read) -> Iterator[Any]:
    """Nothing if the name is a local's, or is not bound yet, as in a first recursive call."""
    try:
        if read.scope == "module":
            value = sys.modules.get(read.name, sys)
        elif read.scope == "cell":
            cell = function.__closure__[function.__code__.co_freevars.index(read.name)]
            value = cell.cell_contents
        elif read.name in function.__globals__:
            value = function.__globals__[read.name]
        else:
            value = function.__builtins__[read.name]
    except (KeyError, ValueError, TypeError):
        return
    for attribute in read.attributes:
        if not isinstance(value, ModuleType):
            break
        value = getattr(value, attribute)
    yield value


def _array(value: Any) -> object:
    if value.dtype.hasobject or value.nbytes > _FROZEN_ARRAY_BYTES:
        raise Unkeyable
    layout = value.shape, value.strides, value.flags.writeable, value.flags.aligned
    return type(value).__name__, repr(value.dtype), layout, hashlib.sha256(value.tobytes()).digest()


def _library_name(value: Any) -> tuple[str, str] | None:
    """Of a function or class that Python, NumPy or Numba defines, and whose version is keyed."""
    name = getattr(value, "__name__", None)
    if not callable(value) or not isinstance(name, str):
        return None
    if is_from(value, _LIBRARIES):
        homes = [value.__module__, *_HOMES_OF_METHODS]
    elif getattr(value, "__module__", None) is None:
        homes = list(_HOMES_OF_METHODS)
    else:
        return None
    found = (home for home in homes if getattr(sys.modules.get(home), name, None) is value)
    return next(((home, name) for home in found), None)
