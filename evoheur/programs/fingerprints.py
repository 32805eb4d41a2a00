"""Telling whether two programs are the same."""

import ast
import hashlib


def fingerprint(tree: ast.Module) -> str:
    """The same for programs that differ only in comments, docstrings and layout."""
    digest = hashlib.sha256()
    pending: list[object] = [tree]
    while pending:  # no recursion, as a long chain of operators makes a deep tree
        item = pending.pop()
        if isinstance(item, ast.AST):
            pending += [value for name, value in ast.iter_fields(item) if name != "kind"]
            item = type(item)
        elif isinstance(item, list):
            kept = [child for child in item if not _is_docstring(child)]
            pending += kept
            item = len(kept)
        digest.update((hex(item) if type(item) is int else ascii(item)).encode() + b"\0")
    return digest.hexdigest()[:32]


def _is_docstring(node: object) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
