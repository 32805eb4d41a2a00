"""The program in a file that was pasted from a chat or a web page."""

import ast
import re
import textwrap
from functools import partial
from itertools import takewhile

from evoheur.errors import InputError
from evoheur.files.pasting import straightened
from evoheur.programs.fences import python_blocks
from evoheur.programs.replies import Unusable, read_reply
from evoheur.programs.syntax import parse_source, parsed

NOTEBOOK = (
    "this is a Jupyter notebook, not a Python file. Save its code as one, for example with "
    "`jupyter nbconvert --to script`, and give that"
)
_NOTEBOOK = re.compile(r'\s*\{\s*"(?:cells|metadata|nbformat)"\s*:')
_ODD_SPACES = str.maketrans({"\xa0": " ", "\u202f": " ", "\u200b": ""})
_MAGIC = re.compile(
    r"(?m)^(?=%%(?:writefile|time|capture)\b|[%!](?:pip|conda) "
    r"|%(?:matplotlib|load_ext|autoreload)\b)"
)
# Python's prompts, a quotation's marks, and line numbers.
_MARGINS = (r"(?:>>>|\.\.\.)(?: |$)", r">(?: |$)", r" *+\d++(?:[:|]? |\t|$)")


def program_in(text: str, entry: str) -> str:
    """Its lines keep their numbers. Raises InputError if there is no program to be had."""
    if _NOTEBOOK.match(text) and '"nbformat"' in text:
        raise InputError(NOTEBOOK)
    if parsed(text):
        return text
    source = mended(text)
    text = text.translate(_ODD_SPACES)
    if not parsed(source) and (blocks := python_blocks(text)):
        try:
            source = read_reply(text, None, entry=entry).source
        except Unusable:
            source = blocks[0].code
        opens = next((block.line + 1 for block in blocks if block.code == source), 0)
        blank = len(list(takewhile(lambda line: not line, text.split("\n")[opens:])))
        source = "\n" * (opens and opens + blank) + source
        source = mended(source)
    parse_source(source)
    return source


def mended(code: str) -> str:
    """Without the marks of having been copied. Code that parses as it is stays as it is."""
    if parsed(code):
        return code
    for mend in (straightened, _without_margin, _without_magics, _dedented, _without_tabs):
        code, before = mend(code), code
        if code != before and parsed(code):
            break
    return code


def _without_margin(code: str) -> str:
    lines = [line for line in code.split("\n") if line.strip()]
    for margin in _MARGINS:
        if all(re.match(margin, line) for line in lines):
            return re.sub(f"(?m)^{margin}", "", code)
    return code


def _without_magics(code: str) -> str:
    """Only a notebook's commands that do nothing for the program."""
    return _MAGIC.sub("# ", code)


def _dedented(code: str) -> str:
    """By the first statement's indentation. A comment, or text in a string, may have less."""
    if parsed(plain := textwrap.dedent(code)):
        return plain
    first = re.search(r"(?m)^([ \t]*+)[^\s#]", code)
    if first and parsed(f"if True:\n{code}"):
        return re.sub(f"(?m)^{first[1]}", "", code)
    return plain


def _without_tabs(code: str) -> str:
    """Where tabs and spaces are mixed, if the width of a tab cannot change the meaning."""
    if "\t" not in code:
        return code
    forms = [re.sub(r"(?m)^[ \t]+", partial(_expanded, width), code) for width in (4, 8, 2)]
    meanings = {ast.dump(tree): form for form in forms if (tree := parsed(form))}
    return meanings.popitem()[1] if len(meanings) == 1 else code


def _expanded(width: int, indent: re.Match[str]) -> str:
    return indent[0].expandtabs(width)
