"""The whole problem as one CP-SAT model, from the `ortools` package, with no starting schedule."""

import random
from typing import Any

from evoheur.problems.budget import Budget
from evoheur.problems.feeder.guest.port import port_of, solution_of
from evoheur.problems.feeder.solvers.exact import solve_exact


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    budget = Budget(time_limit_s)
    port = port_of(instance)
    result = solve_exact(port, budget.left(), random.getrandbits(31))
    if result.start is None:
        raise RuntimeError(f"CP-SAT found no schedule (status {result.status})")
    return solution_of(port, result.start)
