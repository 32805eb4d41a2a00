"""First come, first served, the practice that Xu et al. (2026) compare with."""

from typing import Any

from evoheur.problems.channel.guest.port import build_port
from evoheur.problems.channel.solvers.first_come import first_come_solution


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    return first_come_solution(build_port(instance))
