"""Code without what does not change its meaning, line by line, whether or not it parses."""

import re
from collections.abc import Iterator

_LEXEME = re.compile(
    r"""#.*|(?P<margin>^[ \t]*[rRuU]?)?(?P<long>\"\"\"|''')(?P<text>(?s:\\.|(?!(?P=long)).)*+)"""
    r"""(?P<closed>(?P=long))?|(?P<short>["'])(?:\\.|(?!(?P=short)).)*+(?P=short)?""",
    re.M,
)


def bare_lines(lines: list[str]) -> list[str]:
    """With no spaces, comments or docstrings, and one kind of quotation mark."""

    def kept(lexeme: re.Match[str]) -> str:
        is_docstring = lexeme["margin"] is not None and lexeme["closed"]
        return "\n" * lexeme[0].count("\n") if is_docstring or lexeme[0][0] == "#" else lexeme[0]

    text = _LEXEME.sub(kept, "\n".join(lines)).replace("'", '"')
    return list(map(squeezed, text.split("\n")))


def comments(code: str) -> dict[int, str]:
    """By the index of their lines."""
    return {line: text for line, text in _lexemes(code) if text[0] == "#"}


def in_strings(code: str) -> set[int]:
    """The indices of the lines that begin inside a string."""
    return {line + 1 + n for line, text in _lexemes(code) for n in range(text.count("\n"))}


def squeezed(line: str) -> str:
    return "".join(line.split())


def indent_of(line: str) -> str:
    return line[: len(line) - len(line.lstrip())]


def is_quoted_from(source: str, code: str) -> bool:
    """Whether the code is an unbroken stretch of the source."""
    part, whole = ("\n".join(filter(None, bare_lines(c.split("\n")))) for c in (code, source))
    return f"\n{part}\n" in f"\n{whole}\n"


def _lexemes(code: str) -> Iterator[tuple[int, str]]:
    line = at = 0
    for lexeme in _LEXEME.finditer(code):
        line, at = line + code.count("\n", at, lexeme.start()), lexeme.start()
        yield line, lexeme[0]
