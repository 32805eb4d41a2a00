"""JSON as people write it: with comments, trailing commas, or as a printed Python value."""

import ast
import json
import re
import warnings
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.files.text import read_text

MAX_NESTING = 64
_MAX_LITERAL_CHARS = 2**20

# An unclosed string or comment matches to its end, so that no pattern is tried twice on it.
_STRING = r'"(?:[^"\\\n]|\\.)*+"?'
_COMMENTS = re.compile(rf"({_STRING})|//[^\n]*|#[^\n]*|/\*[\s\S]*?(?:\*/|\Z)|[\xa0\u200b\u202f]")
_TRAILING_COMMAS = re.compile(rf"({_STRING})|,(?=\s*+[\]}}])")
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
_ONE_KIND = bytes.maketrans(b"{}", b"[]")


def read_json(path: Path) -> Any:
    text = read_text(path)
    try:
        return parse_json(text)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def parse_json(text: str) -> Any:
    """Parse leniently. Errors name the line, and the caller adds the file."""
    if not text.strip():
        raise InputError("the file is empty")
    try:
        return parse_strict_json(text)
    except (json.JSONDecodeError, InputError):
        tidy = _TRAILING_COMMAS.sub(_blank, _COMMENTS.sub(_blank, text))
    try:
        return parse_strict_json(tidy)
    except json.JSONDecodeError as error:
        return _python_literal(text, error)


def parse_strict_json(text: str) -> Any:
    """Parse JSON, refusing deep nesting, endless numbers and a key given two different values."""
    if _too_deep(text):
        raise InputError(f"nested deeper than the limit of {MAX_NESTING} levels")
    try:
        return json.loads(text, object_pairs_hook=_unique)
    except json.JSONDecodeError:
        raise
    except ValueError:
        raise InputError("a number has too many digits") from None


def _too_deep(text: str) -> bool:
    """With whole-string operations only, as every answer from a sandbox comes through here."""
    unescaped = text.replace("\\\\", "").replace('\\"', "")
    outside_strings = "".join(unescaped.split('"')[::2]).encode(errors="replace")
    brackets = outside_strings.translate(_ONE_KIND, _NOT_BRACKETS)
    for _ in range(MAX_NESTING):
        brackets = brackets.replace(b"[]", b"")  # one level goes each time
    return b"[]" in brackets or brackets.count(b"[") > MAX_NESTING


def _blank(match: re.Match[str]) -> str:
    """Keep strings. Blank the rest in place, so that line numbers stay true."""
    return match[1] or re.sub(r"[^\n]", " ", match[0])


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    merged = dict(pairs)
    if len(merged) < len(pairs):
        for key, value in pairs:
            if merged[key] != value:
                raise InputError(f"the key {key[:60]!r} appears twice, with different values")
    return merged


def _python_literal(text: str, cause: json.JSONDecodeError) -> Any:
    if len(text) <= _MAX_LITERAL_CHARS:
        try:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(text.strip(), mode="eval")
            value = ast.literal_eval(tree)
            for node in ast.walk(tree):
                if isinstance(node, ast.Dict):
                    pairs = zip(filter(None, node.keys), node.values, strict=True)
                    _unique([(str(ast.literal_eval(k)), ast.literal_eval(v)) for k, v in pairs])
            return parse_strict_json(json.dumps(value))
        except (ValueError, TypeError, SyntaxError, MemoryError, RecursionError):
            pass
    raise InputError(f"line {cause.lineno}, column {cause.colno}: not valid JSON ({cause.msg})")
