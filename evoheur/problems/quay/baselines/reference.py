"""The ALNS of Chu, Zhang, Chen and Yu (2024): five destroy and five repair operators, annealed."""

from typing import Any

from evoheur.problems.budget import Budget
from evoheur.problems.quay.solvers.alns import alns
from evoheur.problems.quay.solvers.entry import run


def warmup(instance: dict[str, Any], tools: dict[str, Any]) -> None:
    run(alns, instance, Budget(iterations=1))


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    return run(alns, instance, Budget(seconds=time_limit_s))
