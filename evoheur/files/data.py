"""JSON as people write it: with comments, as JSON5, or as a printed Python value."""

import ast
import contextlib
import json
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.files.exact import exact
from evoheur.files.pasting import STRING, straightened, unfenced
from evoheur.files.printed import NOT_PRINTED, printed_tree
from evoheur.files.text import read_text

MAX_NESTING = 64
_MAX_LITERAL_CHARS = 2**20
_MAX_JSON5_CHARS = 2**16  # json5 is pure Python, and takes over 20 s a megabyte
_MAX_JSON5_DIGITS = 1000

# An unclosed comment matches to its end, so that no pattern is tried twice on it.
_COMMENTS = re.compile(rf"({STRING})|//[^\n]*|#[^\n]*|/\*[\s\S]*?(?:\*/|\Z)")
_TRAILING_COMMAS = re.compile(rf"({STRING})|,(?=\s*+[\]}}])")
_STATEMENT = re.compile(r"\A()\s*+(?:const |var )?\w++ *+=(?=\s*+[\[{])|(?:(?<=}),|;)\s*+\Z")
_NEXT_OBJECT = re.compile(rf"({STRING})|(?<=}})(?=\s*+{{)")
_QUOTE_OR_BARE_KEY = re.compile(r"'|[\w$]++\s*+:")
_NOT_MARKS = bytes(set(range(256)) - set(b'[]{}"'))
_ONE_KIND = bytes.maketrans(b"{}", b"[]")


def read_json(path: Path, *, exactly: bool = False) -> Any:
    text = read_text(path)
    try:
        return parse_exact(text) if exactly else parse_json(text)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def parse_json(text: str) -> Any:
    """Parse leniently. Errors name the line, and the caller adds the file.

    Readers are tried fastest first. Python comes before JSON5, which reads some escapes otherwise.
    """
    if not text.strip():
        raise InputError("the file is empty")
    try:
        return parse_strict_json(text)
    except (json.JSONDecodeError, InputError):
        text = _bare(text)
        tidy = _TRAILING_COMMAS.sub(_blank, _COMMENTS.sub(_blank, text))
        tidy = _STATEMENT.sub(_blank, tidy)
    try:
        return parse_strict_json(tidy)
    except json.JSONDecodeError as error:
        fault = error
    if fault.msg == "Extra data" and tidy[fault.pos] == "{":  # several, as in JSON Lines
        try:
            return parse_strict_json(f"[{_NEXT_OBJECT.sub(lambda m: m[1] or ',', tidy)}]")
        except json.JSONDecodeError as error:
            fault = error
    for form in (text, tidy) if len(text) <= _MAX_LITERAL_CHARS else ():
        with contextlib.suppress(*NOT_PRINTED):
            return _python_literal(form)
    if len(text) <= _MAX_JSON5_CHARS and _QUOTE_OR_BARE_KEY.match(tidy, fault.pos):
        try:
            return _json5(tidy)
        except json.JSONDecodeError as error:
            fault = error
    is_cut = not tidy[fault.pos :].strip()
    cause = "it ends too soon: is the file cut short?" if is_cut else fault.msg
    raise InputError(f"line {fault.lineno}, column {fault.colno}: not valid JSON ({cause})")


def parse_exact(text: str) -> Any:
    """The same, keeping the tuples, sets and keys of a Python value or of exact JSON."""
    try:
        with contextlib.suppress(json.JSONDecodeError):
            parse_strict_json(text)
            return exact.loads(text)
        if len(text) <= _MAX_LITERAL_CHARS:
            with contextlib.suppress(*NOT_PRINTED):
                return exact.loads(exact.dumps(_literal(_bare(text), repr)))
        return exact.loads(json.dumps(parse_json(text)))
    except ValueError as error:
        raise InputError(f"not valid exact JSON: {error}") from None


def without_numpy(value: Any) -> Any:
    """With lists for its arrays, and Python's numbers for NumPy's."""
    if type(value) is dict:
        return {without_numpy(key): without_numpy(item) for key, item in value.items()}
    if type(value) in (list, tuple) and not {int, float, str}.issuperset(map(type, value)):
        return type(value)(map(without_numpy, value))
    return value.tolist() if type(value).__module__ == "numpy" else value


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
    marks = unescaped.encode(errors="replace").translate(_ONE_KIND, _NOT_MARKS)
    brackets = b"".join(marks.replace(b'""', b"").split(b'"')[::2])  # those outside strings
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


def _bare(text: str) -> str:
    """Without what surrounds a value that was copied from a page or a program."""
    return _STATEMENT.sub(_blank, straightened(unfenced(text)))


def _python_literal(text: str) -> Any:
    return parse_strict_json(json.dumps(_literal(text, str)))


def _literal(text: str, spell: Callable[[object], str]) -> Any:
    """Keys that `spell` makes alike must have one value."""
    tree = printed_tree(text)
    value = ast.literal_eval(tree)
    for node in ast.walk(tree):
        if isinstance(node, ast.Dict):
            pairs = zip(filter(None, node.keys), node.values, strict=True)
            _unique([(spell(ast.literal_eval(k)), ast.literal_eval(v)) for k, v in pairs])
    return value


def _json5(text: str) -> Any:
    import json5

    try:
        value, error, position = json5.parse(
            text, object_pairs_hook=lambda pairs: _unique(list(pairs)), parse_int=_whole
        )
        if error:
            found = repr(text[position]) if position < len(text) else "end"
            raise json.JSONDecodeError(f"Unexpected {found}", text, position)
        return parse_strict_json(json.dumps(value))
    except RecursionError:
        raise InputError("nested too deeply to read as JSON5: use double quotes") from None


def _whole(digits: str, base: int = 10) -> int:
    """Only older versions of json5 pass the base of a hexadecimal number."""
    if len(digits) > _MAX_JSON5_DIGITS:
        raise InputError("a number has too many digits")
    return int(digits, 16 if "x" in digits.lower() else base)
