"""Instance files, as `key = value` text or as JSON. They are parsed as data and never run."""

import re
from collections.abc import Iterator
from typing import Any, get_origin

from evoheur.errors import InputError
from evoheur.files.data import parse_json
from evoheur.files.keys import fold
from evoheur.files.pasting import straightened, unfenced
from evoheur.problems.envelopes import unwrapped
from evoheur.problems.psp.aliases import LONG_NAMES
from evoheur.problems.psp.instance import KEYS, MAX_KEYS, MAX_VESSELS, Instance, fields_of
from evoheur.problems.shapes import shown

_SPELLING = {fold(key): key for key in KEYS}
_COLUMNS = {name for name, f in Instance.model_fields.items() if get_origin(f.annotation) is list}
_LISTS = _COLUMNS | {short for short, long in LONG_NAMES.items() if long in _COLUMNS}
_CLOSERS = {"[": "]", "(": ")", "{": "}"}

_JSON_START = re.compile(
    r"(?:[\s\u200b]++|#[^\n]*+|//[^\n]*+)*+"
    r'(?:\[|/\*|"\{|(?:(?:const |var )?\w++ *+= *+)?(?:\{|(?:dict|defaultdict|OrderedDict)\())'
)
_QUOTED = r"""\"[^"\n]*+"|'[^'\n]*+'"""
_COMMENT = re.compile(rf"({_QUOTED})|(?:#|//)[^\n]*+|[\u200b\ufeff]")
_BRACKET_OR_KEY = re.compile(rf"{_QUOTED}|dtype=|[\[\](){{}}=]")
_CONTENT = re.compile(r"\S")
_KEY = re.compile(
    r"(\w[\w \t\xa0.-]{0,200}+)[^\S\n]*+[=:][^\S\n]*+"
    r"(?:(?:np\.|numpy\.)?array(?=\()|\s*+(?=[\[(]))?"
)
_GAP = re.compile(r";|(?<=[^\s;])(?=\s++[^\s;])")
_PREAMBLE = re.compile(r'(?m)^(?:import \w.*|from \w+ import .*)|\A\s*+"""[\s\S]*?"""')
_ARRAY = re.compile(r"\((\[[^\]]*+\])(?:,\s*+dtype=[\w.]++)?\)")
_WRAPPED = re.compile(r"""(?:np\.(?:int|float)\d++\(([^()]*+)\))|"([^"]*+)"|'([^']*+)'""")
_STATEMENT = re.compile(r"\n[ \t]*+\w[\w ]{0,200}+=")
_INTEGER = re.compile(r"[-+]?[0-9]{1,30}")
_DECIMAL = re.compile(r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")


def parse(text: str) -> Any:
    """The fields in a file of either format, under their long names; or a list of such."""
    text = straightened(unfenced(text))
    data, lines = _parse_either(text)
    several = data if isinstance(data, list) else [data]
    if not several or not all(isinstance(one, dict) for one in several):
        raise InputError("expected a JSON object, or lines of the form key = value")
    try:
        found = [fields_of(one, lines) for one in several]
    except ValueError as error:
        raise InputError(str(error)) from None
    return found if found[1:] else found[0]


def _parse_either(text: str) -> tuple[Any, dict[str, int]]:
    if start := _JSON_START.match(text):
        try:
            return unwrapped(parse_json(text), KEYS), {}
        except InputError:
            if "=" not in start[0].rpartition("\n")[2] or not _STATEMENT.search(text, start.end()):
                raise
    return _parse_text(_PREAMBLE.sub(lambda match: "\n" * match[0].count("\n"), text))


def _parse_text(text: str) -> tuple[dict[str, Any], dict[str, int]]:
    """The values, and the line on which each begins."""
    data: dict[str, Any] = {}
    lines: dict[str, int] = {}
    for count, (written, raw, line) in enumerate(_statements(_COMMENT.sub(r"\1", text))):
        if count == MAX_KEYS:
            raise InputError(f"line {line}: more keys than the limit of {MAX_KEYS}")
        key = _SPELLING.get(fold(written), written)
        value = _value(key, raw, line) if key in KEYS else raw
        if key in KEYS and key in data and data[key] != value:
            raise InputError(f"line {line}: {key} already has another value, on line {lines[key]}")
        data[key], lines[key] = value, line
    if not data:
        raise InputError("the file is empty")
    return data, lines


def _statements(text: str) -> Iterator[tuple[str, str, int]]:
    """Each key, the text of its value, and the value's first line."""
    line, counted, end = 1, 0, 0
    while content := _CONTENT.search(text, end):
        head = _KEY.match(text, content.start())
        start = head.end() if head else content.start()
        line, counted = line + text.count("\n", counted, start), start
        if not head:
            found = text[start : start + 80].partition("\n")[0]
            raise InputError(f"line {line}: expected key = value, got {shown(found)}")
        key = head[1].strip()
        last = _closing_bracket(text, start) if text[start : start + 1] in _CLOSERS else start
        if last is None:
            raise InputError(f"line {line}: {key}: the list is never closed")
        newline = text.find("\n", last)
        end = len(text) if newline < 0 else newline
        yield key, text[start:end].rstrip().rstrip(",;").rstrip(), line


def _closing_bracket(text: str, start: int) -> int | None:
    depth = 0
    for token in _BRACKET_OR_KEY.finditer(text, start):
        if token[0] in _CLOSERS:
            depth += 1
        elif token[0] in _CLOSERS.values():
            depth -= 1
        if depth == 0:
            return token.start()
        if token[0] == "=":
            break
    return None


def _value(key: str, raw: str, line: int) -> Any:
    if key == "horizon_rule":
        return raw.strip("\"'“”‘’").lower()
    if array := _ARRAY.fullmatch(raw):
        raw = array[1]
    if raw[:1] not in ("[", "("):
        if key not in _LISTS:
            return _number(key, raw, line)
        raw = f"[{raw}]"
    if raw[-1] != _CLOSERS[raw[0]]:
        line += raw.count("\n")
        raise InputError(f"line {line}: {key}: expected the line to end with {_CLOSERS[raw[0]]}")
    if raw.count(",") > MAX_VESSELS:
        raise InputError(f"line {line}: {key}: more values than the limit of {MAX_VESSELS:,}")
    # With no commas, it is a row from a spreadsheet, or an array as NumPy prints it.
    pieces = raw[1:-1].split(",") if "," in raw else _GAP.split(raw[1:-1], MAX_VESSELS)
    if not pieces[-1].strip():
        pieces.pop()
    values = []
    for piece in pieces:
        word = piece.lstrip()
        line += piece.count("\n", 0, len(piece) - len(word))
        values.append(_number(key, word.rstrip(), line))
        line += word.count("\n")
    return values


def _number(key: str, word: str, line: int) -> int | float:
    if wrapped := _WRAPPED.fullmatch(word):
        word = wrapped[wrapped.lastindex or 0].strip()
    if _INTEGER.fullmatch(word):
        return int(word)
    if _DECIMAL.fullmatch(word):
        return float(word)
    found = shown(word) if word else "nothing"
    raise InputError(f"line {line}: {key}: expected a number, got {found}")
