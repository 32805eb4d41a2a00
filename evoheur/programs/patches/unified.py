"""Unified and git diffs. Their line counts are not believed, so a diff ends where it looks to."""

import re
from itertools import takewhile

from evoheur.programs.patches import markers
from evoheur.programs.patches.hunks import edits_in
from evoheur.programs.patches.patch import FENCE, Patch, lines_from

OPENING = re.compile(
    r"^(?P<indent>[ \t]*)(?:diff --git |--- .*\n[ \t]*\+\+\+ |@@(?:[ @]|$)"
    r"|(?P<fence>`{3,}|~{3,})(?:(?P<named>u?diff|patch)|py(?:thon)?|)[ \t]*\n"
    r"(?(named)|(?=(?:(?:[ -].*)?\n){0,200}+\+)))",
    re.M,
)
_PREAMBLE = re.compile(r"diff -|index \w+\.\.|Index: |={20}|(?:new|deleted|old) (?:file )?mode \d")
_CODE = re.compile(
    r"""(?:def|class|import) |from \S+ import |if __name__|[@#)\]}\t]\S|# [a-z]|\"\"\"|\.\.\.$"""
    r"|[)\]}]$|[\w.]+(?:, \w+)*(?:: \S+)? ?= "
)
_BULLET = re.compile(r"[-+] [*`]*[A-Z][a-z]*\b[^=]* [a-z]+ [a-z]|- [a-z]+ [a-z]+ [a-z ]+\.?$|---+$")
_FENCE_BEFORE = re.compile(r"(?:```|~~~)[\w+-]*[ \t]*\n\Z")
_ENDS = re.compile(r"(?:EOF|PATCH|</\w+>)[ \t]*$")
_NO_FILE = "/dev/null"


def read(text: str, opening: re.Match[str]) -> Patch:
    start = opening.end() if opening["fence"] else opening.start()
    fenced = bool(_FENCE_BEFORE.search(text, max(0, start - 40), start))
    lines, end = _extent(text, start, opening["indent"], fenced=fenced)
    if opening["fence"] and not _is_diff(lines, named=bool(opening["named"])):
        return Patch(opening.start(), start - 1)
    patch = Patch(start, end)
    for old, new, body in _files(lines):
        patch.paths += [new] if new not in ("", _NO_FILE) else []
        if old == _NO_FILE:
            patch.files.append("".join(f"{n[1:]}\n" for n in body if n[:1] in ("+", " ", "")))
        elif new != _NO_FILE:
            patch.edits += edits_in(body, anchored=False)
    if not patch and any(line.startswith("@@") for line in lines) and len(lines) > 1:
        patch.fault = "the diff adds and removes no line of the code, so it changes nothing"
    return patch


def _extent(text: str, start: int, indent: str, *, fenced: bool) -> tuple[list[str], int]:
    """Its lines, and the offset of their end."""
    lines: list[str] = []
    count, last = 0, start
    for whole, end in lines_from(text, start):
        line = whole.removeprefix(indent)
        if (FENCE.match(line) and not line.startswith(" ")) or _ENDS.match(line):
            break
        is_marked = line.startswith(("+", "-", " ", "@@", "\\ "))
        is_part = is_marked or _PREAMBLE.match(line) or _CODE.match(line)
        if line and not fenced and lines[-1:] == [""] and _BULLET.match(line):
            break
        if line and not fenced and not is_part and not _leads_to_change(text, end, lines):
            break
        lines.append(line)
        if is_marked or (is_part and lines[-2:-1] != [""]):
            count, last = len(lines), end
    return lines[:count], last


def _leads_to_change(text: str, end: int, before: list[str]) -> bool:
    """Whether a line with no mark is in the midst of a hunk, and so is context."""
    after = next(lines_from(text, end + 1), ("", 0))[0]
    return before[-1:] != [""] and after.startswith(("+", "-", " ")) and not _BULLET.match(after)


def _is_diff(lines: list[str], *, named: bool) -> bool:
    """A block that is called a diff may hold another format."""
    if any(markers.OPENING.match(line) or line.startswith("*** ") for line in lines):
        return False
    head = takewhile(lambda line: not line.startswith("+"), lines)
    return named or not any(map(_BULLET.match, [*head, *lines[-1:]]))


def _files(lines: list[str]) -> list[tuple[str, str, list[str]]]:
    """The old name, the new name and the hunks of each."""
    files: list[tuple[str, str, list[str]]] = [("", "", [])]
    at = 0
    while at < len(lines):
        if lines[at].startswith("--- ") and "".join(lines[at + 1 : at + 2]).startswith("+++ "):
            old, new = ("".join(line[4:].split()[:1]) for line in lines[at : at + 2])
            files.append((old, new, []))
            at += 1
        elif not _PREAMBLE.match(lines[at]):
            files[-1][2].append(lines[at])
        at += 1
    return files
