"""What every reader of a format gives."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

MOST_EDITS = 500
TOO_MANY = "there are too many edits; give the whole file"
FENCE = re.compile(r"[ \t]*(?:`{3,}|~{3,})[\w+-]*[ \t]*$")


class EditError(Exception):
    """The message is written for the model, which is asked to try again."""


@dataclass(frozen=True)
class Edit:
    search: list[str]
    replace: list[str]
    line: int | None = None
    """The number of the first line of `search`; if it has none, of the line to come next."""
    anchors: tuple[str, ...] = ()
    """Lines that come before it, such as the head of its function, outermost first."""
    anchored: bool = False
    """It may not stand before its anchors. Otherwise they only choose between equal places."""
    follows: bool = False
    """It stands after the edit before it."""
    at_end: bool = False
    kept: Mapping[int, int] | None = None
    """Of a hunk only: the index in `search` of each line of `replace` that is context."""
    literal: bool = False
    """It is a string, which may begin and end in mid-line."""
    everywhere: bool = False

    @property
    def adds(self) -> bool:
        """It quotes no code."""
        return not any(line.strip() for line in self.search)


@dataclass
class Patch:
    """A stretch of a reply, by its offsets. One that holds nothing is false."""

    start: int
    end: int
    edits: list[Edit] = field(default_factory=list)
    files: list[str] = field(default_factory=list)
    """The text of each file that it writes whole."""
    paths: list[str] = field(default_factory=list)
    fault: str = ""

    def __bool__(self) -> bool:
        return bool(self.edits or self.files or self.fault)

    def take(self, other: "Patch") -> None:
        self.edits += other.edits
        self.files += other.files
        self.paths += other.paths
        self.fault = self.fault or other.fault


def lines_from(text: str, start: int) -> Iterator[tuple[str, int]]:
    """Each line, with the offset of its end."""
    while start < len(text):
        end = text.find("\n", start)
        end = len(text) if end < 0 else end
        yield text[start:end], end
        start = end + 1


def unfenced(lines: list[str]) -> list[str]:
    """Some models put each half of an edit in a code block of its own."""
    filled = [at for at, line in enumerate(lines) if line.strip()]
    if len(filled) > 1 and FENCE.match(lines[filled[0]]) and FENCE.match(lines[filled[-1]]):
        return lines[filled[0] + 1 : filled[-1]]
    return lines
