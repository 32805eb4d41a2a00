"""Undoing what chats, web pages and word processors do to code and data. Lines keep their numbers.

Readers turn to these only for text that they cannot read as it is.
"""

import re

# An unclosed string matches to the end of its line, so that no pattern is tried twice on it.
STRING = r'"(?:[^"\\\n]|\\.)*+"?' + "|" + r"'(?:[^'\\\n]|\\.)*+'?"

_LONG_STRING = r'"""[\s\S]*?(?:"""|\Z)' + "|" + r"'''[\s\S]*?(?:'''|\Z)"
_CURLY = re.compile(
    rf"({_LONG_STRING}|{STRING}|#[^\n]*)"
    r"|[“”]{3}(?P<long>[\s\S]*?)(?:[“”]{3}|\Z)"
    r"|[“”„«](?P<double>(?:[^“”»\"\\\n]|\\.)*+)(?P<end>[“”»\"])?"
    r"|[‘’](?P<single>(?:[^‘’'\n]|(?<=\w)’(?=\w))*+)(?P<close>[‘’'])?"
    r"|[^\0-\x7f]"
)
_PLAIN = str.maketrans(
    dict.fromkeys("\xa0\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B))), " ")
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad", "")
    | dict(zip("−–‑，：；（）［］｛｝＝", "---,:;()[]{}=", strict=True))
    | {"≤": "<=", "≥": ">=", "≠": "!="}
)
_FENCE = re.compile(r"(?m)^[ \t]*+(?:`{3,}+|~{3,}+)[ \t]*+[\w+-]*+[ \t]*+$")


def straightened(text: str) -> str:
    """With plain quotes, spaces and signs. What is inside a string or a comment stays."""
    return text if text.isascii() else _CURLY.sub(_straight, text)


def unfenced(text: str) -> str:
    """Only what is inside the code fence, if there is one with nothing but prose around it."""
    if "```" not in text and "~~~" not in text:
        return text
    before, *parts = _FENCE.split(text)
    if len(parts) != 2 or re.search(r"[={]", before + parts[1]):
        return text
    return "\n" * before.count("\n") + parts[0]


def _straight(match: re.Match[str]) -> str:
    if match["long"] is not None:
        return f'"""{match["long"]}"""'
    if match["end"]:
        return f'"{match["double"]}"'
    if match["close"]:
        return f"'{match['single']}'"
    return match[1] or match[0].translate(_PLAIN)
