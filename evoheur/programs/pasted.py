"""The program in a file that was pasted from a chat or a web page."""

import re
import textwrap
from itertools import takewhile

from evoheur.errors import InputError
from evoheur.programs.fences import python_blocks
from evoheur.programs.replies import Unusable, read_reply
from evoheur.programs.syntax import parse_source, parsed

NOTEBOOK = (
    "this is a Jupyter notebook, not a Python file. Save its code as one, for example with "
    "`jupyter nbconvert --to script`, and give that"
)
_NOTEBOOK = re.compile(r'\s*\{\s*"(?:cells|metadata|nbformat)"\s*:')
_ODD_SPACES = str.maketrans({"\xa0": " ", "\u202f": " ", "\u200b": ""})


def program_in(text: str, entry: str) -> str:
    """Its lines keep their numbers. Raises InputError if there is no program to be had."""
    if _NOTEBOOK.match(text) and '"nbformat"' in text:
        raise InputError(NOTEBOOK)
    if parsed(text):
        return text
    text = text.translate(_ODD_SPACES)
    source = textwrap.dedent(text)
    if not parsed(source) and (blocks := python_blocks(text)):
        try:
            source = read_reply(text, None, entry=entry).source
        except Unusable:
            source = blocks[0].code
        opens = next((block.line + 1 for block in blocks if block.code == source), 0)
        blank = len(list(takewhile(lambda line: not line, text.split("\n")[opens:])))
        source = "\n" * (opens and opens + blank) + source
    parse_source(source)
    return source
