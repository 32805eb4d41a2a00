"""Making a complete order obey precedences and tides."""

import numpy as np
from numba import njit

from evoheur.problems.channel.guest.decoder import Timetable, decode
from evoheur.problems.channel.guest.port import NEVER, NOBODY, Ints, Port
from evoheur.problems.compiled import inner


@inner
def must_precede(port: Port, a: int, b: int) -> bool:
    for k in range(len(port.first)):  # noqa: SIM110 (Numba compiles no generator expression)
        if port.first[k] == a and port.second[k] == b:
            return True
    return False


@inner
def _position_of(order: Ints, i: int) -> int:
    position = 0
    while order[position] != i:
        position += 1
    return position


@inner
def _restore_precedences(port: Port, order: Ints) -> None:
    """Swap reversed pairs. This ends, as each swap leaves fewer inversions of any valid order."""
    position = np.empty_like(order)
    for place, i in enumerate(order):
        position[i] = place
    changed = True
    while changed:
        changed = False
        for k in range(len(port.first)):
            a, b = port.first[k], port.second[k]
            if position[a] > position[b]:
                position[a], position[b] = position[b], position[a]
                order[position[a]], order[position[b]] = a, b
                changed = True


@inner
def _advance(port: Port, order: Ints, place: int) -> bool:
    """Move `order[place]` one place earlier, pushing ahead of it whatever must precede it."""
    for passed in range(place - 1, -1, -1):
        bound = False
        for later in range(passed + 1, place + 1):
            bound = bound or must_precede(port, order[passed], order[later])
        if not bound:
            for k in range(passed, place):
                order[k], order[k + 1] = order[k + 1], order[k]
            return True
    return False


@njit(cache=True)
def repair(port: Port, order: Ints, crews: Ints, table: Timetable) -> int:
    """Repair in place. Returns the total waiting, or NEVER if a tide is still missed."""
    _restore_precedences(port, order)
    waiting, late = decode(port, order, crews, table)
    turns = np.zeros(len(order), np.int64)
    while late != NOBODY:
        turns[late] += 1
        if turns[late] > 3:  # it and another movement keep pushing each other out
            return NEVER
        place = _position_of(order, late)
        while table.start[late] + port.duration[late] > port.tide_closes[late]:
            if not _advance(port, order, place):
                return NEVER
            decode(port, order[:place], crews, table)
            place -= 1
        waiting, late = decode(port, order, crews, table)
    return waiting
