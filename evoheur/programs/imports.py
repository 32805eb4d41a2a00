"""What a program imports, as its syntax tree shows: a word in a comment is no import."""

import ast
import contextlib
import sys
from collections.abc import Iterator
from importlib.util import resolve_name

from evoheur.programs.syntax import parsed

_NEVER_ASKED_FOR = {*sys.stdlib_module_names, "numpy", "numba", "llvmlite", "toolkit"}
_IMPORTERS = ("__import__", "import_module", "find_spec")


def imported(source: str, package: str = "") -> tuple[str, ...]:
    """Dotted names, apart from the standard library, NumPy, Numba and `toolkit`.

    `from a import b` gives both `a` and `a.b`, since `b` may be a module. Relative imports are
    resolved from `package`.
    """
    tree = parsed(source)
    names = {name for node in ast.walk(tree) for name in _named(node)} if tree else set()
    absolute = set()
    for name in names:
        with contextlib.suppress(ImportError):  # a relative import that leads nowhere
            absolute.add(resolve_name(name, package))
    return tuple(sorted(filter(_is_asked_for, absolute)))


def _named(node: ast.AST) -> Iterator[str]:
    match node:
        case ast.Import(names=aliases):
            yield from (alias.name for alias in aliases)
        case ast.ImportFrom(module=module, names=aliases, level=level):
            origin = "." * level + (module or "")
            prefix = f"{origin}." if module else origin
            yield origin
            yield from (prefix + alias.name for alias in aliases)
        case ast.Call(
            func=ast.Name(id=function) | ast.Attribute(attr=function),
            args=[ast.Constant(value=str(name)), *_],
        ) if function in _IMPORTERS:
            yield name


def _is_asked_for(name: str) -> bool:
    parts = name.split(".")
    return parts[0] not in _NEVER_ASKED_FOR and all(part.isidentifier() for part in parts)
