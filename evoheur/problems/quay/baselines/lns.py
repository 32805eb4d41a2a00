"""Large neighbourhood search: random removal, and no weights and no annealing."""

from typing import Any

from evoheur.problems.budget import Budget
from evoheur.problems.quay.solvers.entry import run
from evoheur.problems.quay.solvers.moves import Graded, Moves


def lns(moves: Moves, best: Graded, budget: Budget) -> Graded:
    while budget.step():
        candidate = moves.neighbour(best, moves.rng.randint(1, moves.scope.most_removed))
        if candidate.grade <= best.grade:
            best = candidate
    return best


def warmup(instance: dict[str, Any], tools: dict[str, Any]) -> None:
    run(lns, instance, Budget(iterations=1))


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    return run(lns, instance, Budget(seconds=time_limit_s))
