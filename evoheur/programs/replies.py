"""From a reply to an idea and a program."""

import ast
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import PurePath

from evoheur.files.text import MAX_SOURCE_BYTES
from evoheur.programs.assembly import Assembly, Unusable
from evoheur.programs.edits import SOLVE, EditError
from evoheur.programs.fences import fenced, python_blocks
from evoheur.programs.offers import MOST_LINES, Offer, defines, offer_in
from evoheur.programs.syntax import parsed

_IDEA_CHARS = 600
_THINKING = re.compile(r"\s*<think(?:ing)?>")
_END_OF_THINKING = re.compile(r"</think(?:ing)?>")
_IDEA = re.compile(
    r"^[#*_> \t]{0,9}idea\b[*_: \t]*\n*"
    r"((?:(?!```|~~~|<{5}|\W{0,9}(?:base|note)\W{0,3}:|[\w./-]+\.py$)[^\0\n]+\n?)+)",
    re.I | re.M,
)

CUT_OFF = "the reply was cut off at the model's output limit"
DECLINED = "the model declined"
EMPTY = "the reply holds no text outside its reasoning"
FILE = "file"
"""The finish reason of a reply that is a program and nothing else."""
SILENT = "silent"
"""The finish reason of a reply that only says why there is none."""


@dataclass(frozen=True)
class Proposal:
    idea: str
    source: str


def as_reply(idea: str, source: str) -> str:
    """For programs that no model wrote."""
    return f"Idea: {idea}\n\n{fenced(source)}\n"


def as_closing(lesson: str) -> str:
    """A reply that ends its thread."""
    return f"DONE\n\nNote: {' '.join(lesson.split())}" if lesson.strip() else "DONE"


def read_reply(
    reply: str,
    parent: str | None,
    finish_reason: str = "",
    entry: str = SOLVE,
    helpers: Collection[str] = (),
) -> Proposal:
    """Raises Unusable, or EditError if the reply edits the parent and an edit fails.

    `entry` is the function that a program must define, and `helpers` are the paths of the files
    beside it, which no edit may change.
    """
    if finish_reason in ("refusal", "content_filter"):
        raise Unusable(f"{DECLINED} ({finish_reason}): {reply[:200]}")
    if finish_reason == SILENT:
        raise Unusable(reply)
    if finish_reason == FILE:
        return Proposal(_heading(reply), reply)
    text = answer_in(reply)
    if (offer := offer_in(text, entry)) is None:
        limit = f"the reply is longer than the limit of 1 MB, or {MOST_LINES:,} lines of code"
        raise Unusable(CUT_OFF if finish_reason == "length" else limit)
    if finish_reason != "length":
        _require_one_file(offer.paths, helpers)
    source = _source(offer, parent or "", entry, cut_off=finish_reason == "length")
    source = source.encode("utf-8", "backslashreplace").decode()
    return Proposal(_idea(offer.words, source, entry), source)


def read_made(reply: str, entry: str) -> Proposal:
    """The reverse of `as_reply`. No model wrote the program, so it is whole, whatever it says."""
    source = next((block.code for block in python_blocks(reply)[::-1]), "")
    return Proposal(_idea(reply, source, entry), source)


def answer_in(reply: str) -> str:
    """What follows the reasoning, which often holds drafts. Its opening tag may be missing."""
    text = reply.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff")
    opened = _THINKING.match(text)
    for end in islice(_END_OF_THINKING.finditer(text), 20):
        if opened or len(text) > MAX_SOURCE_BYTES:
            return text[end.end() :]
        before = python_blocks(text[: end.start()])
        if before and not before[-1].closed:
            around = [b for b in python_blocks(text) if b.line == before[-1].line]
            if around and parsed(around[0].code):
                continue  # the tag is part of the program
        return text[end.end() :]
    return "" if opened else text


def _source(offer: Offer, parent: str, entry: str, *, cut_off: bool) -> str:
    blocks = [b if b.closed else replace(b, code=_without_prose(b.code)) for b in offer.blocks]
    assembly = Assembly(replace(offer, blocks=blocks), parent, entry)
    program = assembly.program
    # Half a program may still parse, and more edits or functions may have been coming.
    if cut_off and not (program and blocks[-1].closed and program.line > offer.last_edit):
        raise Unusable(CUT_OFF)
    if not offer.words.strip():
        raise Unusable(EMPTY)
    return assembly.source()


def _require_one_file(paths: Sequence[str], helpers: Collection[str]) -> None:
    names = sorted({name for path in paths if "." in (name := PurePath(path.strip()).name)})
    if fixed := [path for path in helpers if PurePath(path).name in names]:
        raise EditError(f"{fixed[0]} cannot be changed")
    if len(names) > 1:
        raise EditError(f"they are for {' and '.join(names[:3])}, but a heuristic is one file")


def _without_prose(code: str) -> str:
    """An unclosed block may run on into closing remarks, which start at the margin."""
    head = code
    for _ in range(5):
        if parsed(head):
            return head
        head, _, tail = head.rstrip().rpartition("\n\n")
        if not re.match(r"[A-Z*][^\s=(]* [A-Za-z]", tail):
            break
        head += "\n"
    return code


def _heading(source: str) -> str:
    """The first paragraph of its docstring, or else its opening comment."""
    tree = parsed(source)
    comment = re.match(r"(?:#(?!!).*\n)*", source.lstrip())
    heading = (tree and ast.get_docstring(tree)) or (comment[0] if comment else "").replace("#", "")
    return " ".join(heading.split("\n\n")[0].split()).removeprefix("Idea: ")[:_IDEA_CHARS]


def _idea(text: str, source: str, entry: str) -> str:
    prose = re.split(r"```|~~~|<{5}|\0", text, maxsplit=1)[0]
    if labelled := _IDEA.search(prose) or _IDEA.search(text):
        idea = labelled[1]
    elif prose.strip() and not defines(entry, prose):
        idea = prose.strip().split("\n\n")[0]
    else:
        tree = parsed(source)
        idea = (tree and ast.get_docstring(tree)) or ""
    return " ".join(idea.split())[:_IDEA_CHARS]
