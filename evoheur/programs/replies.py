"""From a reply to an idea and a program."""

import ast
import re
from dataclasses import dataclass

from evoheur.files.text import MAX_SOURCE_BYTES
from evoheur.programs.edits import apply_edits, last_edit_line
from evoheur.programs.fences import Block, fenced, python_blocks
from evoheur.programs.syntax import parsed

_IDEA_CHARS = 600
_THINKING = re.compile(r"\s*<think(?:ing)?>")
_END_OF_THINKING = re.compile(r"</think(?:ing)?>")
_IDEA = re.compile(
    r"^[#*_> \t]{0,9}idea\b[*_: \t]*\n*((?:(?!```|~~~|<{5}|\W{0,9}(?:base|note)\W{0,3}:).+\n?)+)",
    re.I | re.M,
)
_CUT_OFF = "the reply was cut off at the model's output limit"

SOLVE = "solve"
FILE = "file"
"""The finish reason of a reply that is a program and nothing else."""
SILENT = "silent"
"""The finish reason of a reply that only says why there is none."""


class Unusable(Exception):
    """The reply gives no program."""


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


def defines(entry: str, code: str) -> bool:
    return bool(re.search(rf"^(?:def[ \t]+{entry}[ \t]*\(|{entry}[ \t]*=)", code, re.MULTILINE))


def read_reply(
    reply: str, parent: str | None, finish_reason: str = "", entry: str = SOLVE
) -> Proposal:
    """Raises Unusable, or EditError if the reply edits the parent and an edit fails.

    `entry` is the function that a program must define.
    """
    if finish_reason in ("refusal", "content_filter"):
        raise Unusable(f"the model declined ({finish_reason}): {reply[:200]}")
    if finish_reason == SILENT:
        raise Unusable(reply)
    if finish_reason == FILE:
        return Proposal(_heading(reply), reply)
    text = answer_in(reply)
    if len(text) > MAX_SOURCE_BYTES:
        raise Unusable("the reply is longer than the limit of 1 MB")
    source = _source(text, parent, entry, cut_off=finish_reason == "length")
    source = source.encode("utf-8", "backslashreplace").decode()
    return Proposal(_idea(text, source, entry), source)


def answer_in(reply: str) -> str:
    """What follows the reasoning, which often holds drafts. Its opening tag may be missing."""
    text = reply.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff")
    opened = _THINKING.match(text)
    for end in list(_END_OF_THINKING.finditer(text))[:20]:
        before = python_blocks(text[: end.start()])
        if not opened and before and not before[-1].closed:
            around = [b for b in python_blocks(text) if b.line == before[-1].line]
            if around and parsed(around[0].code):
                continue  # the tag is part of the program
        return text[end.end() :]
    return "" if opened else text


def _source(text: str, parent: str | None, entry: str, *, cut_off: bool) -> str:
    blocks = python_blocks(text)
    if not blocks and parsed(text):  # bare code, with no fence
        blocks = [Block(text.strip() + "\n", not cut_off, 0)]
    programs = [b for b in blocks if defines(entry, b.code) and last_edit_line(b.code) is None]
    edited = last_edit_line(text)
    if edited is not None and not (programs and (parent is None or programs[-1].line > edited)):
        if cut_off or parent is None:
            raise Unusable(_CUT_OFF if cut_off else "the reply has edits, but no code to edit")
        return apply_edits(parent, text)
    if cut_off and not (programs and blocks[-1].closed):  # half a program may still parse
        raise Unusable(_CUT_OFF)
    if not programs:
        found = f"code that defines {entry}()" if text.strip() else "text outside its reasoning"
        raise Unusable(f"the reply holds no {found}")
    program = programs[-1].code if programs[-1].closed else _without_prose(programs[-1].code)
    return _with_helpers(program, [block.code for block in blocks if block not in programs])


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


def _with_helpers(program: str, others: list[str]) -> str:
    """Add the other blocks that define something which the program uses and lacks."""
    trees = {code: tree for code in others if (tree := parsed(code))}
    used: set[str] = set()
    whole = program
    while tree := parsed(whole):
        names = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
        missing = names - _bound(list(ast.walk(tree)))
        more = [c for c in trees if c not in used and missing & _bound(_top_level(trees[c]))]
        if not more:
            break
        used.add(more[-1])
        whole = "\n\n".join([*(code for code in trees if code in used), program])
    return whole


def _top_level(tree: ast.Module) -> list[ast.AST]:
    simple = [s for s in tree.body if isinstance(s, ast.Assign | ast.Import | ast.ImportFrom)]
    return [*tree.body, *(node for statement in simple for node in ast.walk(statement))]


def _bound(nodes: list[ast.AST]) -> set[str]:
    names = set()
    for node in nodes:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.alias):
            names.add((node.asname or node.name).partition(".")[0])
        elif isinstance(node, ast.arg):
            names.add(node.arg)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
    return names


def _heading(source: str) -> str:
    """The first paragraph of its docstring, or else its opening comment."""
    tree = parsed(source)
    comment = re.match(r"(?:#(?!!).*\n)*", source.lstrip())
    heading = (tree and ast.get_docstring(tree)) or (comment[0] if comment else "").replace("#", "")
    return " ".join(heading.split("\n\n")[0].split()).removeprefix("Idea: ")[:_IDEA_CHARS]


def _idea(text: str, source: str, entry: str) -> str:
    prose = re.split(r"```|~~~|<{5}", text, maxsplit=1)[0]
    if labelled := _IDEA.search(prose) or _IDEA.search(text):
        idea = labelled[1]
    elif prose.strip() and not defines(entry, prose):
        idea = prose.strip().split("\n\n")[0]
    else:
        tree = parsed(source)
        idea = (tree and ast.get_docstring(tree)) or ""
    return " ".join(idea.split())[:_IDEA_CHARS]
