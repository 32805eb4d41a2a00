"""The Lagrangian lower bound. Its work is fixed by the instance, never by the clock."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from evoheur.problems.psp.guest.fast.grid import (
    Layout,
    affordable_steps,
    capacities,
    layout_of,
    relaxation_of,
    work_of,
)
from evoheur.problems.psp.guest.fast.prices import Point, ascend, evaluate, free_prices
from evoheur.problems.psp.guest.fast.relaxation import Relaxation
from evoheur.problems.psp.guest.tables import Floats, Tables, tables_of

_ROUNDS = 600
_STEPS = (1024, 512, 256)  # grids for the ascent: it takes the finest that affords every round
_FINAL_STEPS = 8192
_WORK = 6e9


class _Phase(NamedTuple):
    """Passes that go on from the best prices, each with a step that shrinks geometrically."""

    rounds: int
    first_step: float  # as a share of a price
    last_step: float
    grids: tuple[int, ...]
    work: float  # for all its passes, in units of _WORK
    enough: float  # it ends once a pass has gained less than this share


# Long steps on a coarse grid carry the prices far. Short ones on a fine grid then settle them.
_PHASES = (
    _Phase(1500, 0.06, 0.004, _STEPS, work=2.5, enough=5e-4),
    _Phase(500, 0.01, 0.0003, (_FINAL_STEPS, 4096, 2048, *_STEPS), work=4, enough=3e-4),
)
_MOST_PASSES = 6
_MEMORY = 0.92  # the share of the last direction that the next one keeps
_FLOOR = 0.3  # a price of zero moves as if it were this share of a typical one


def lower_bound(instance: Mapping[str, Any]) -> float:
    """A cost that no feasible solution is below. Huge instances get fewer rounds, or none."""
    tables = tables_of(instance)
    layout, floor = layout_of(tables), free_prices(tables).bound
    rounds, steps = _allowance(tables, layout)
    if not rounds:
        return floor
    best = ascend(tables, layout, steps, rounds - 1)
    for phase in _PHASES:
        best = _converged(tables, layout, best, phase)
    steps = affordable_steps(tables, layout, _FINAL_STEPS)
    if work_of(tables, layout, steps) > _WORK / 4:
        return max(floor, best.bound)
    final = evaluate(relaxation_of(tables, layout, steps), capacities(tables, layout), best.price)
    return max(floor, best.bound, final.bound)


def is_quick(instance: Mapping[str, Any]) -> bool:
    """Whether `lower_bound` can afford enough rounds to come close to its best value."""
    tables = tables_of(instance)
    return _allowance(tables, layout_of(tables))[0] >= _ROUNDS // 2


def _allowance(tables: Tables, layout: Layout) -> tuple[int, int]:
    """How many rounds to make, and on how many horsepower steps."""
    for wanted in _STEPS:
        steps = affordable_steps(tables, layout, wanted)
        rounds = min(int(_WORK / work_of(tables, layout, steps)), _ROUNDS) if steps else 0
        if rounds == _ROUNDS:
            break
    return rounds, steps


def _converged(tables: Tables, layout: Layout, best: Point, phase: _Phase) -> Point:
    """On the finest grid that affords a pass; as it was, if none does."""
    for steps in filter(None, (affordable_steps(tables, layout, grid) for grid in phase.grids)):
        if passes := int(phase.work * _WORK / (phase.rounds * work_of(tables, layout, steps))):
            model, capacity = relaxation_of(tables, layout, steps), capacities(tables, layout)
            best = evaluate(model, capacity, best.price)
            for _ in range(min(passes, _MOST_PASSES)):
                before, best = best, _one_pass(model, capacity, best, phase)
                if best.bound - before.bound <= phase.enough * abs(before.bound):
                    break
            break
    return best


def _one_pass(model: Relaxation, capacity: Floats, best: Point, phase: _Phase) -> Point:
    point, direction = best, np.zeros_like(best.price)
    floor = _FLOOR * (best.price * capacity).sum() / max((best.excess + capacity).sum(), 1)
    for step in np.geomspace(phase.first_step, phase.last_step, phase.rounds):
        direction += (1 - _MEMORY) * (point.excess / np.sqrt(capacity) - direction)
        move = step * (point.price + floor) * np.clip(direction, -3, 3)
        point = evaluate(model, capacity, np.maximum(point.price + move, 0))
        if point.bound > best.bound:
            best = point
    return best
