"""What a code object does and which outer names it reads, wherever it stands in its file."""

import dis
import functools
import hashlib
from collections.abc import Iterator
from types import CodeType
from typing import NamedTuple

_ATTRIBUTE = ("LOAD_ATTR", "LOAD_METHOD")
_OUTER = {"LOAD_GLOBAL": "global", "LOAD_NAME": "global", "LOAD_DEREF": "cell"}
_SHAPE = (
    *("co_qualname", "co_flags", "co_argcount", "co_posonlyargcount", "co_kwonlyargcount"),
    *("co_varnames", "co_cellvars", "co_freevars", "co_exceptiontable"),
)
_HAS_DOCSTRING = 0x4000000  # a flag from Python 3.14


class Read(NamedTuple):
    """`np.random.rand` is ("global", "np", ("random", "rand"))."""

    scope: str
    name: str
    attributes: tuple[str, ...] = ()


class Summary(NamedTuple):
    digest: str
    reads: tuple[Read, ...]
    """With those of nested functions. An import is a read whose scope is "module"."""


def nested(code: CodeType) -> Iterator[CodeType]:
    """The code, and all that is defined within it, outer before inner."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from nested(constant)


def lines_of(code: CodeType) -> list[int]:
    return sorted({line for _, _, line in code.co_lines() if line})


@functools.cache
def summary(code: CodeType) -> Summary:
    """Lines count by their rank, so comments, blank lines and docstrings change nothing."""
    ranks = {line: rank for rank, line in enumerate(lines_of(code))}
    steps: list[object] = []
    reads: list[Read] = []
    chained = False
    for step in dis.get_instructions(code):
        if step.opname == "EXTENDED_ARG":
            continue
        argument: object = step.arg, step.argrepr
        if step.opcode in dis.hasconst and step.arg is not None:
            argument = code.co_consts[step.arg]
            if isinstance(argument, CodeType):
                inner = summary(argument)
                argument = "code", inner.digest
                reads += inner.reads
        line = step.positions.lineno if step.positions else None
        steps.append((step.opname, argument, ranks.get(line or 0)))
        if chained and step.opname in _ATTRIBUTE:
            reads[-1] = reads[-1]._replace(attributes=(*reads[-1].attributes, step.argval))
        elif chained := step.opname in _OUTER:
            reads.append(Read(_OUTER[step.opname], step.argval))
        elif step.opname == "IMPORT_NAME":
            reads.append(Read("module", step.argval))
    shape = {name: getattr(code, name) for name in _SHAPE}
    shape["co_flags"] &= ~_HAS_DOCSTRING
    digest = hashlib.sha256(repr((shape, steps)).encode()).hexdigest()
    return Summary(digest, tuple(dict.fromkeys(reads)))
