"""The ALNS of Sacramento, Solnon and Pisinger (2020), without constraint programming."""

import random
from typing import Any

from evoheur.problems.budget import Budget
from evoheur.problems.feeder.guest.port import port_of
from evoheur.problems.feeder.solvers.alns import solve_alns


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    budget = Budget(time_limit_s)
    return solve_alns(port_of(instance), budget, random.Random(random.random()))
