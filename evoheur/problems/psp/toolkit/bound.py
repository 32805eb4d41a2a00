"""The Lagrangian lower bound. Its work is fixed by the instance, never by the clock."""

from collections.abc import Mapping
from typing import Any

from evoheur.problems.psp.toolkit.grid import (
    Layout,
    affordable_steps,
    capacities,
    layout_of,
    relaxation_of,
    work_of,
)
from evoheur.problems.psp.toolkit.prices import ascend, evaluate, free_prices
from evoheur.problems.psp.toolkit.tables import Tables, tables_of

_ROUNDS = 1000
_STEPS = 256
_FINAL_STEPS = 8192
_WORK = 1e10


def lower_bound(instance: Mapping[str, Any]) -> float:
    """A cost that no feasible solution is below. Huge instances get fewer rounds, or none."""
    tables = tables_of(instance)
    layout, floor = layout_of(tables), free_prices(tables).bound
    rounds = _affordable_rounds(tables, layout)
    if not rounds:
        return floor
    best = ascend(tables, layout, affordable_steps(tables, layout, _STEPS), rounds - 1)
    steps = affordable_steps(tables, layout, _FINAL_STEPS)
    if work_of(tables, layout, steps) > _WORK / 4:
        return max(floor, best.bound)
    final = evaluate(relaxation_of(tables, layout, steps), capacities(tables, layout), best.price)
    return max(floor, best.bound, final.bound)


def is_quick(instance: Mapping[str, Any]) -> bool:
    """Whether `lower_bound` can afford enough rounds to come close to its best value."""
    tables = tables_of(instance)
    return _affordable_rounds(tables, layout_of(tables)) >= _ROUNDS // 2


def _affordable_rounds(tables: Tables, layout: Layout) -> int:
    steps = affordable_steps(tables, layout, _STEPS)
    return min(int(_WORK / work_of(tables, layout, steps)), _ROUNDS) if steps else 0
