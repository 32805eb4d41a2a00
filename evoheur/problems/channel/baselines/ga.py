"""The plain genetic algorithm that Xu et al. (2026) compare with: no platoons, no local search."""

from typing import Any

from evoheur.problems.channel.solvers.genetic import Settings, search, warm_search

SETTINGS = Settings(crossover=0.9, mutation=0.1)


def warmup(instance: dict[str, Any], tools: dict[str, Any]) -> None:
    warm_search(instance, SETTINGS)


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    return search(instance, SETTINGS, time_limit_s)
