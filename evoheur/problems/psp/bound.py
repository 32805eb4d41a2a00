"""The Lagrangian lower bound. Its work is fixed by the instance, never by the clock."""

from collections.abc import Mapping
from typing import Any

from evoheur.problems.psp.guest.fast.grid import (
    Layout,
    affordable_steps,
    capacities,
    layout_of,
    relaxation_of,
    work_of,
)
from evoheur.problems.psp.guest.fast.prices import ascend, evaluate, free_prices
from evoheur.problems.psp.guest.tables import Tables, tables_of

_ROUNDS = 600
_STEPS = (1024, 512, 256)  # grids for the ascent: it takes the finest that affords every round
_FINAL_STEPS = 8192
_WORK = 6e9


def lower_bound(instance: Mapping[str, Any]) -> float:
    """A cost that no feasible solution is below. Huge instances get fewer rounds, or none."""
    tables = tables_of(instance)
    layout, floor = layout_of(tables), free_prices(tables).bound
    rounds, steps = _allowance(tables, layout)
    if not rounds:
        return floor
    best = ascend(tables, layout, steps, rounds - 1)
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
