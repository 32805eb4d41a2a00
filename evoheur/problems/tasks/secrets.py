"""What a folder knows that no candidate or prompt may: labels and best-known values."""

import ast
import re
import symtable
from collections.abc import Iterable

_LABEL = re.compile(
    r"(?i)_*(?:label(?:_\w+)?|\w+_label|bks|opt|opt_\w+|optim(?:um|al|a)\w*|\w+_optim(?:um|a)"
    r"|best|best_\w+|\w*best_?known\w*|known_(?:best|opt)\w*|upper_bound|ground_truth\w*"
    r"|(?:reference|known|gold|true)_(?:solution|tour|answer|value|cost)s?)"
)


def is_label(name: object) -> bool:
    return isinstance(name, str) and bool(_LABEL.fullmatch(name))


def excerpt(source: str, names: Iterable[str]) -> str:
    """The definitions of these names, and all that they use."""
    tree = ast.parse(source)
    wanted, kept = {*names, "*", "annotations"}, set[int]()
    while more := [
        at for at, node in enumerate(tree.body) if at not in kept and _bound(node) & wanted
    ]:
        kept.update(more)
        wanted.update(*(_used(tree.body[at]) for at in more))
    tree.body = [tree.body[at] for at in sorted(kept)]
    for statement in tree.body:
        if isinstance(statement, ast.Import | ast.ImportFrom):
            statement.names = [alias for alias in statement.names if _bound(alias) & wanted]
    return without_labels(ast.unparse(tree))


def without_labels(source: str) -> str:
    """Tables of labels hold only 1s."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Assign | ast.AnnAssign) and any(map(is_label, _bound(node))):
            _blank(node.value, any_number=node in tree.body)
    return ast.unparse(tree) + "\n"


def _used(statement: ast.stmt) -> set[str]:
    """The globals that it reads, as against its functions' own variables."""
    if isinstance(statement, ast.Import | ast.ImportFrom):
        return set()
    tables = [symtable.symtable(ast.unparse(statement), "", "exec")]
    for table in tables:
        tables += table.get_children()
    symbols = (symbol for table in tables for symbol in table.get_symbols())
    return {s.get_name() for s in symbols if s.is_global() and s.is_referenced()}


def _bound(statement: ast.AST) -> set[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return {statement.name}
    if isinstance(statement, ast.If) and "__name__" in ast.unparse(statement.test):
        return set()
    names = set()
    for node in ast.walk(statement):
        if isinstance(node, ast.alias):
            names.add((node.asname or node.name).partition(".")[0])
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        elif isinstance(node, ast.FunctionDef):
            names.add(node.name)
        elif isinstance(node, ast.Subscript) and isinstance(node.ctx, ast.Store):
            names.add(ast.unparse(node.value))
    return names


def _blank(value: ast.expr | None, *, any_number: bool) -> None:
    """Inside a function, `best = 0` is a variable and no table."""
    if isinstance(value, ast.Dict):
        for item in value.values:
            _blank(item, any_number=True)
    elif isinstance(value, ast.List | ast.Tuple) and (any_number or len(value.elts) > 2):
        for item in value.elts:
            _blank(item, any_number=True)
    elif isinstance(value, ast.Constant) and any_number and type(value.value) in (int, float):
        value.value = 1
