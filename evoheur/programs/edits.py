"""Search-and-replace edits, which tolerate drift in whitespace and never fail in silence."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

_SEARCH = re.compile(r"\s*<{5,9} ?SEARCH\s*$", re.I)
_DIVIDER = re.compile(r"\s*={5,9}\s*$")
_REPLACE = re.compile(r"\s*>{5,9} ?REPLACE\s*$", re.I)
_MOST_FAULTS = 5


class EditError(Exception):
    """The message is written for the model, which is asked to try again."""


@dataclass(frozen=True)
class Edit:
    search: list[str]
    replace: list[str]


def last_edit_line(text: str) -> int | None:
    found = [number for number, line in enumerate(text.split("\n")) if _SEARCH.match(line)]
    return found[-1] if found else None


def apply_edits(source: str, reply: str) -> str:
    lines = source.split("\n")
    faults = []
    for number, edit in enumerate(_edits(reply), 1):
        try:
            changed = _apply(lines, edit)
            if changed == lines:
                raise EditError("changes nothing")
        except EditError as error:
            quoted = "\n".join(edit.search[:12])
            faults.append(f"edit {number} {error}. Its SEARCH text:\n{quoted}{_miss(lines, edit)}")
            if len(faults) == _MOST_FAULTS:
                break
        else:
            lines = changed
    if faults:
        raise EditError("\n\n".join(faults))
    if lines == source.split("\n"):
        raise EditError("the edits undo each other, so they change nothing")
    return "\n".join(lines)


def _edits(reply: str) -> list[Edit]:
    edits: list[Edit] = []
    parts: list[list[str]] = []
    for line in reply.split("\n"):
        if _SEARCH.match(line):
            if parts:
                break
            parts = [[]]
        elif len(parts) == 1 and _DIVIDER.match(line):
            parts.append([])
        elif len(parts) == 2 and _REPLACE.match(line):
            edits.append(Edit(*parts))
            parts = []
        elif parts:
            parts[-1].append(line)
    if parts:
        raise EditError(f"edit {len(edits) + 1} lacks its ======= or >>>>>>> REPLACE line")
    return edits


def _apply(lines: list[str], edit: Edit) -> list[str]:
    wanted = [line for line in edit.search if line.strip()]
    if not wanted:
        raise EditError("has an empty SEARCH")
    numbers = [number for number, line in enumerate(lines) if line.strip()]
    for form in (str.rstrip, lambda line: "".join(line.split())):
        have, want = [form(lines[number]) for number in numbers], list(map(form, wanted))
        starts = [i for i in range(len(have)) if have[i] == want[0]]
        starts = [i for i in starts if have[i : i + len(want)] == want]
        if len(starts) > 1:
            raise EditError(f"matches {len(starts)} places; quote more lines")
        if starts:
            matched = numbers[starts[0] : starts[0] + len(want)]
            new = _reindented(edit.replace, wanted, [lines[number] for number in matched])
            if edit.replace == edit.search:
                return lines
            return [*lines[: matched[0]], *new, *lines[matched[-1] + 1 :]]
    text, fragment = "\n".join(lines), "\n".join(edit.search)
    if (count := text.count(fragment)) != 1:
        raise EditError(f"matches {count} places" if count else "does not match the code")
    return text.replace(fragment, "\n".join(edit.replace)).split("\n")


def _miss(lines: list[str], edit: Edit) -> str:
    """Where the quoted lines part from the stretch of code that is most like them."""
    have, want = ([line for line in text if line.strip()] for text in (lines, edit.search))
    places = defaultdict(list)
    for at, line in enumerate(have):
        places["".join(line.split())].append(at)
    votes = Counter(
        at - offset
        for offset, line in enumerate(want[:200])
        for at in places["".join(line.split())][:200]
        if at >= offset
    )
    for start, _ in votes.most_common(1):
        for quoted, actual in zip(want, have[start:], strict=False):
            if "".join(quoted.split()) != "".join(actual.split()):
                return f"\nIn the closest place, this line:\n{quoted}\nis in the code:\n{actual}"
    return ""


def _reindented(new: list[str], quoted: list[str], actual: list[str]) -> list[str]:
    """Indent the new lines as the code is indented, wherever the quoted lines were not."""
    depths = {_indent(q): _indent(a) for q, a in zip(quoted[::-1], actual[::-1], strict=True)}
    if all(mine == theirs for mine, theirs in depths.items()):
        return new
    character = "\t" if any("\t" in depth for depth in depths.values()) else " "

    def moved(line: str) -> str:
        own = _indent(line)
        nearest = max((d for d in depths if len(d) <= len(own)), key=len, default=min(depths))
        width = len(depths[nearest]) + len(own) - len(nearest)
        return character * width + line.lstrip() if line.strip() else ""

    return list(map(moved, new))


def _indent(line: str) -> str:
    return line[: len(line) - len(line.lstrip())]
