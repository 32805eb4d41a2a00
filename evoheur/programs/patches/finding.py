"""Finding the patches in a reply, in any mixture of formats."""

import functools
import re
from collections.abc import Callable, Sequence

from evoheur.programs.patches import envelope, json_calls, labelled, markers, unified, xml_calls
from evoheur.programs.patches.patch import FENCE, TOO_MANY, Patch

_MOST_OPENINGS = 1000
_MOST_DEPTH = 3
_WRAPPING = re.compile(
    r"[ \t]*(?:</?[\w:]+(?:[ =][^<>]*)?>(?:[^<>]{0,200}</[\w:]+>)?[ \t]*)*"
    r"(?:[\[\],]|EOF|PATCH|.{0,40}<<-? ?['\"]?[A-Z]+['\"]?"
    r"|[#*` ]{0,5}(?:[Ff]ile: )?(?P<path>[\w./-]+\.py)[*`:]{0,4})?[ \t]*"
)
_PATH_TAG = re.compile(r"<path>([^<>]+)</path>")
_MOST_WRAPPING = 8

Reader = Callable[[str, re.Match[str]], Patch]


def patches_in(text: str, skip: Sequence[tuple[int, int]] = (), depth: int = 0) -> list[Patch]:
    """In order. None begins in the stretches to `skip`."""
    readers = _readers(depth)
    upcoming = {opening: opening.search(text) for opening in readers}
    found: list[Patch] = []
    for _ in range(_MOST_OPENINGS >> 3 * depth):
        first = min(filter(None, upcoming.values()), key=re.Match.start, default=None)
        if first is None:
            return found
        at = next((end for start, end in skip if start <= first.start() < end), 0)
        if not at:
            patch = readers[first.re](text, first)
            if patch:
                _wrap(patch, text, found[-1].end if found else 0)
                found.append(patch)
            at = max(patch.end, first.start() + 1)
        for opening, match in upcoming.items():
            if match and match.start() < at:
                upcoming[opening] = opening.search(text, at)
    too_many = Patch(at, len(text), fault=TOO_MANY)
    return [*found, too_many] if found else []


def masked(text: str, patches: Sequence[Patch], mask: str) -> str:
    """With `mask` for each line of a patch, so that lines keep their numbers."""
    parts, at = [], 0
    for patch in patches:
        parts += [
            text[at : patch.start],
            mask,
            f"\n{mask}" * text.count("\n", patch.start, patch.end),
        ]
        at = patch.end
    return "".join([*parts, text[at:]])


def _readers(depth: int) -> dict[re.Pattern[str], Reader]:
    formats = (markers, envelope, unified, xml_calls, labelled)
    readers: dict[re.Pattern[str], Reader] = {one.OPENING: one.read for one in formats}
    if depth < _MOST_DEPTH:
        inside = functools.partial(patches_in, depth=depth + 1)
        readers[json_calls.OPENING] = functools.partial(json_calls.read, inside=inside)
    return readers


def _wrap(patch: Patch, text: str, earliest: int) -> None:
    """Take in the file name, tags or shell command before it, which are not the reply's words."""
    lines = text[max(earliest, patch.start - 1000) : patch.start].split("\n")
    at, past_fence = patch.start + 1, False
    for line in lines[::-1][:_MOST_WRAPPING]:
        at -= len(line) + 1
        if FENCE.match(line):
            past_fence = True
        elif wrapping := _WRAPPING.fullmatch(line):
            patch.paths += [wrapping["path"]] if wrapping["path"] else _PATH_TAG.findall(line)
            patch.start = at if line and not past_fence else patch.start
        else:
            break
