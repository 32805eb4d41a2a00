"""Edits that quote code with what is not in it: line numbers, and `...` for lines left out."""

import re
from dataclasses import replace
from itertools import pairwise

from evoheur.programs.omissions import is_gap, omissions_in
from evoheur.programs.patches.patch import Edit, EditError

_NUMBER = re.compile(r"[ \t]*L?(\d{1,6})(?: ?[|│:] ?|[\t→]|\. | |$)")
_MOST_GAPS = 20


def unnumbered(edit: Edit) -> Edit | None:
    """None unless every quoted line has a number."""
    numbers = [(at, _NUMBER.match(line)) for at, line in enumerate(edit.search) if line.strip()]
    if not (numbers and all(number for _, number in numbers) and (first := numbers[0][1])):
        return None
    search, new = ([_without_number(n) for n in lines] for lines in (edit.search, edit.replace))
    if not _NUMBER.match(next(filter(str.strip, edit.replace), "")):
        new = edit.replace
    return replace(edit, search=search, replace=new, line=int(first[1]) - numbers[0][0])


def pieces_of(edit: Edit, lines: list[str]) -> list[Edit]:
    """The parts between its gaps, which leave the code there as it is."""
    if not any(map(is_gap, [*edit.search, *edit.replace])):
        return [edit]
    source = "\n".join(lines)
    known = set(map(str.strip, lines))
    old, new = (
        [at for at, line in enumerate(text) if is_gap(line) and line.strip() not in known]
        for text in (edit.search, edit.replace)
    )
    if not old and not any(one.sure for one in omissions_in("\n".join(edit.replace), source)):
        return [edit]
    if len(old) != len(new) or len(old) > _MOST_GAPS:
        gap = edit.replace[new[0]] if new else edit.search[old[0]]
        raise EditError(f"leaves code out, at `{gap.strip()}`; write every line")
    pieces = []
    olds, news = pairwise([-1, *old, len(edit.search)]), pairwise([-1, *new, len(edit.replace)])
    for (a, b), (c, d) in zip(olds, news, strict=True):
        kept = edit.kept and {at - c - 1: n - a - 1 for at, n in edit.kept.items() if c < at < d}
        piece = replace(edit, search=edit.search[a + 1 : b], replace=edit.replace[c + 1 : d])
        if piece.search == piece.replace:
            heads = tuple(line for line in piece.search if line.strip())[:1]
            edit = replace(edit, anchors=(*edit.anchors, *heads))
        elif piece.adds:
            raise EditError("adds lines beside a gap, so their place is in doubt; write every line")
        else:
            pieces.append(replace(piece, kept=kept))
        edit = replace(edit, line=None, follows=bool(pieces) or edit.follows)
    return pieces


def _without_number(line: str) -> str:
    return line[number.end() :] if (number := _NUMBER.match(line)) else line
