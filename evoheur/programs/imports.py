"""What a program imports, as its syntax tree shows: a word in a comment is no import."""

import ast
import contextlib
import re
import sys
from collections.abc import Iterator
from importlib.util import resolve_name

from evoheur.programs.syntax import parsed

_NEVER_ASKED_FOR = {*sys.stdlib_module_names, "numpy", "numba", "llvmlite", "toolkit"}
_IMPORTERS = ("__import__", "import_module", "find_spec")
_MAY_IMPORT = re.compile("|".join([r"import\b", *_IMPORTERS]))
_PLAIN_IMPORT = re.compile(r"\s*(?:from ([\w.]+) import [\w ,*()]+|import ([\w ,.]+))")


def imported(source: str, package: str = "") -> tuple[str, ...]:
    """Dotted names, apart from the standard library, NumPy, Numba and `toolkit`.

    `from a import b` gives both `a` and `a.b`, since `b` may be a module. Relative imports are
    resolved from `package`.
    """
    if _plainly_asks_for_nothing(source):
        return ()
    return tuple(filter(_is_asked_for, every_import(source, package)))


def every_import(source: str, package: str = "") -> list[str]:
    """The same, with nothing left out."""
    tree = parsed(source)
    names = {name for node in ast.walk(tree) for name in _named(node)} if tree else set()
    absolute = set()
    for name in names:
        with contextlib.suppress(ImportError):  # a relative import that leads nowhere
            absolute.add(resolve_name(name, package))
    return sorted(absolute)


def imported_at_once(source: str) -> set[str]:
    """The packages without which it cannot even be loaded."""
    tree = parsed(source)
    return {name.partition(".")[0] for node in (tree.body if tree else ()) for name in _named(node)}


def _plainly_asks_for_nothing(source: str) -> bool:
    """True of most programs, and far quicker to see than it is to walk their trees."""
    for line in filter(_MAY_IMPORT.search, source.replace("\\\n", " ").split("\n")):
        if not (plain := _PLAIN_IMPORT.fullmatch(line)):
            return False
        roots = (re.split(r"[. ]", name.strip())[0] for name in (plain[1] or plain[2]).split(","))
        if not _NEVER_ASKED_FOR.issuperset(roots):
            return False
    return True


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
