"""The math-heuristic of Sacramento, Solnon and Pisinger (2020), with CP-SAT for CP Optimizer."""

import random
from importlib.util import find_spec
from typing import Any

from evoheur.problems.budget import Budget
from evoheur.problems.feeder.guest.port import port_of
from evoheur.problems.feeder.solvers.alns import solve_alns

HAS_ORTOOLS = find_spec("ortools") is not None
if HAS_ORTOOLS:
    from evoheur.problems.feeder.solvers.hybrid import solve_hybrid


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    budget = Budget(time_limit_s)
    if not HAS_ORTOOLS:
        print("note: OR-Tools is not installed, so this ran as ALNS alone; install evoheur[exact]")
    method = solve_hybrid if HAS_ORTOOLS else solve_alns
    return method(port_of(instance), budget, random.Random(random.random()))
