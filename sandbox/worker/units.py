"""One compiled function as bytes. Only a sandbox ever reads them, since they hold pickles."""

import pickle
import struct
import zlib
from collections.abc import Iterable
from typing import Any, NamedTuple

import llvmlite.binding as llvm
from numba.core import compiler, serialize
from numba.core.codegen import RuntimeLinker

_HEADER = struct.Struct(">32sI")


class Call(NamedTuple):
    """A function that another was linked with."""

    callee: int
    """Its place in the caller's `Key.reached`."""
    args: tuple[Any, ...]
    identity: bytes


class Unit(NamedTuple):
    calls: list[Call]
    late_symbols: list[str]
    """What a recursive function calls through a pointer, which is filled in on loading."""
    reduced: tuple[Any, ...]


def pack(key: bytes, calls: list[Call], result: Any) -> bytes | None:
    """None if the code is of no use to another process."""
    is_whole = all(block.can_cache for block in result.lifted)
    if result.objectmode or not is_whole or result.library.has_dynamic_globals:
        return None
    names = (variable.name for variable in result.library._final_module.global_variables)
    prefix = RuntimeLinker.PREFIX
    late = [name.removeprefix(prefix) for name in names if name.startswith(prefix)]
    if not all(map(result.codegen._engine.is_symbol_defined, late)):
        return None
    reduced = result._replace(type_annotation="")._reduce()
    body = zlib.compress(serialize.dumps(Unit(calls, late, reduced)), 1)
    return _HEADER.pack(key, len(body)) + body


def index(blobs: Iterable[bytes]) -> dict[bytes, list[bytes]]:
    """The packed units of each key. A blob is any number of them, end to end."""
    found: dict[bytes, list[bytes]] = {}
    for blob in blobs:
        start = 0
        while (body := start + _HEADER.size) <= len(blob):
            key, length = _HEADER.unpack_from(blob, start)
            start = body + length
            found.setdefault(key, []).append(blob[body:start])
    return found


def unpack(body: bytes) -> Unit:
    return pickle.loads(zlib.decompress(body))


def install(unit: Unit, dispatcher: Any) -> bool:
    """As Numba does from its own cache, which however leaves recursive calls unlinked."""
    context = dispatcher.targetctx
    context.refresh()
    engine, linker = context.codegen()._engine, context.codegen()._rtlinker
    if not all(map(engine.is_symbol_defined, unit.late_symbols)):
        return False
    if unit.late_symbols:
        _, _, (_, bitcode) = unit.reduced[0]
        linker.scan_unresolved_symbols(llvm.parse_bitcode(bitcode), engine)
        linker._defined.update(unit.late_symbols)
    result = compiler.CompileResult._rebuild(context, *unit.reduced)
    linker._defined.add(result.fndesc.mangled_name)
    linker.resolve(engine)
    context.insert_user_function(result.entry_point, result.fndesc, [result.library])
    dispatcher.add_overload(result)
    return True
