"""The rules, compiled. Every index that reaches these kernels has been checked."""

from typing import NamedTuple

import numpy as np
from numba import njit

from evoheur.problems.channel.guest.port import NOBODY, Ints, Port
from evoheur.problems.compiled import inner

RULES = ("ready", "entrance_gap", "breakwater_gap", "tug_set", "tug_busy", "tide", "precedence")
READY, ENTRANCE_GAP, BREAKWATER_GAP, TUG_SET, TUG_BUSY, TIDE, PRECEDENCE = range(len(RULES))


class Schedule(NamedTuple):
    """An answer, with one entry a movement."""

    start: Ints
    crew: Ints
    """The listed tugs that exist."""
    listed: Ints
    """The length of the list, repeats and unknown tugs included."""


class Fault(NamedTuple):
    """`movement` has the value `actual` where the rule, given `other`, sets `limit`."""

    rule: int
    movement: int
    other: int
    actual: int
    limit: int


@njit(cache=True, inline="always")
def ready_time(port: Port, start: Ints, i: int) -> int:
    arrival = port.follows[i]
    if arrival == NOBODY:
        return port.earliest[i]
    return start[arrival] + port.duration[arrival] + port.handling[i]


@inner
def _crew_size(crew: int) -> int:
    size = 0
    while crew:
        crew &= crew - 1
        size += 1
    return size


@inner
def _check_movement(port: Port, schedule: Schedule, i: int, ready: int, out: list[Fault]) -> None:
    start, size = schedule.start[i], _crew_size(schedule.crew[i])
    if start < ready:
        out.append(Fault(READY, i, NOBODY, start, ready))
    if size != port.tugs_required[i] or size != schedule.listed[i]:
        out.append(Fault(TUG_SET, i, NOBODY, size, port.tugs_required[i]))
    if start < port.tide_opens[i]:
        out.append(Fault(TIDE, i, NOBODY, start, port.tide_opens[i]))
    if start + port.duration[i] > port.tide_closes[i]:
        out.append(Fault(TIDE, i, NOBODY, start + port.duration[i], port.tide_closes[i]))


@inner
def _check_pair(port: Port, schedule: Schedule, i: int, j: int, out: list[Fault]) -> None:
    """`i` passes the entrance no later than `j`."""
    start = schedule.start
    actual = start[j] + port.to_entrance[j]
    limit = start[i] + port.to_entrance[i] + port.safety_gap
    if actual < limit:
        out.append(Fault(ENTRANCE_GAP, j, i, actual, limit))
    actual = start[j] + port.to_breakwater[j]
    limit = start[i] + port.to_breakwater[i] + port.safety_gap
    if actual < limit:
        out.append(Fault(BREAKWATER_GAP, j, i, actual, limit))
    if schedule.crew[i] & schedule.crew[j]:
        same = port.inbound[i] == port.inbound[j]
        reposition = port.long_reposition if same else port.short_reposition
        actual, limit = start[j] + port.to_tugs[j], start[i] + port.duration[i] + reposition
        if actual < limit:
            out.append(Fault(TUG_BUSY, j, i, actual, limit))


@njit(cache=True)
def check(port: Port, schedule: Schedule) -> tuple[Ints, list[Fault]]:
    """Each movement's waiting, and every broken rule."""
    start = schedule.start
    waiting, entrance = np.empty_like(start), np.empty_like(start)
    faults = [Fault(0, 0, 0, 0, 0) for _ in range(0)]  # how Numba learns an empty list's type
    for j in range(len(start)):
        ready = ready_time(port, start, j)
        waiting[j], entrance[j] = start[j] - ready, start[j] + port.to_entrance[j]
        _check_movement(port, schedule, j, ready, faults)
        for i in range(j):
            earlier, later = (i, j) if entrance[i] <= entrance[j] else (j, i)
            _check_pair(port, schedule, earlier, later, faults)
    for k in range(port.num_precedences):
        a, b = port.first[k], port.second[k]
        if entrance[a] >= entrance[b]:
            faults.append(Fault(PRECEDENCE, b, a, entrance[b], entrance[a]))
    return waiting, faults
