"""What a reply in a thread says beside its code: its base, its note, or that it is done."""

import re
from dataclasses import dataclass

from evoheur.programs.replies import FILE, SILENT, SOLVE, answer_in, defines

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
_EDIT_BEGINS, _EDIT_ENDS = re.compile(r"\s*<{5}"), re.compile(r"\s*>{5}")
_EDIT = re.compile(r"^\s*<{5}", re.M)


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
    prose = _prose(text)[:_PROSE_CHARS]
    in_words = prose == text and finish_reason != "length" and _DONE_IN_WORDS.search(prose)
    has_draft = _EDIT.search(text) or defines(entry, text)
    done = bool(_DONE.search(prose) or in_words) and not has_draft
    base, notes = _BASE.search(prose), list(_NOTE.finditer(prose))
    lesson = prose[notes[-1].end() :].partition("\0")[0] if notes else prose if done else ""
    lesson = " ".join(_DONE.sub("", lesson).replace("\0", "").split())[:_LESSON_CHARS]
    return Remarks(done, int(base[1]) if base else None, lesson)


def _prose(text: str) -> str:
    """Each line of a code block or an edit becomes a NUL."""
    lines, fenced, editing = [], False, False
    for line in text.split("\n"):
        editing |= bool(_EDIT_BEGINS.match(line))
        is_fence = not editing and bool(_FENCE.match(line))
        lines.append("\0" if fenced or editing or is_fence else line)
        fenced ^= is_fence
        editing &= not _EDIT_ENDS.match(line)
    return "\n".join(lines)
