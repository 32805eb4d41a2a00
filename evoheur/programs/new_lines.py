"""An edit's new lines, fitted to the code wherever its quoted lines differ from it."""

import textwrap
from collections import Counter
from itertools import pairwise

from evoheur.programs.bare import bare_lines, indent_of
from evoheur.programs.matching import Place
from evoheur.programs.patches.patch import Edit
from evoheur.programs.syntax import parsed


def new_lines(edit: Edit, place: Place, lines: list[str]) -> list[str]:
    """A hunk's context stays as the code has it."""
    kept = edit.kept or {}
    context = set(kept.values())
    depths: dict[str, str] = {}
    for at in sorted(place, key=lambda at: at in context):
        quoted, actual = indent_of(edit.search[at]), indent_of(lines[place[at]])
        if edit.search[at].strip():
            lost_its_mark = at in context and actual == f" {quoted}"
            depths.setdefault(actual if lost_its_mark else quoted, actual)
    new = _moved(edit.replace, depths)
    if new != edit.replace and edit.kept is None:  # only the first line may lack its indentation
        other = [indent_of(lines[min(place.values())]) + new[0].lstrip(), *edit.replace[1:]]
        is_exact = edit.literal and "\n".join(edit.search) in "\n".join(lines)
        new = other if (is_exact or not _is_sound(new)) and _is_sound(other) else new
    return [lines[place[kept[at]]] if kept.get(at) in place else n for at, n in enumerate(new)]


def with_remarks(new: list[str], edit: Edit, place: Place, lines: list[str]) -> list[str]:
    """Comments and docstrings that the edit passed over stay, if the line above them does."""
    passed = {
        lines[place[above]]: between
        for above, below in pairwise(place)
        if any(map(str.strip, between := lines[place[above] + 1 : place[below]]))
        and not any(map(str.strip, edit.search[above + 1 : below]))
    }
    if not passed:
        return new
    counts, result = Counter(new), []
    for line, below in zip(new, [*bare_lines(new)[1:], ""], strict=True):
        result += [line, *(passed.get(line, ()) if below and counts[line] == 1 else ())]
    return result


def _is_sound(lines: list[str]) -> bool:
    """Whether they parse on their own, given a body for a last line that wants one."""
    code = textwrap.dedent("\n".join(lines)).rstrip()
    return bool(parsed(code + " pass" * code.endswith(":")))


def _moved(new: list[str], depths: dict[str, str]) -> list[str]:
    if all(mine == theirs for mine, theirs in depths.items()):
        return new
    character = "\t" if any("\t" in depth for depth in depths.values()) else " "
    moved = {}
    for own in set(map(indent_of, new)):
        nearest = max((d for d in depths if len(d) <= len(own)), key=len, default=min(depths))
        moved[own] = character * (len(depths[nearest]) + len(own) - len(nearest))
    return [moved[indent_of(line)] + line.lstrip() if line.strip() else "" for line in new]
