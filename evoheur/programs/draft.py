"""Code that is being edited, one edit at a time."""

import re
from collections.abc import Mapping
from itertools import pairwise, takewhile

from evoheur.files.text import MAX_SOURCE_BYTES
from evoheur.programs.bare import indent_of
from evoheur.programs.matching import places_of, scope_of
from evoheur.programs.merging import merged
from evoheur.programs.new_lines import new_lines, with_remarks
from evoheur.programs.patches.patch import Edit, EditError
from evoheur.programs.quoting import pieces_of, unnumbered
from evoheur.programs.statements import statements_of

_JOINED = re.compile(r"\w\w|\d\.|\.\d")


class Draft:
    """Code that an edit only adds waits for the other edits, which settle where it can stand."""

    def __init__(self, source: str, entry: str) -> None:
        self.lines, self._entry = source.split("\n"), entry
        self._numbers = list(range(1, len(self.lines) + 1))
        self._after = 0
        self._additions: list[str] = []

    def make(self, edit: Edit) -> None:
        before = (list(self.lines), len(self._additions))
        if edit.search != edit.replace:
            for piece in pieces_of(edit, self.lines):
                self._make(piece)
        if before == (self.lines, len(self._additions)):
            raise EditError("changes nothing")

    def place_additions(self) -> None:
        if self._additions:
            source, code = "\n".join(self.lines), "\n".join(self._additions)
            if (result := merged(source, statements_of(code) or [], self._entry)) == source:
                raise EditError("is there already, so it changes nothing")
            self._additions = []
            self._put(0, len(self.lines), result.split("\n"))

    def _make(self, edit: Edit) -> None:
        if edit.everywhere and self._in_text(edit):
            return
        if self._in_lines(edit) or (edit.adds and self._added(edit)) or self._in_text(edit):
            return
        if (plain := unnumbered(edit)) and self._in_lines(plain):
            return
        if not self._additions:
            raise EditError("does not match the code")
        self.place_additions()
        self._make(edit)

    def _in_lines(self, edit: Edit) -> bool:
        places = places_of(edit, self.lines, self._numbers, self._after)
        for place in places[::-1]:
            new = new_lines(edit, place, self.lines)
            if edit.kept:  # blank context at its ends is in the code still
                new = new[_without_blank_context(edit.kept, len(new), min(place), max(place))]
            new = with_remarks(new, edit, place, self.lines)
            self._put(min(place.values()), max(place.values()) + 1, new)
        return bool(places)

    def _in_text(self, edit: Edit) -> bool:
        """As a part of a line, but never as a part of a name or a number."""
        text, old = "\n".join(self.lines), "\n".join(edit.search)
        if edit.adds or edit.kept is not None or old not in text:
            return False
        pieces = text.split(old)
        new = "\n".join(edit.replace)
        middles = [
            old if _JOINED.match(before + old[0]) or _JOINED.match(old[-1] + after) else new
            for before, after in _neighbours(pieces, old)
        ]
        count = len(middles) - middles.count(old)
        if count > 1 and not edit.everywhere:
            raise EditError(f"matches {count} places")
        if count * len(new) > MAX_SOURCE_BYTES:
            raise EditError("makes the code longer than the limit of 1 MB")
        if count:
            text = pieces[0] + "".join(map(str.__add__, middles, pieces[1:]))
            self._put(0, len(self.lines), text.split("\n"))
        return bool(count)

    def _added(self, edit: Edit) -> bool:
        code = "\n".join(edit.replace)
        additions = statements_of(code)
        if (at := self._stated_place(edit, is_top_level=bool(additions))) is not None:
            self._put(at, at, edit.replace)
        elif additions:
            self._additions.append(code)
        elif code.strip():
            raise EditError("quotes no line, and is not whole top-level code, so it has no place")
        return True

    def _stated_place(self, edit: Edit, *, is_top_level: bool) -> int | None:
        """By its line number, its anchor or the file's end, unless it cannot belong there."""
        lines, at = self.lines, None
        if edit.line and edit.line in self._numbers:
            at = self._numbers.index(edit.line)
        elif edit.at_end:
            at = len(lines) - (not lines[-1])
        elif edit.anchored and not is_top_level and (scope := scope_of(edit.anchors, lines)):
            at = scope.start + 1
        if at is None or not is_top_level:
            return at
        below = next((line for line in lines[at:] if line.strip()), "")
        return None if indent_of(below) else at

    def _put(self, start: int, stop: int, new: list[str]) -> None:
        """Lines at either end that stay as they were keep their numbers."""
        old = self.lines[start:stop]
        head = _alike(old, new)
        tail = _alike(old[head:][::-1], new[head:][::-1])
        self.lines[start:stop] = new
        self._numbers[start + head : stop - tail] = [0] * (len(new) - head - tail)
        self._after = start + len(new) - tail


def _without_blank_context(kept: Mapping[int, int], stop: int, first: int, last: int) -> slice:
    start = 0
    while kept.get(start, first) < first:
        start += 1
    while kept.get(stop - 1, last) > last:
        stop -= 1
    return slice(start, stop)


def _alike(old: list[str], new: list[str]) -> int:
    """How many lines they begin with in common."""
    return sum(takewhile(bool, map(str.__eq__, old, new)))


def _neighbours(pieces: list[str], old: str) -> list[tuple[str, str]]:
    """The characters on either side of each place at which the text was split."""
    padded = [f"\n{pieces[0]}", *pieces[1:-1], f"{pieces[-1]}\n"]
    return [((left or old)[-1], (right or old)[0]) for left, right in pairwise(padded)]
