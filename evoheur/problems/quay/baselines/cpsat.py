"""CP-SAT on the whole problem, from the first-come plan. It needs the `ortools` package."""

import random
from typing import Any

from evoheur.problems.quay.solvers.exact import solve_exactly


def warmup(instance: dict[str, Any], tools: dict[str, Any]) -> None:
    solve_exactly(instance, 0.1)


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    return solve_exactly(instance, 0.95 * time_limit_s, random.getrandbits(31)).solution
