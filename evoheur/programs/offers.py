"""What a reply offers: its code blocks and its patches, apart from each other and its words."""

import functools
import re
from bisect import bisect
from dataclasses import dataclass, replace
from itertools import accumulate

from evoheur.files.text import MAX_SOURCE_BYTES
from evoheur.programs.fences import Block, python_blocks
from evoheur.programs.patches.finding import masked, patches_in
from evoheur.programs.patches.patch import Patch
from evoheur.programs.statements import statements_of
from evoheur.programs.syntax import parsed

MASK = "\0"
MOST_LINES = 20_000
_CODE = re.compile(r"^[ \t]*[^#\s]", re.M)


@dataclass(frozen=True)
class Offer:
    blocks: list[Block]
    """With the programs that patches write whole."""
    patches: list[Patch]
    last_edit: int
    """The line of the last patch that is more than a program, or -1."""
    paths: list[str]
    words: str
    """The reply, with MASK for each line of a patch."""


def defines(entry: str, code: str) -> bool:
    return bool(re.search(rf"^(?:def[ \t]+{entry}[ \t]*\(|{entry}[ \t]*=)", code, re.MULTILINE))


@functools.lru_cache(1)  # a reply's remarks are read first, and then its program
def offer_in(text: str, entry: str) -> Offer | None:
    """None if it is too long. What looks like a patch inside a whole program is not one."""
    if len(text) > MAX_SOURCE_BYTES:
        return None
    text = text.rstrip("\n") + "\n"
    blocks = python_blocks(text)
    if _too_many([b.code for b in blocks] or [text] * defines(entry, text)):
        return None
    starts = list(accumulate((len(line) + 1 for line in text.split("\n")), initial=0))
    if not blocks and defines(entry, text) and parsed(text):
        return Offer([Block(text.strip() + "\n", False, 0, 0)], [], -1, [], text)
    programs = [
        block for block in blocks if defines(entry, block.code) and statements_of(block.code)
    ]
    found = patches_in(text, [(starts[block.line], starts[block.end]) for block in programs])
    if _too_many([text[patch.start : patch.end] for patch in found]):
        return None
    if found:
        blocks = [b for b in python_blocks(masked(text, found, "")) if b.code.strip()]
    elif not blocks and re.match(r"\s*(?:def|class|import|from|@|#)", text) and parsed(text):
        blocks = [Block(text.strip() + "\n", False, 0, 0)]
    patches, last_edit = [], -1
    for patch in found:
        line = bisect(starts, patch.start) - 1
        if patch is found[0] and _is_a_program(patch, entry):
            patch = replace(patch, edits=[], files=["\n".join(patch.edits[0].replace)])
        blocks += [Block(code.strip("\n") + "\n", False, line, line) for code in patch.files]
        if patch.edits or patch.fault:
            patches.append(patch)
            last_edit = line
    paths = [path for patch in found for path in patch.paths]
    blocks.sort(key=lambda block: block.line)
    return Offer(blocks, patches, last_edit, paths, masked(text, found, MASK))


def _too_many(codes: list[str]) -> bool:
    return sum(len(_CODE.findall(code)) for code in codes) > MOST_LINES


def _is_a_program(patch: Patch, entry: str) -> bool:
    """An empty SEARCH is also how a new file is written."""
    if len(patch.edits) != 1 or patch.files:
        return False
    return patch.edits[0].adds and defines(entry, "\n".join(patch.edits[0].replace))
