"""Where an edit belongs: the one place that its quoted lines match, as strictly as any does."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence

from evoheur.programs.bare import bare_lines, comments, indent_of, squeezed
from evoheur.programs.patches.patch import Edit, EditError

_MOST_PLACES = 500
_DEFINITION = re.compile(r"\s*(?:(?:def|class)\s+(\w+)|(\w+)(?:\(.*)?$)")

Place = dict[int, int]
"""For the index of each quoted line that counts, that of its line in the code."""

_Form = Callable[[list[str]], list[str]]
_FORMS: tuple[_Form, ...] = (
    lambda lines: [f"{line}." for line in lines],  # so that blank lines count too
    lambda lines: list(map(str.rstrip, lines)),
    lambda lines: list(map(squeezed, lines)),
    bare_lines,
)


def places_of(edit: Edit, lines: list[str], numbers: Sequence[int], after: int) -> list[Place]:
    """One, unless the edit is for every place or matches none. Raises EditError if in doubt.

    `numbers` are those that the lines had before any edit, and the last edit ended at `after`.
    """
    scope = scope_of(edit.anchors, lines)
    for form in _forms_for(edit):
        places = list(_matches(form(edit.search), form(lines)))
        if scope and edit.anchored:
            places = [place for place in places if max(place.values()) >= scope.start]
        if edit.adds:
            places = [place for place in places if numbers[place[0]] == edit.line]
        if len(places) > 1 and not edit.everywhere:
            return [_chosen(places, edit, lines, numbers, scope, after)]
        if places:
            return places
    return []


def scope_of(anchors: Sequence[str], lines: list[str]) -> range:
    """The line that the last anchor names, with the block that it heads. Empty if in doubt."""
    scope = range(0)
    for anchor in anchors:
        named = _DEFINITION.match(anchor)
        head = named and re.compile(rf"\s*(?:def|class)\s+{named[1] or named[2]}\b")
        within, wanted = scope or range(len(lines)), squeezed(anchor)
        found = [at for at in within if squeezed(lines[at]) == wanted]
        found = found or [at for at in within if head and head.match(lines[at])]
        if len(found) == 1:
            scope = range(found[0], _end_of_block(lines, found[0]))
    return scope


def nearest_miss(edit: Edit, lines: list[str]) -> str:
    """Where the quoted lines part from the stretch of code that is most like them."""
    have, want = ([line for line in text if line.strip()] for text in (lines, edit.search))
    places = defaultdict(list)
    for at, line in enumerate(have):
        places[squeezed(line)].append(at)
    votes = Counter(
        at - offset
        for offset, line in enumerate(want[:200])
        for at in places[squeezed(line)][:200]
        if at >= offset
    )
    for start, _ in votes.most_common(1):
        for quoted, actual in zip(want, have[start:], strict=False):
            if squeezed(quoted) != squeezed(actual):
                return f"\nIn the closest place, this line:\n{quoted}\nis in the code:\n{actual}"
    return ""


def _forms_for(edit: Edit) -> Sequence[_Form]:
    """A deletion that quotes a comment may mean a line by it, so that comment must be there."""
    if edit.adds:
        return _FORMS[:1]
    deletes = not any(map(str.strip, edit.replace))
    return _FORMS[:-1] if deletes and comments("\n".join(edit.search)) else _FORMS


def _matches(quoted: list[str], code: list[str]) -> Iterator[Place]:
    """Empty lines do not count. It searches joined text, which is quick however lines repeat."""
    wanted, had = ([at for at, line in enumerate(text) if line] for text in (quoted, code))
    needle, text = ("\n{}\n".format("\n".join(filter(None, one))) for one in (quoted, code))
    at = line = count = 0
    while wanted and (found := text.find(needle, at + bool(count))) >= 0:
        line, at, count = line + text.count("\n", at, found), found, count + 1
        if count > _MOST_PLACES or (count > 2 and count * len(wanted) > 200 * _MOST_PLACES):
            raise EditError("matches many places; quote other lines")
        yield dict(zip(wanted, had[line : line + len(wanted)], strict=True))


def _chosen(
    places: list[Place],
    edit: Edit,
    lines: list[str],
    numbers: Sequence[int],
    scope: range,
    after: int,
) -> Place:
    """A line number counts only if it is exact, since models guess them."""
    first, last = min(places[0]), max(places[0])
    signs: list[Callable[[Place], bool]] = [
        lambda place: bool(scope) and place[first] < scope.stop and place[last] >= scope.start,
        lambda place: numbers[place[first]] - first == edit.line,
        lambda place: edit.at_end and not any(map(str.strip, lines[place[last] + 1 :])),
        lambda place: edit.follows and place[first] >= after,
    ]
    left = places
    for sign in signs:
        left = list(filter(sign, left)) or left
    if len(left) > 1:
        raise EditError(f"matches {len(places)} places; quote more lines")
    return left[0]


def _end_of_block(lines: list[str], head: int) -> int:
    depth = len(indent_of(lines[head]))
    for at in range(head + 1, len(lines)):
        if lines[at].lstrip()[:1] not in ("", "#", ")") and len(indent_of(lines[at])) <= depth:
            return at
    return len(lines)
