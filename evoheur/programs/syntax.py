"""Syntax trees."""

import ast
import warnings

from evoheur.errors import InputError


def parse_source(source: str) -> ast.Module:
    """The syntax tree. Parsing runs none of the code."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source)
    except SyntaxError as error:
        raise InputError(f"line {error.lineno}: {type(error).__name__}: {error.msg}") from None
    except (ValueError, MemoryError, RecursionError):
        raise InputError("not Python that can be parsed: too deeply nested, or not text") from None


def parsed(code: str) -> ast.Module | None:
    try:
        return parse_source(code)
    except InputError:
        return None
