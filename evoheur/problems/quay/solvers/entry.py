"""Run a search method on an instance dict."""

import random
from collections.abc import Callable
from typing import Any

from evoheur.problems.budget import Budget
from evoheur.problems.quay.guest.arrays import Solution, port_of
from evoheur.problems.quay.solvers.moves import Graded, Moves

Method = Callable[[Moves, Graded, Budget], Graded]


def run(
    method: Method, instance: dict[str, Any], budget: Budget, seed: int | None = None
) -> Solution:
    """Improve the first-come plan. The seed is drawn from `random` unless it is given."""
    moves = Moves(port_of(instance), random.getrandbits(32) if seed is None else seed)
    return moves.solution(method(moves, moves.start(), budget))
