"""Replies that give only a part of the program, and leave the rest to its parent."""

import ast
import re
from collections.abc import Sequence
from itertools import pairwise

from evoheur.programs.bare import bare_lines, in_strings, is_quoted_from
from evoheur.programs.merging import merged, with_inner
from evoheur.programs.omissions import Omission, is_gap, omissions_in
from evoheur.programs.patches.patch import EditError
from evoheur.programs.statements import Statement, bound, statements_of, unbound

_MOST_INNER = 20
_REMEDY = "Give each changed function whole, or give edits or the whole file"


def left_out(code: str, parent: str) -> str:
    """Why the code cannot be used, if it leaves out lines of a function."""
    inner = [one for one in omissions_in(code, parent) if one.is_inner]
    if not inner:
        return ""
    own, old = parts_of(code), statements_of(parent) or []
    is_broken = own is None or bool(unbound([*own, *old]) - unbound(old))
    lines = list(filter(None, bare_lines(parent.split("\n"))))
    known, neighbours = set(lines), set(pairwise([*lines, ""]))

    def stands_for_code(one: Omission) -> bool:
        if one.between in neighbours and "#" in one.line:
            return False
        skips = one.between[0] in known and (one.ends_block or one.between[1] in known)
        return one.sure or is_broken or skips

    gap = next(filter(stands_for_code, inner), None)
    return f"it leaves out a part of a function, at `{gap.line.strip()}`. {_REMEDY}" if gap else ""


def parts_of(code: str) -> Sequence[Statement] | None:
    """Its statements, without the lines that stand for other statements."""
    lines, quoted = code.split("\n"), in_strings(code)
    kept = (n for at, n in enumerate(lines) if not n[:1].strip() or at in quoted or not is_gap(n))
    return statements_of("\n".join(kept))


def completed(parent: str, blocks: Sequence[str], entry: str) -> str | None:
    """With the blocks' definitions in it. None if they have no name in common with it."""
    old = statements_of(parent) or []
    latest: list[Statement] = []
    loose = []
    for code in (code for code in blocks if not is_quoted_from(parent, code)):
        if reason := left_out(code, parent):
            raise EditError(reason)
        parts = parts_of(code)
        if parts is None:
            loose += [code] if _looks_like_code(code) else []
        elif any(one.is_definition for one in parts) or not any(entry in p.uses for p in parts):
            kept = [one for one in parts if one.is_definition or entry not in one.uses]
            names = {name for one in kept for name in one.binds}
            latest = [one for one in latest if one.is_import or not one.binds & names] + kept
    try:
        return _with_parts(parent, old, latest, loose, entry)
    except EditError as error:
        raise EditError(f"the code in the reply {error}. {_REMEDY}") from None


def _with_parts(
    parent: str, old: Sequence[Statement], parts: list[Statement], loose: list[str], entry: str
) -> str | None:
    names = {name for one in old for name in one.binds | one.uses} | {entry, "warmup"}
    nested = {n.name for one in old for n in one.inner if isinstance(n, ast.FunctionDef)} - names
    if not any(one.binds & (names | nested) for one in parts if not one.is_import):
        return None
    if loose:
        raise EditError(f"has lines with no clear place, from `{loose[0].strip()[:80]}`")
    used = {name for one in parts for name in one.uses}
    inner = [one for one in parts if one.is_definition and one.binds & (nested - used)]
    if len(inner) > _MOST_INNER:
        raise EditError("has too many parts to be placed")
    source = parent
    for one in inner:
        source = with_inner(source, one) or source
    source = merged(source, [one for one in parts if one not in inner], entry)
    whole = statements_of(source) or []
    if lacking := sorted(unbound(whole) - unbound(old)):
        raise EditError(f"uses `{lacking[0]}`, which neither it nor the earlier code defines")
    local = {name for one in old if one.is_definition for name in bound(one.inner)} - names
    local -= {name for one in whole for name in one.uses}
    if stray := sorted(local.intersection(n for p in parts if p.is_assignment for n in p.binds)):
        raise EditError(f"sets `{stray[0]}` outside the function that uses it")
    return source


def _looks_like_code(text: str) -> bool:
    """A block with no language may hold a formula, or output."""
    return bool(re.search(r"^\s*(?:def|class|return|for|if|elif|else|while)\b", text, re.M))
