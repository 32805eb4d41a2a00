"""Where a model has left code out: `# ... existing code ...` and its like."""

import re
from dataclasses import dataclass

from evoheur.programs.bare import bare_lines, comments, in_strings, indent_of

_DOTS = r"(?:\.\.\.|…)"
_CODE = r"(?:code|file|functions?|methods?|helpers?|imports|constants|implementation|logic|body)"
_SAME = (
    r"\b(?:unchanged|unmodified|not changed|no changes?|omitted|as (?:before|above|is|they were)"
    r"|(?:the )?same as (?:in )?(?:the )?(?:before|above|previous|original|draft|heuristic|parent)"
    r"|(?:stays?|remains?|is|are) the same)\b"
)
_LEAD = r"(?:keep |the |your |all )*"
_SURE = re.compile(
    rf"#[\s(\[<]*(?:{_DOTS}(?:[\s.)\]>]*$|.*(?:{_SAME}|{_DOTS}[\s)\]>]*$))"
    rf"|{_DOTS}[\s(\[]*{_LEAD}(?:existing|rest|same as|(?:\w+ )?{_CODE})\b"
    rf"|{_LEAD}(?:existing|rest of(?: the)?) (?:\w+ )?{_CODE}(?: goes)?(?: here)?[\s.)\]>]*$"
    rf"|{_LEAD}(?:existing|rest|other|remaining)\b.*(?:{_SAME}[\s.)\]>]*|{_CODE} ?{_DOTS})$"
    rf"|.*(?:{_SAME}|\bexisting\b).*{_DOTS}[\s)\]>]*$)",
    re.I,
)
_LIKELY = re.compile(rf"{_SAME}|\b(?:existing|rest of(?: the)?|your) {_CODE}\b", re.I)
_BARE = re.compile(rf"\s*(?://\s*)?[(\[]?{_DOTS}(?:[\w ()]*{_DOTS}|[\w ()]*{_SAME}\)?)?[)\]]?\s*$")
_LONGEST_COMMENT = 160


@dataclass(frozen=True)
class Omission:
    line: str
    sure: bool
    """Otherwise it may only remark on the code that follows it."""
    between: tuple[str, str]
    """The bare lines of code before and after it."""
    ends_block: bool

    @property
    def is_inner(self) -> bool:
        return bool(indent_of(self.line))


def is_gap(line: str) -> bool:
    """Whether this line, on its own, stands for others."""
    line = line.strip()
    if len(line) > _LONGEST_COMMENT:
        return False
    return bool(_SURE.match(line) or _BARE.match(line.partition("#")[0]))


def omissions_in(code: str, parent: str) -> list[Omission]:
    """A line that the parent has too is only a line."""
    lines, known = code.split("\n"), set(map(str.strip, parent.split("\n")))
    bare, remarks, quoted = bare_lines(lines), comments(code), in_strings(code)
    following, after = {}, len(lines)
    for at in reversed(range(len(lines))):
        following[at], after = after, at if bare[at] else after
    found, before = [], ""
    for at, line in (pair for pair in enumerate(lines) if pair[1]):
        is_comment = at in remarks and not bare[at] and len(remarks[at]) <= _LONGEST_COMMENT
        is_idiom = before.startswith(("except", "def", "class")) and bare[at] == "..."
        sure = at not in quoted and is_gap(line)
        below = lines[following[at]] if following[at] < len(lines) else ""
        ends_block = len(indent_of(below)) < len(indent_of(line))
        if sure and is_idiom and ends_block and at not in remarks:
            sure = False
        if (sure or (is_comment and _LIKELY.search(line))) and line.strip() not in known:
            found.append(Omission(line, sure, (before, below and bare[following[at]]), ends_block))
        before = bare[at] or before
    return found


def says_unchanged(comment: str) -> bool:
    return is_gap(comment) or bool(_LIKELY.search(comment[:_LONGEST_COMMENT]))
