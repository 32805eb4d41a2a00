"""A program's top-level statements: their text, and the names that each binds and uses."""

import ast
import builtins
import functools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from evoheur.programs.fingerprints import fingerprint
from evoheur.programs.syntax import parsed

_ALWAYS_BOUND = {*dir(builtins), "__file__"}
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


@dataclass(eq=False)
class Statement:
    """Those that share a line count as one."""

    nodes: list[ast.stmt]
    lead: list[str]
    """The blank lines and comments above it."""
    lines: list[str]

    @property
    def is_definition(self) -> bool:
        return isinstance(self.nodes[0], DEFINITIONS)

    @property
    def is_import(self) -> bool:
        return isinstance(self.nodes[0], ast.Import | ast.ImportFrom)

    @property
    def is_assignment(self) -> bool:
        return isinstance(self.nodes[0], ast.Assign | ast.AnnAssign) and bool(self.binds)

    @property
    def is_idle(self) -> bool:
        """A docstring, or a `...`."""
        return isinstance(node := self.nodes[0], ast.Expr) and isinstance(node.value, ast.Constant)

    @functools.cached_property
    def mark(self) -> str:
        return fingerprint(ast.Module(self.nodes, []))

    @functools.cached_property
    def inner(self) -> list[ast.AST]:
        return [inner for node in self.nodes for inner in ast.walk(node)]

    @functools.cached_property
    def binds(self) -> set[str]:
        if self.is_definition:
            return bound(self.nodes)
        loops = [n.target for n in self.inner if isinstance(n, ast.comprehension)]
        own = bound(inner for loop in loops for inner in ast.walk(loop))
        return bound(node for node in self.inner if not isinstance(node, ast.arg)) - own

    @functools.cached_property
    def uses(self) -> set[str]:
        """From outside itself, at any time."""
        own = bound(self.inner) - (self.binds if self.is_assignment else set())
        return _names(self.inner) - own - _ALWAYS_BOUND

    @functools.cached_property
    def needs(self) -> set[str]:
        """Those that it uses as the file is loaded."""
        if not self.is_definition:
            return self.uses
        later = [n.body for n in self.inner if isinstance(n, ast.FunctionDef)]
        pending: list[ast.AST] = [*self.nodes]
        now = []
        bodies = {id(statement) for body in later for statement in body}
        while pending:
            now.append(node := pending.pop())
            pending += [child for child in ast.iter_child_nodes(node) if id(child) not in bodies]
        return _names(now) & self.uses


@functools.lru_cache(4)
def statements_of(code: str) -> Sequence[Statement] | None:
    """None if it does not parse. Comments after the last are left out."""
    if not (tree := parsed(code)):
        return None
    lines, at = code.split("\n"), 0
    found: list[Statement] = []
    for node in tree.body:
        start, end = span_of(node)
        if start < at:
            found[-1].nodes.append(node)
            found[-1].lines += lines[at:end]
        else:
            found.append(Statement([node], lines[at:start], lines[start:end]))
        at = end
    return found


def span_of(node: ast.stmt) -> tuple[int, int]:
    """As indices of lines, with its decorators."""
    first = min(part.lineno for part in [node, *getattr(node, "decorator_list", ())])
    return first - 1, node.end_lineno or first


def unbound(statements: Sequence[Statement]) -> set[str]:
    """The names that they use, and that none of them provides."""
    names = {name for one in statements for name in one.uses}
    for one in statements:
        names -= one.binds
        names -= {name for n in one.inner if isinstance(n, ast.Global) for name in n.names}
    return names


def bound(nodes: Iterable[ast.AST]) -> set[str]:
    names = set()
    for node in nodes:
        if isinstance(node, (*DEFINITIONS, ast.ExceptHandler, ast.MatchAs, ast.MatchStar)):
            names.add(node.name or "")
        elif isinstance(node, ast.alias):
            names.add((node.asname or node.name).partition(".")[0])
        elif isinstance(node, ast.arg):
            names.add(node.arg)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
    return names - {""}


def _names(nodes: Iterable[ast.AST]) -> set[str]:
    return {n.id for n in nodes if isinstance(n, ast.Name) and not isinstance(n.ctx, ast.Store)}
