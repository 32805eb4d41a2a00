"""The adaptive large neighbourhood search of Chu, Zhang, Chen and Yu (2024)."""

import math
from itertools import cycle
from typing import NamedTuple

import numpy as np
from numba import njit
from numba.extending import register_jitable
from numpy.typing import NDArray

from evoheur.problems.budget import Budget
from evoheur.problems.quay.guest.arrays import Plan, Port, copied
from evoheur.problems.quay.guest.visits import grade
from evoheur.problems.quay.solvers.moves import Graded, Moves
from evoheur.problems.quay.solvers.operators import By, Scope, between, rebuild

ROUND = 10
COOLING = 0.99
REHEAT = 20.0
SMOOTHING = 0.1
NEW_BEST, ACCEPTED, REJECTED = 5.0, 2.0, 0.5
_MANY_VESSELS = 100  # beyond which a whole round is too long to go without reading the clock


class State(NamedTuple):
    current: Plan
    best: Plan
    destroy_weights: NDArray[np.float64]
    repair_weights: NDArray[np.float64]


def alns(moves: Moves, start: Graded, budget: Budget) -> Graded:
    """Anneal as the paper does, then spend what is left on cooler passes.

    Those begin in turn from the best plan and from `start`, whose basin the first pass forgets.
    """
    vessels = len(start.plan)
    hottest = 2000.0 if vessels < 10 else 1000.0 if vessels < 40 else 500.0
    best = _anneal(moves, start, hottest, budget)
    for afresh in cycle([False, True]):
        if budget.over:
            break
        found = _anneal(moves, start if afresh else best, REHEAT, budget)
        best = found if found.grade < best.grade else best
    return best


def _anneal(moves: Moves, start: Graded, hottest: float, budget: Budget) -> Graded:
    """Cool down to 1; faster than COOLING, if the budget would otherwise end the pass hot."""
    state = State(copied(start.plan), copied(start.plan), np.ones(len(By)), np.ones(len(By)))
    stride = ROUND if len(start.plan) <= _MANY_VESSELS else 1
    temperature, left = hottest, 1 - budget.spent
    while temperature >= 1 and budget.step(stride):
        iterate(moves.port, moves.scope, state, temperature, stride)
        hurried = hottest ** ((1 - budget.spent) / left)
        temperature = min(temperature * COOLING ** (stride / ROUND), hurried)
    return moves.graded(state.best)


@njit(cache=True)
def iterate(port: Port, scope: Scope, state: State, temperature: float, times: int) -> None:
    current, best = grade(port, state.current), grade(port, state.best)
    plan = np.empty_like(state.current)
    for _ in range(times):
        destroy, repair = _spin(state.destroy_weights), _spin(state.repair_weights)
        _copy(state.current, plan)
        new = rebuild(port, plan, scope, between(1, scope.most_removed), destroy, repair)
        score = REJECTED
        if _accepts(current, new, temperature):
            # Rewarding a move that changes nothing would let the deterministic operators take over.
            score = REJECTED if new == current else ACCEPTED
            current = new
            _copy(plan, state.current)
        if new < best:
            best, score = new, NEW_BEST
            _copy(plan, state.best)
        state.destroy_weights[destroy] += SMOOTHING * (score - state.destroy_weights[destroy])
        state.repair_weights[repair] += SMOOTHING * (score - state.repair_weights[repair])


@register_jitable
def _accepts(current: tuple[int, float], new: tuple[int, float], temperature: float) -> bool:
    (overrun, cost), (new_overrun, new_cost) = current, new
    if new_overrun != overrun:
        return new_overrun < overrun
    return new_cost <= cost or np.random.random() < math.exp((cost - new_cost) / temperature)


@register_jitable
def _spin(weights: NDArray[np.float64]) -> int:
    """An index, drawn in proportion to its weight."""
    chosen, total = 0, 0.0
    for index, weight in enumerate(weights):
        total += weight
        if np.random.random() * total < weight:
            chosen = index
    return chosen


@register_jitable
def _copy(source: Plan, target: Plan) -> None:
    for index in range(len(source)):
        target[index] = source[index]
