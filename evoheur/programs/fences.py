"""Finding the code blocks in Markdown that a model wrote."""

import re
import textwrap
from dataclasses import dataclass

from evoheur.programs.syntax import parsed

_OPENING = re.compile(r"(`{3,}|~{3,})[ \t]*([\w+-]*)[^`\n]*$")
_PYTHON = ("", "py", "py3", "python", "python3")
_MAX_CLOSINGS_TRIED = 20
_MAX_BLOCKS = 200


@dataclass(frozen=True)
class Block:
    code: str
    closed: bool
    line: int
    """Where it opens."""
    end: int
    """The line of its closing fence, or the number of lines."""


def fenced(code: str, language: str = "python") -> str:
    """A block with a fence longer than any run of backticks in the code."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`{3,}", code))])
    return f"{fence}{language}\n{code.rstrip()}\n{fence}"


def python_blocks(text: str) -> list[Block]:
    lines = text.split("\n")
    blocks: list[Block] = []
    at = 0
    for _ in range(_MAX_BLOCKS):
        while at < len(lines) and not (opening := _opening(lines[at])):
            at += 1
        if at >= len(lines) or not opening:
            break
        is_python = opening[2].lower() in _PYTHON
        end = _closing(lines, at, opening[1], is_python)
        if is_python:
            blocks.append(Block(_code(lines, at, end, opening[1]), end < len(lines), at, end))
        at = end + 1
    return blocks


def _opening(line: str) -> re.Match[str] | None:
    """At the start of a line, or after prose if it names Python."""
    if len(line) > 1000:
        return None
    if opening := _OPENING.match(line.lstrip()):
        return opening
    opening = _OPENING.search(line)
    return opening if opening and opening[2].lower() in _PYTHON[1:] else None


def _closing(lines: list[str], start: int, fence: str, is_python: bool) -> int:
    """The first fence that leaves whole code: an earlier one may be inside a string."""
    ends: list[int] = []
    tried = 0
    for end in range(start + 1, len(lines)):
        if lines[end].rstrip().endswith(fence):
            alone = not lines[end].strip().strip(fence[0])
            tried += 1
            may_close = alone or ("#" not in lines[end] and tried <= _MAX_CLOSINGS_TRIED)
            if not is_python or (may_close and parsed(_code(lines, start, end, fence))):
                return end
            if alone:
                ends.append(end)
            if len(ends) == _MAX_CLOSINGS_TRIED:
                break
    if ends and not parsed(_code(lines, start, len(lines), fence)):
        return ends[0]
    return len(lines)


def _code(lines: list[str], start: int, end: int, fence: str) -> str:
    last = [line.rstrip().rstrip(fence[0]) for line in lines[end : end + 1]]
    code = "\n".join(lines[start + 1 : end] + last).strip("\n")
    return (textwrap.dedent(code) if code[:1].isspace() else code).rstrip() + "\n"
