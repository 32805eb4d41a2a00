"""Variable neighbourhood search: shake k vessels, descend one vessel at a time, and widen k."""

from typing import Any

from evoheur.problems.budget import Budget
from evoheur.problems.quay.solvers.entry import run
from evoheur.problems.quay.solvers.moves import Graded, Moves

PATIENCE = 5  # failed moves per vessel that end a descent
PARAMETERS = {"PATIENCE": (1, 30)}


def descend(moves: Moves, current: Graded, budget: Budget) -> Graded:
    failures = 0
    while failures < PATIENCE * len(current.plan) and budget.step():
        candidate = moves.neighbour(current, 1)
        failures = 0 if candidate.grade < current.grade else failures + 1
        if candidate.grade <= current.grade:
            current = candidate
    return current


def vns(moves: Moves, best: Graded, budget: Budget) -> Graded:
    shaken = 1
    while budget.step():
        candidate = descend(moves, moves.neighbour(best, shaken), budget)
        if candidate.grade < best.grade:
            best, shaken = candidate, 1
        else:
            shaken = shaken % moves.scope.most_removed + 1
    return best


def warmup(instance: dict[str, Any], tools: dict[str, Any]) -> None:
    run(vns, instance, Budget(iterations=1))


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    return run(vns, instance, Budget(seconds=time_limit_s))
