"""IGA-LS, the genetic algorithm with platoons and local search of Xu et al. (2026)."""

from typing import Any

from evoheur.problems.channel.solvers.genetic import Settings, search, warm_search

CROSSOVER = 0.9
MUTATION = 0.5
PARAMETERS = {"CROSSOVER": (0.0, 1.0), "MUTATION": (0.0, 1.0)}


def settings() -> Settings:
    return Settings(CROSSOVER, MUTATION, platoon_share=0.5, improved_share=0.1)


def warmup(instance: dict[str, Any], tools: dict[str, Any]) -> None:
    warm_search(instance, settings())


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    return search(instance, settings(), time_limit_s)
