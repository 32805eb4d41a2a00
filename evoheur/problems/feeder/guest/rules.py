"""The compiled rules and objective. Nothing here is shared with the timing that heuristics use."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numba import njit
from numba.extending import register_jitable

from evoheur.problems.feeder.guest.port import Ints, Port


class Rule(IntEnum):
    WINDOW = 0
    ARRIVAL = 1
    DEPARTURE = 2
    OVERLAP = 3
    CLOSURE = 4
    SAILING = 5
    PRECEDENCE = 6
    CAPACITY = 7


class Breach(NamedTuple):
    rule: Rule
    operation: int
    other: int  # the other operation or the closure; the operation itself if there is neither
    value: int  # the time or load that the message quotes


class Verdict(NamedTuple):
    handling: int
    departure: int
    breaches: list[Breach]


@njit(cache=True)
def check(port: Port, start: Ints) -> Verdict:
    """Cost and check one start for each operation."""
    ops, vessels = port.operations, port.vessels
    breaches = [Breach(Rule.WINDOW, 0, 0, 0) for _ in range(0)]  # empty, but typed
    handling = 0
    for op in range(len(start)):
        handling += vessels.priority[ops.vessel[op]] * ops.duration[op] * start[op]
        _check_times(port, op, start[op], breaches)
        _check_earlier(port, start, op, breaches)
    for pair in range(len(port.precedences.first)):
        first, second = port.precedences.first[pair], port.precedences.second[pair]
        end = start[first] + ops.duration[first]
        if start[second] < end:
            breaches.append(Breach(Rule.PRECEDENCE, second, first, end))
    return Verdict(handling, _check_departures(port, start, breaches), breaches)


@register_jitable
def _check_times(port: Port, op: int, start: int, breaches: list[Breach]) -> None:
    ops, closures = port.operations, port.closures
    terminal = ops.terminal[op]
    if not ops.earliest_start[op] <= start <= ops.latest_start[op]:
        breaches.append(Breach(Rule.WINDOW, op, op, start))
    reached = port.vessels.arrival[ops.vessel[op]] + port.travel[0, terminal]
    if start < reached:
        breaches.append(Breach(Rule.ARRIVAL, op, op, reached))
    end = start + ops.duration[op]
    for closure in range(closures.offset[terminal], closures.offset[terminal + 1]):
        if start < closures.end[closure] and closures.begin[closure] < end:
            breaches.append(Breach(Rule.CLOSURE, op, closure, end))


@register_jitable
def _check_earlier(port: Port, start: Ints, op: int, breaches: list[Breach]) -> None:
    """The rules that set `op` against the operations that start before it."""
    ops = port.operations
    vessel, terminal = ops.vessel[op], ops.terminal[op]
    load = port.vessels.through_cargo[vessel] + ops.containers[op]
    for other in range(len(start)):
        same_vessel = ops.vessel[other] == vessel
        if same_vessel and ops.containers[other] < 0:
            load -= ops.containers[other]
        if start[other] > start[op] or (start[other] == start[op] and other >= op):
            continue
        end = start[other] + ops.duration[other]
        if ops.terminal[other] == terminal and start[op] < end:
            breaches.append(Breach(Rule.OVERLAP, op, other, end))
        if same_vessel:
            load += ops.containers[other]
            reached = end + port.travel[ops.terminal[other], terminal]
            if start[op] < reached:
                breaches.append(Breach(Rule.SAILING, op, other, reached))
    if ops.containers[op] > 0 and load > port.vessels.capacity[vessel]:
        breaches.append(Breach(Rule.CAPACITY, op, op, load))


@register_jitable
def _check_departures(port: Port, start: Ints, breaches: list[Breach]) -> int:
    """Returns the objective's departure term."""
    ops, vessels = port.operations, port.vessels
    last = np.full(len(vessels.id), -1)
    departure = np.full(len(vessels.id), 0)
    for op in range(len(start)):
        vessel = ops.vessel[op]
        leaves = start[op] + ops.duration[op] + port.travel[ops.terminal[op], 0]
        if last[vessel] < 0 or leaves > departure[vessel]:
            last[vessel], departure[vessel] = op, leaves
    cost = 0
    for vessel in range(len(last)):
        cost += port.departure_weight * vessels.priority[vessel] * departure[vessel]
        if departure[vessel] > vessels.latest_departure[vessel]:
            breaches.append(Breach(Rule.DEPARTURE, last[vessel], last[vessel], departure[vessel]))
    return cost
