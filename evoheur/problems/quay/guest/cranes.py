"""Crane numbering.

Vessels that hold cranes at the same time are ordered by position, so a numbering exists exactly
when no chain of such vessels needs more cranes than the port has.
"""

import numpy as np
from numba import njit
from numba.extending import register_jitable

from evoheur.problems.quay.guest.arrays import Plan
from evoheur.problems.quay.guest.visits import share_crane_time


@register_jitable
def by_position(plan: Plan) -> Plan:
    """A copy of the placed visits, lowest first. NumPy's sort would take seconds to compile."""
    ordered, count = np.empty_like(plan), 0
    for visit in plan:
        if visit.placed:
            slot = count
            while slot and ordered[slot - 1].position > visit.position:
                ordered[slot] = ordered[slot - 1]
                slot -= 1
            ordered[slot] = visit
            count += 1
    return ordered[:count]


@register_jitable
def push_down(ordered: Plan) -> None:
    """Give each visit the lowest `first_crane` that it can have."""
    for index in range(len(ordered)):
        visit, first = ordered[index], 0
        for below in range(index):
            other = ordered[below]
            beyond = other.first_crane + other.cranes
            first = max(first, beyond if share_crane_time(visit, other) else 0)
        visit.first_crane = first


@register_jitable
def push_up(ordered: Plan) -> None:
    """Give each visit the least `cranes_above` that it can have."""
    for index in range(len(ordered) - 1, -1, -1):
        visit, needed = ordered[index], 0
        for above in range(index + 1, len(ordered)):
            other = ordered[above]
            above_other = other.cranes_above
            needed = max(needed, above_other if share_crane_time(visit, other) else 0)
        visit.cranes_above = needed + visit.cranes


@njit(cache=True)
def number_cranes(plan: Plan) -> None:
    """Number the placed visits' cranes, as low as they go."""
    ordered = by_position(plan)
    push_down(ordered)
    for visit in ordered:
        plan[visit.vessel].first_crane = visit.first_crane
