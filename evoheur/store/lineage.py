"""Where a candidate came from."""

import ast
import difflib

from evoheur.store.records import Author, Candidate
from evoheur.store.run import Run

_MOST_ANCESTORS = 64


def ancestry(run: Run, candidate: Candidate) -> list[Candidate]:
    """It and all of its ancestors, oldest first."""
    found = {candidate.id: candidate}
    pending = list(candidate.parents)
    while pending:
        if (id := pending.pop()) not in found:
            found[id] = run.candidate(id)
            pending += found[id].parents
    return [found[id] for id in sorted(found)]


def code_of(run: Run, id: int) -> tuple[int, str]:
    """A reply whose edits failed has no code, and stands for the code that it tried to edit."""
    while (source := run.source(id)) is None and (parents := run.candidate(id).parents):
        id = parents[0]
    return id, source or ""


def ancestral_code(run: Run, candidate: Candidate) -> tuple[str, ...]:
    """The sources of its newest ancestors. A line longer than that now and then compiles afresh."""
    newest = ancestry(run, candidate)[-2::-1][:_MOST_ANCESTORS]
    return tuple(dict.fromkeys(filter(None, (run.source(ancestor.id) for ancestor in newest))))


def unified_diff(before: str, after: str, names: tuple[str, str]) -> str:
    old, new = before.rstrip().split("\n"), after.rstrip().split("\n")
    return "\n".join(difflib.unified_diff(old, new, *names, lineterm=""))


def diff_from_parent(run: Run, candidate: Candidate) -> str:
    """A unified diff from its first parent; empty if it has no parent or no code."""
    source = run.source(candidate.id)
    if source is None or not candidate.parents:
        return ""
    parent, before = code_of(run, candidate.parents[0])
    if candidate.author is Author.MUTATION and run.candidate(parent).author is not Author.MUTATION:
        before = ast.unparse(ast.parse(before))  # mutation loses layout, which is no change
    return unified_diff(before, source, (f"#{parent}", f"#{candidate.id}"))
