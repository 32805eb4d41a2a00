"""What a reply in a thread says beside its code: its base, its note, or that it is done."""

import re
from dataclasses import dataclass

from evoheur.programs.offers import MASK, Offer, defines, offer_in
from evoheur.programs.replies import FILE, SILENT, SOLVE, answer_in
from evoheur.programs.stubs import without_stubs

_LESSON_CHARS = 1500
_PROSE_CHARS = 100_000
_LABEL = r"^[#*_>` \t-]{0,9}"
_BASE = re.compile(_LABEL + r"base[*_` ]*:[*_` ]*(?:draft)?[ #]*(\d{1,4})\b", re.I | re.M)
_NOTE = re.compile(_LABEL + r"notes?(?: for [\w ]{1,30})?[*_` ]*(?::|$)[*_`\s]*", re.I | re.M)
_DONE = re.compile(_LABEL + r"DONE\b[*_`.!: \t]*", re.M)
_DONE_IN_WORDS = re.compile(
    r"(?<!not )(?<!n't )(?<!not yet )\b(?:done|finished)\b"
    r"|\bno (?:more|further) (?:change|revision|draft)",
    re.I,
)
_FENCE = re.compile(r"\s*(?:```|~~~)")
_DEFINITION = re.compile(r"^(?:def|class) ", re.M)
_WRAPPING = re.compile(r"^[ \t]*(?:(?:</[\w:]+>[ \t]*)+|EOF|PATCH|\])$", re.M)


@dataclass(frozen=True)
class Remarks:
    done: bool = False
    """It says so, and offers no draft."""
    base: int | None = None
    """The number of the draft that its edits are for."""
    lesson: str = ""


def read_remarks(reply: str, finish_reason: str = "", entry: str = SOLVE) -> Remarks:
    if finish_reason in (FILE, SILENT):
        return Remarks()
    text = answer_in(reply)
    if (offer := offer_in(text, entry)) is None:
        return Remarks()
    prose = _prose(offer.words)[:_PROSE_CHARS]
    in_words = (
        prose.rstrip() == text.rstrip()
        and finish_reason != "length"
        and _DONE_IN_WORDS.search(prose)
    )
    said = _DONE.search(prose) or in_words
    done = bool(said and not _has_draft(offer, entry, prose.count("\n", 0, said.start())))
    base, notes = _BASE.search(prose), list(_NOTE.finditer(prose))
    lesson = prose[notes[-1].end() :].partition(MASK)[0] if notes else prose if done else ""
    lesson = _WRAPPING.sub("", _DONE.sub("", lesson)).replace(MASK, "")
    lesson = " ".join(lesson.split())[:_LESSON_CHARS]
    return Remarks(done, int(base[1]) if base else None, lesson)


def _has_draft(offer: Offer, entry: str, done_at: int) -> bool:
    """A stub is no draft, and nor is a function that is shown after the word DONE."""
    if offer.patches or (not offer.blocks and defines(entry, offer.words)):
        return True
    codes = [(block.line, without_stubs(block.code, entry, {})[0]) for block in offer.blocks]
    return any(
        defines(entry, code) or (line <= done_at and _DEFINITION.search(code))
        for line, code in codes
    )


def _prose(words: str) -> str:
    """Each line of a code block is masked, as those of patches are."""
    lines, fenced = [], False
    for line in words.split("\n"):
        is_fence = bool(_FENCE.match(line))
        lines.append(MASK if fenced or is_fence else line)
        fenced ^= is_fence
    return "\n".join(lines)
