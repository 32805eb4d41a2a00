"""Hunks: lines marked ` `, `-` or `+`, under a line that begins `@@`."""

import re
from collections.abc import Sequence
from dataclasses import replace

from evoheur.programs.patches.patch import MOST_EDITS, Edit

_HEAD = re.compile(
    r"@@+(?: *-(?P<line>\d{1,9})(?:,(?P<old>\d{1,9}))? +\+\d+(?:,(?P<new>\d{1,9}))?)?"
    r"(?:[-+, \d.…?]{0,40}@@+)?(?P<anchor>.*)"
)
_END_OF_FILE = "*** End of File"


def edits_in(lines: Sequence[str], *, anchored: bool) -> list[Edit]:
    """Of one file. A hunk of context alone changes nothing, and only leads to the next."""
    hunks: list[tuple[str, list[str]]] = [("@@", [])]
    for line in lines:
        if line.startswith("@@"):
            hunks.append((line, []))
        elif not line.startswith("\\ "):
            hunks[-1][1].append(line)
    edits: list[Edit] = []
    anchors: list[str] = []
    for heading, body in hunks:
        head = _HEAD.match(heading)
        assert head
        if anchor := head["anchor"].strip("@ \t"):
            anchors = [*anchors[-3:], anchor]
        if len(edits) > MOST_EDITS:
            break
        if any(line.startswith(("+", "-")) for line in body):
            edit = _edit(body)
            edit = replace(edit, line=_line(head, edit), follows=bool(edits))
            edits.append(replace(edit, anchors=tuple(anchors), anchored=anchored))
            anchors = []
    return edits


def _edit(body: list[str]) -> Edit:
    """A line with no mark is context that has lost its space."""
    old: list[str] = []
    new: list[str] = []
    kept = {}
    while not body[-1]:
        body.pop()
    at_end = body[-1].strip() == _END_OF_FILE
    for line in body[: -1 if at_end else None]:
        if line.startswith("+"):
            new.append(line[1:])
        elif line.startswith("-"):
            old.append(line[1:])
        else:
            kept[len(new)] = len(old)
            old.append(line.removeprefix(" "))
            new.append(old[-1])
    return Edit(old, new, kept=kept, at_end=at_end)


def _line(head: re.Match[str], edit: Edit) -> int | None:
    """A hunk that quotes nothing has only its number to go by, so its counts must be right."""
    if head["line"] is None:
        return None
    counts = (int(head["old"] or 1), int(head["new"] or 1))
    if edit.adds and counts != (len(edit.search), len(edit.replace)):
        return None
    return int(head["line"]) + (not edit.search)
