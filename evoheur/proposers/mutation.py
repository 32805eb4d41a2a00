"""Variation with no model: random changes to the parents' syntax trees."""

import ast
import copy
import random
from collections.abc import Callable, Iterator

from evoheur.programs.replies import as_reply
from evoheur.programs.syntax import parsed
from evoheur.proposers.protocol import Gate, Kind, Request
from evoheur.store.records import Reply

_TRIES = 20
_ARITHMETIC: dict[type, list[type]] = {
    ast.Add: [ast.Sub, ast.Mult],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add, ast.Div],
    ast.Div: [ast.Mult],
}
_COMPARISONS: dict[type, type] = {
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
}


class MutationProposer:
    def __init__(self, seed: int) -> None:
        self._seed = seed

    def propose(self, request: Request, gate: Gate) -> Reply:
        rng = random.Random(f"mutation {self._seed} {request.id}")
        trees = [parsed(source) or ast.Module([], []) for source in request.parents]
        before = {ast.dump(tree) for tree in trees}
        for attempt in range(_TRIES):
            child = copy.deepcopy(trees[0])
            # Parents may be too alike to cross, or have no number or no expression to change.
            name = request.operator if attempt < _TRIES // 2 else rng.choice(["nudge", "rewrite"])
            if name == "splice":
                changes = _splice(child, trees[-1], rng)
            else:
                changes = (_nudge if name == "nudge" else _rewrite)(child, rng)
            if ast.dump(child) not in before:
                break
        return Reply(as_reply("; ".join(changes) or "nothing to vary", ast.unparse(child)))


KIND = Kind(lambda model, seed, folder: MutationProposer(seed), takes=(), reads_prompts=False)


def _open_nodes(node: ast.AST) -> Iterator[ast.AST]:
    """Every node but those that only break when changed: indices, annotations and ranges."""
    yield node
    if isinstance(node, ast.Assign | ast.AnnAssign) and _assigned(node) == "PARAMETERS":
        return
    for field, value in ast.iter_fields(node):
        if field not in ("slice", "annotation", "returns", "decorator_list"):
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST):
                    yield from _open_nodes(child)


def _assigned(node: ast.Assign | ast.AnnAssign) -> str:
    return ast.unparse(node.targets[0] if isinstance(node, ast.Assign) else node.target)


def _nudge(tree: ast.Module, rng: random.Random) -> list[str]:
    """Scale one to three numbers, named constants above all."""
    names = {s.value: _assigned(s) for s in tree.body if isinstance(s, ast.Assign | ast.AnnAssign)}
    numbers = [
        (node, node.value)
        for node in _open_nodes(tree)
        if isinstance(node, ast.Constant)
        and isinstance(node.value, int | float)
        and not isinstance(node.value, bool)
        and abs(node.value) < 1e100
    ]
    if not numbers:
        return []
    weights = [20 if n in names else 0.3 if old in (0, 1) else 3 for n, old in numbers]
    changes = []
    for node, old in dict(rng.choices(numbers, weights, k=rng.randint(1, 3))).items():
        scaled = old * rng.lognormvariate(0, 0.6)
        if isinstance(old, float):
            node.value = float(f"{scaled or rng.random():.3g}")
        else:
            node.value = round(scaled) if 0 != round(scaled) != old else old + 1
        changes.append(f"{names.get(node, 'a constant')} {old} → {node.value}")
    return changes


def _rewrite(tree: ast.Module, rng: random.Random) -> list[str]:
    """Change one operator, or weight one term."""
    sites = [(n, change) for n in _open_nodes(tree) if (change := _change_for(n, rng))]
    if not sites:
        return []
    node, change = rng.choice(sites)
    old = ast.unparse(node)
    change()
    return [f"{old[:80]} → {ast.unparse(node)[:80]}"]


def _change_for(node: ast.AST, rng: random.Random) -> Callable[[], None] | None:
    match node:
        case ast.BinOp(op=op, right=right) if type(op) in _ARITHMETIC:
            if rng.random() < 0.5:
                return lambda: setattr(node, "op", rng.choice(_ARITHMETIC[type(op)])())
            factor = ast.Constant(round(rng.lognormvariate(0, 0.6), 2))
            return lambda: setattr(node, "right", ast.BinOp(factor, ast.Mult(), right))
        case ast.Compare(ops=[op]) if type(op) in _COMPARISONS:
            return lambda: setattr(node, "ops", [_COMPARISONS[type(op)]()])
        case ast.Call(func=ast.Name(id="min" | "max") as name):
            return lambda: setattr(name, "id", "max" if name.id == "min" else "min")
    return None


def _splice(tree: ast.Module, donor: ast.Module, rng: random.Random) -> list[str]:
    """Take about half of the statements that the donor has in another form."""
    taken = _take(tree.body, donor.body, rng)
    return [f"took {', '.join(taken[:6])} from the second parent"] if taken else []


def _take(ours: list[ast.stmt], theirs: list[ast.stmt], rng: random.Random) -> list[str]:
    offered = dict(_roles(theirs))
    taken = []
    for index, (role, statement) in enumerate(_roles(ours)):
        other = offered.get(role)
        if other is None or ast.dump(other) == ast.dump(statement):
            continue
        bodies = [getattr(node, "body", []) for node in (statement, other)]
        if bodies[0] and dict(_roles(bodies[0])).keys() == dict(_roles(bodies[1])).keys():
            taken += _take(bodies[0], bodies[1], rng)
        elif rng.random() < 0.5 and _names(other) <= _names(*ours):
            ours[index] = copy.deepcopy(other)
            taken.append(role[0])
    return taken


def _roles(body: list[ast.stmt]) -> Iterator[tuple[tuple[str, int], ast.stmt]]:
    """Statements of two relatives match by what they define, and then by order."""
    seen: dict[str, int] = {}
    for statement in body:
        if isinstance(statement, ast.Assign | ast.AnnAssign):
            name = _assigned(statement)
        else:
            name = getattr(statement, "name", f"a `{type(statement).__name__.lower()}` statement")
        seen[name] = seen.get(name, 0) + 1
        yield (name, seen[name]), statement


def _names(*statements: ast.stmt) -> set[str]:
    return {n.id for s in statements for n in ast.walk(s) if isinstance(n, ast.Name)}
