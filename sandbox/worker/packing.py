"""A function's arguments and results as bytes, where each microsecond counts.

Each value is a code, a number and perhaps some bytes. Numbers and arrays go as they are, and the
rest as exact JSON. The host loads this file too.
"""

import struct
import sys
from typing import Any

from . import exact

_HEAD = struct.Struct("=cq")
_REAL = struct.Struct("=cd")
_ARRAY_CODES = "?bBhHiIlLqQefd"
_ONLY_A_HEAD = b"#.-="

AS_BEFORE = _HEAD.pack(b"=", 0)
"""In place of a large argument that is the same as in the last call."""
LARGE_BYTES = 2**14


def pack(value: Any) -> bytes:
    kind = type(value)
    if kind is int and value.bit_length() < 64:
        return _HEAD.pack(b"#", value)
    if kind is float:
        return _REAL.pack(b".", value)
    if value is None:
        return _HEAD.pack(b"-", 0)
    if kind.__name__ == "ndarray" and value.dtype.char in _ARRAY_CODES and value.dtype.isnative:
        flat = _HEAD.pack(value.dtype.char.encode(), value.nbytes) + value.tobytes()
        if value.ndim == 1:
            return flat
        code, content = b"@", b"".join([*map(pack, value.shape), flat])
    else:
        code, content = b"{", exact.dumps(value).encode()
    return _HEAD.pack(code, len(content)) + content


def pieces(data: bytes | memoryview) -> list[memoryview]:
    """One for each value, with nothing copied."""
    view, found = memoryview(data), []
    while view:
        if len(view) < _HEAD.size:
            raise ValueError("it is cut short")
        code, number = _HEAD.unpack_from(view)
        length = 0 if code in _ONLY_A_HEAD else number
        if not 0 <= length <= len(view) - _HEAD.size:
            raise ValueError("it is cut short")
        found.append(view[: _HEAD.size + length])
        view = view[_HEAD.size + length :]
    return found


def unpack(piece: bytes | memoryview, *, answer: bool = False) -> Any:
    """Raises ValueError."""
    if len(piece) < _HEAD.size:
        raise ValueError("it is cut short")
    (code, number), content = _HEAD.unpack_from(piece), memoryview(piece)[_HEAD.size :]
    if code in b"#.-":
        return number if code == b"#" else _REAL.unpack_from(piece)[1] if code == b"." else None
    if code == b"{":
        return exact.loads(bytes(content), answer=answer)
    if code != b"@":
        return _flat(code, content)
    *lengths, flat = pieces(content)
    shape = [_HEAD.unpack_from(length)[1] for length in lengths]
    return _flat(bytes(flat[:1]), flat[_HEAD.size :]).reshape(shape)


def _flat(code: bytes, content: memoryview) -> Any:
    if (dtype := code.decode("latin-1")) not in _ARRAY_CODES:
        raise ValueError("it has stray bytes")
    return (sys.modules.get("numpy") or __import__("numpy")).frombuffer(bytearray(content), dtype)
