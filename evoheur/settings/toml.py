"""TOML as people write it. Only a line that `tomllib` refuses is mended, so valid files stay so."""

import json
import re
import tomllib
from typing import Any

from evoheur.errors import InputError
from evoheur.files.pasting import straightened, unfenced

_MOST_MENDED_CHARS = 2**24  # in all, since the text is parsed again for each line
_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
_TOKEN = re.compile(
    r"""(?P<path>"(?:[A-Za-z]:|\.{1,2})\\[^"\\][^"]*+")|(?P<string>"(?:[^"\\]|\\.)*+")|'[^']*+'"""
    r"|(?P<comment>(?:#|(?<!\S)//|^\s*+;|(?<=\s);(?=\s*+\w)).*)"
    r"|(?<![\w./\\-])(?:(?P<truth>(?i:true|false))|(?P<point>\.\d+|\d+\.))(?![\w./\\-])"
)
_ESCAPE = re.compile(r"""\\(?:[btnfr"\\]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8})""")
_ENTRY = re.compile(r"""\s*+(?:--)?(\w[\w .-]*+|"[^"]*+")\s*+[=:]\s*+(.*)""")
_WORD = re.compile(r"""[^\s,"'\[\]{}()]+|(?:[^\s,"']+=)?[\d.]+(?:, ?[\d.]+)+""")


def parse_toml(text: str) -> dict[str, Any]:
    lines = (text + "\n").split("\n")
    mended: set[int] = set()
    while True:
        try:
            return tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError as error:
            fault = str(error)
        if not mended and (inside := unfenced(text)) != text:
            return parse_toml(inside)
        place = _PLACE.search(fault)
        if not (place and place[1]):
            raise InputError(f"not valid TOML: {fault}: is a quote or a bracket never closed?")
        at = int(place[1]) - 1
        if at in mended or len(mended) * len(text) > _MOST_MENDED_CHARS:
            written = text.split("\n")[min(at, text.count("\n"))].strip()
            raise InputError(
                f"line {at + 1}: not valid TOML ({fault[: place.start()]}) in {written[:80]!r}. "
                'Give each setting once, as in seed = 3, hint = "text" or train = ["a", "b"]'
            )
        mended.add(at)
        lines[at] = _mended(lines[at])


def _mended(line: str) -> str:
    line = _TOKEN.sub(_token, straightened(line))
    if not (entry := _ENTRY.fullmatch(line)):
        return line
    key, value = entry[1].strip(), entry[2].rstrip()
    if value.count("[") <= value.count("]"):
        value = value.rstrip(",;").rstrip()
    if value.startswith("(") and value.endswith(")"):
        value = f"[{value[1:-1]}]"
    if _WORD.fullmatch(value) and value not in ("None", "null") and not _is_value(value):
        value = json.dumps(value, ensure_ascii=False)
    return f"{key.replace(' ', '_')} = {value}"


def _token(match: re.Match[str]) -> str:
    text = match[0]
    if match["path"] or (match["string"] and "\\" in _ESCAPE.sub("", text)):
        return text.replace("\\", "\\\\")
    if match["point"]:
        return str(float(text))
    return "" if match["comment"] else text.lower() if match["truth"] else text


def _is_value(text: str) -> bool:
    try:
        return bool(tomllib.loads(f"value = {text}"))
    except tomllib.TOMLDecodeError:
        return False
