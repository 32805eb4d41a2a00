"""The K heuristics that together cover the instances best."""

import math
import operator
from collections.abc import Mapping, Sequence
from itertools import combinations
from statistics import fmean

_MAX_SUBSETS = 100_000

Scores = Mapping[int, Sequence[float]]


def cover(scores: Scores, members: Sequence[int]) -> float:
    """The mean over instances of the members' best score."""
    return fmean(map(min, zip(*(scores[id] for id in members), strict=True)))


def choose_portfolio(scores: Scores, size: int) -> tuple[list[int], bool]:
    """The members, and whether the choice is proven best. Earlier ids in `scores` win ties."""
    pool: list[int] = []
    for id in sorted(scores, key=lambda id: sum(scores[id])):
        if not any(all(map(operator.le, scores[kept], scores[id])) for kept in pool):
            pool.append(id)
    if len(pool) <= size:  # nobody else can add anything
        return [*pool, *(id for id in scores if id not in pool)][:size], True
    if math.comb(len(pool), size) <= _MAX_SUBSETS:
        return list(min(combinations(pool, size), key=lambda team: cover(scores, team))), True
    return _greedy_with_swaps(scores, pool, size), False


def _greedy_with_swaps(scores: Scores, pool: list[int], size: int) -> list[int]:
    def completed(team: list[int]) -> list[int]:
        options = ([*team, id] for id in pool if id not in team)
        return min(options, key=lambda option: cover(scores, option))

    team: list[int] = []
    while len(team) < size:
        team = completed(team)
    while True:
        swaps = (completed([id for id in team if id != out]) for out in team)
        best = min(swaps, key=lambda option: cover(scores, option))
        if cover(scores, best) >= cover(scores, team):
            return team
        team = best
