"""Functions that only stand for one that is written elsewhere."""

import ast
import re
from collections.abc import Mapping
from itertools import pairwise

from evoheur.programs.bare import bare_lines, comments
from evoheur.programs.omissions import is_gap, says_unchanged
from evoheur.programs.syntax import parsed

_HEAD = re.compile(r"def[ \t]+(\w+)[ \t]*\(")
_DOTS_FOR_ARGUMENTS = re.compile(r"(?<=[(,])\s{0,9}(?:\.\.\.|…)\s*(?=\))")
_LONGEST = 12
_MOST_FUNCTIONS = 1000


def without_stubs(code: str, entry: str, known: Mapping[str, bool]) -> tuple[str, set[str]]:
    """And their names. `known` says of the parent's functions whether each returns a value.

    A function may rightly do nothing. So one that owes no value is a stub only if a comment says
    so, or if it is known and its body is `...`.
    """
    lines, names = code.split("\n"), set()
    bare = bare_lines(lines)
    starts = [at for at, line in enumerate(lines) if bare[at] and line[0] not in " \t)"]
    functions = [span for span in pairwise([*starts, len(lines)]) if _HEAD.match(lines[span[0]])]
    for start, end in functions[::-1][:_MOST_FUNCTIONS]:
        while not lines[end - 1].startswith((" ", "\t", ")")) and end > start + 1:
            end -= 1
        if sum(map(bool, bare[start:end])) > _LONGEST:
            continue
        name, text = _HEAD.findall(lines[start])[0], "\n".join(lines[start:end])
        says_so = any(map(says_unchanged, comments(text).values()))
        has_dots = bare[end - 1].endswith("...") or "..." in bare[start:end]
        says_so |= has_dots and (name in known or name == entry)
        may_be = says_so or name == entry or known.get(name)
        if may_be and _does_nothing(lines[start:end], says_so):
            while start and lines[start - 1].startswith("@"):
                start -= 1
            del lines[start:end]
            names.add(name)
    return "\n".join(lines), names


def _does_nothing(lines: list[str], says_so: bool) -> bool:
    """A stub may have no body, and no colon."""
    code = _DOTS_FOR_ARGUMENTS.sub("", "\n".join(n for n in lines if not is_gap(n)), count=1)
    tree = parsed(code) or parsed(f"{code}\n pass") or parsed(f"{code}: pass")
    if not tree or not isinstance(function := tree.body[0], ast.FunctionDef):
        return False
    arguments = {argument.arg for argument in function.args.args}
    return all(_is_idle(statement, says_so, arguments) for statement in function.body)


def _is_idle(statement: ast.stmt, says_so: bool, arguments: set[str]) -> bool:
    match statement:
        case ast.Pass() | ast.Expr(value=ast.Constant()):
            return True
        case ast.Raise(exc=ast.Name(id=name) | ast.Call(func=ast.Name(id=name))):
            return name == "NotImplementedError"
        case ast.Return(value=None | ast.Constant(value=None)):
            return True
        case ast.Return(value=ast.Name(id=name)):
            return says_so and name not in arguments
        case ast.Return(value=ast.expr() as value):
            nodes = list(ast.walk(value))
            has_dots = any(isinstance(n, ast.Constant) and n.value is ... for n in nodes)
            if says_so and not any(isinstance(n, ast.Name) for n in nodes):
                return True
            return has_dots and not any(isinstance(n, ast.Subscript) for n in nodes)
    return False
