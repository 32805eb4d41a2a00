"""Putting definitions into a program: over those of the same name, or where the file works."""

import ast
import textwrap
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from evoheur.programs.bare import indent_of
from evoheur.programs.patches.patch import EditError
from evoheur.programs.statements import Statement, span_of, statements_of, unbound

_MOST_STATEMENTS = 2000


def merged(source: str, additions: Sequence[Statement], entry: str) -> str:
    """Raises EditError, with the rest of a sentence about the additions, if that is not safe."""
    if (old := statements_of(source)) is None:
        raise EditError("cannot be placed, as the code does not parse")
    if len(old) + len(additions) > _MOST_STATEMENTS:
        raise EditError("has too many parts to be placed")
    tail = source.split("\n")[sum(len(one.lead) + len(one.lines) for one in old) :]
    marks, owners = {one.mark for one in old}, defaultdict(list)
    for one in old:
        for name in one.binds:
            owners[name].append(one)
    program, given = list(old), [one for one in additions if not one.is_idle]
    settings = Counter(name for one in given if one.is_assignment for name in one.binds)
    if twice := [name for name, count in settings.items() if count > 1]:
        raise EditError(f"sets `{twice[0]}` more than once")
    for new in (one for one in given if one.mark not in marks):
        rivals = list(dict.fromkeys(one for name in new.binds for one in owners[name]))
        if rivals and (new.is_definition or (new.is_assignment and not new.binds & new.uses)):
            rival = _only(rivals, new)
            program[program.index(rival)] = new = replace(new, lead=rival.lead)
        else:
            lead = ["", ""] * new.is_definition + [line for line in new.lead if line.strip()]
            program.insert(_position(new, program, entry), new := replace(new, lead=lead))
        if new.is_definition or new.is_assignment:
            owners |= {name: [new] for name in new.binds}
    lacking = unbound(program) - unbound(old)
    if loose := sorted(lacking.intersection(name for one in given for name in one.needs)):
        raise EditError(f"cannot stand at the top level, where `{loose[0]}` is not defined")
    _keep_methods(program, old)
    ordered = _in_order(program)
    lines = [line for one in ordered for line in (*one.lead, *one.lines)]
    return "\n".join([*lines, *tail]).lstrip("\n")


def with_inner(source: str, new: Statement) -> str | None:
    """With this in place of the one method or nested function of its name, if there is one."""
    program = statements_of(source) or []
    if not new.is_definition or any(new.binds & one.binds for one in program):
        return None
    inner = [n for one in program for n in one.inner if isinstance(n, ast.FunctionDef)]
    if not (rivals := [node for node in inner if node.name in new.binds]):
        return None
    if len(rivals) > 1:
        raise EditError(f"could be any of {len(rivals)} functions named `{rivals[0].name}`")
    lines, (start, end) = source.split("\n"), span_of(rivals[0])
    lines[start:end] = [textwrap.indent("\n".join(new.lines), indent_of(lines[start]))]
    return "\n".join(lines)


def _only(rivals: list[Statement], new: Statement) -> Statement:
    old, name = rivals[0], min(new.binds & rivals[0].binds)
    if len(rivals) > 1 or not old.binds <= new.binds or len(old.nodes) > 1:
        raise EditError(f"sets `{name}`, which the code sets more than once or along with others")
    return old


def _position(new: Statement, program: list[Statement], entry: str) -> int:
    """Imports go after the first imports, constants before the functions, the rest before entry."""
    ends = len(program)
    if new.is_import:
        is_first = getattr(new.nodes[0], "module", "") == "__future__"
        head = (one.is_idle or (one.is_import and not is_first) for one in program)
        return next((at for at, is_head in enumerate(head) if not is_head), ends)
    if new.is_assignment and not new.needs:
        return next((at for at, one in enumerate(program) if one.is_definition), ends)
    wanted = {entry} if new.is_definition else new.needs
    places = [at for at, one in enumerate(program) if one.binds & wanted]
    if new.is_definition:
        return min(places, default=ends)
    at_entry = next((at for at, one in enumerate(program) if entry in one.binds), ends)
    return max([at_entry, *(at + 1 for at in places)])


def _in_order(program: list[Statement]) -> list[Statement]:
    """Whatever a statement needs as it is loaded is brought before it."""
    first = {name: one for one in program[::-1] for name in one.binds}
    done: dict[Statement, None] = {}
    seen: set[Statement] = set()
    pending = [(one, False) for one in program[::-1]]
    while pending:
        one, is_ready = pending.pop()
        if is_ready:
            done[one] = None
        elif one not in seen:
            seen.add(one)
            pending += [(one, True), *((other, False) for other in _needed(one, first))]
    return list(done)


def _needed(one: Statement, first: dict[str, Statement]) -> list[Statement]:
    """A function that is called while loading needs all that it uses."""
    names, pending = set(one.needs), list(one.needs)
    while pending:
        if (owner := first.get(pending.pop())) and owner.is_definition:
            pending += owner.uses - names
            names |= owner.uses
    return [first[name] for name in sorted(names, reverse=True) if name in first]


def _keep_methods(program: list[Statement], old: Sequence[Statement]) -> None:
    """A class that is given with only its changed methods must not lose the others."""
    had, has = _methods(old), _methods(program)
    used = {n.attr for one in program for n in one.inner if isinstance(n, ast.Attribute)}
    if lost := sorted(pair for pair in had - has if pair[1] in used or pair[1] == "__init__"):
        raise EditError("gives class `{}` without its method `{}`".format(*lost[0]))


def _methods(program: Sequence[Statement]) -> set[tuple[str, str]]:
    classes = [node for one in program if isinstance(node := one.nodes[0], ast.ClassDef)]
    return {(c.name, m.name) for c in classes for m in c.body if isinstance(m, ast.FunctionDef)}
