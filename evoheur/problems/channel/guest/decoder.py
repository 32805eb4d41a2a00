"""From an order of passage to start times.

An order lists distinct movements, each after the one it follows. A crew of 0 asks for the tugs that
are ready soonest.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import njit

from evoheur.problems.channel.guest.port import NEVER, NOBODY, Ints, Port, tugs_of
from evoheur.problems.channel.guest.rules import ready_time
from evoheur.problems.compiled import inner


class Timetable(NamedTuple):
    """What the decoder writes: one entry a movement, and the state of the tugs."""

    ready: Ints
    start: Ints
    crew: Ints
    tug_free: Ints
    """`[inbound, tug]`: when the tug can next serve that direction.

    Both are kept, since an older job with a long reposition can outlast the latest one.
    """


def blank_timetable(port: Port) -> Timetable:
    ready, start, crew = np.zeros((3, len(port.ids)), np.int64)
    return Timetable(ready, start, crew, np.zeros((2, port.num_tugs), np.int64))


@inner
def _soonest_crew(tug_free: Ints, inbound: int, size: int) -> int:
    crew = 0
    for _ in range(size):
        best, soonest = 0, NEVER
        for tug in range(tug_free.shape[1]):
            if not crew >> tug & 1 and tug_free[inbound, tug] < soonest:
                best, soonest = tug, tug_free[inbound, tug]
        crew |= 1 << best
    return crew


@njit(cache=True, inline="always")
def _place(port: Port, table: Timetable, last: int, i: int, crew: int) -> None:
    """Give `i` its earliest start behind `last`, without yet booking its tugs."""
    if crew == 0:
        crew = _soonest_crew(table.tug_free, port.inbound[i], port.tugs_required[i])
    ready = ready_time(port, table.start, i)
    start = max(ready, port.tide_opens[i])
    if last != NOBODY:
        at_entrance = port.to_entrance[last] - port.to_entrance[i]
        at_breakwater = port.to_breakwater[last] - port.to_breakwater[i]
        start = max(start, table.start[last] + port.safety_gap + max(at_entrance, at_breakwater))
    for tug in range(port.num_tugs):
        if crew >> tug & 1:
            start = max(start, table.tug_free[port.inbound[i], tug] - port.to_tugs[i])
    table.ready[i], table.start[i], table.crew[i] = ready, start, crew


# Counting references to the port's arrays would take most of the time, and nothing here allocates.
@njit(cache=True, _nrt=False)
def decode(port: Port, order: Ints, crews: Ints, table: Timetable) -> tuple[int, int]:
    """Fill `table`. Returns the waiting, and the first movement to miss its tide or NOBODY."""
    free = table.tug_free
    for tug in range(port.num_tugs):
        free[0, tug] = free[1, tug] = -NEVER
    waiting, last, late = 0, NOBODY, NOBODY
    for i in order:
        _place(port, table, last, i, crews[i])
        end, same = table.start[i] + port.duration[i], port.inbound[i]
        for tug in range(port.num_tugs):
            if table.crew[i] >> tug & 1:
                free[same, tug] = max(free[same, tug], end + port.long_reposition)
                free[1 - same, tug] = max(free[1 - same, tug], end + port.short_reposition)
        waiting += table.start[i] - table.ready[i]
        if late == NOBODY and end > port.tide_closes[i]:
            late = i
        last = i
    return waiting, late


@njit(cache=True, _nrt=False)
def _try_each(port: Port, table: Timetable, last: int, candidates: Ints) -> None:
    for i in candidates:
        _place(port, table, last, i, 0)


def try_next(port: Port, order: Ints, crews: Ints, table: Timetable) -> Ints:
    """The movements that may come next. `table` gets the times each would have if it did."""
    decode(port, order, crews, table)
    left = np.ones(len(port.ids), bool)
    left[order] = False
    left[port.second[left[port.first]]] = False
    candidates = np.flatnonzero(left)
    _try_each(port, table, int(order[-1]) if len(order) else NOBODY, candidates)
    return candidates


def solution_of(port: Port, order: Ints, crews: Ints) -> dict[str, Any]:
    table = blank_timetable(port)
    decode(port, order, crews, table)
    return {
        "movements": [
            {"id": int(port.ids[i]), "start": int(table.start[i]), "tugs": tugs_of(table.crew[i])}
            for i in order
        ]
    }
