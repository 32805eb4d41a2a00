"""The earliest schedule for a pair of orderings.

The pair is held as one `order` of operations, from which each vessel and each terminal reads its
own. Every such pair is acyclic, and every acyclic pair has such an order. An order may leave
operations out, and must respect the precedences among those it holds.
"""

from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable

from evoheur.problems.feeder.guest.network import Network
from evoheur.problems.feeder.guest.port import Ints

NONE = -1


class Timing(NamedTuple):
    start: Ints  # for an operation left out, the first start its predecessors allow
    vessel_next: Ints
    terminal_next: Ints


class Plan(NamedTuple):
    order: Ints
    start: Ints  # by operation
    faults: Ints  # by position in the order: late time units plus excess containers
    cost: int
    violation: int
    penalised: float


@register_jitable
def first_open(net: Network, op: int, start: int) -> int:
    """The first start from `start` on that meets no closure."""
    closures, terminal = net.closures, net.terminal[op]
    for closure in range(closures.offset[terminal], closures.offset[terminal + 1]):
        if start + net.duration[op] > closures.begin[closure]:
            start = max(start, closures.end[closure])
    return start


@register_jitable
def push(net: Network, start: Ints, op: int, vessel_next: int, terminal_next: int) -> None:
    """Delay whatever directly follows `op` until it may start."""
    end = start[op] + net.duration[op]
    if vessel_next != NONE:
        sailing = net.travel[net.terminal[op], net.terminal[vessel_next]]
        start[vessel_next] = max(start[vessel_next], end + sailing)
    if terminal_next != NONE:
        start[terminal_next] = max(start[terminal_next], end)
    for arc in range(net.successor_offset[op], net.successor_offset[op + 1]):
        start[net.successors[arc]] = max(start[net.successors[arc]], end)


@register_jitable
def _next_in_group(order: Ints, group: Ints, groups: int) -> Ints:
    following = np.full(len(group), NONE)
    seen = np.full(groups, NONE)
    for position in range(len(order) - 1, -1, -1):
        op = order[position]
        following[op] = seen[group[op]]
        seen[group[op]] = op
    return following


@register_jitable
def timetable(net: Network, order: Ints) -> Timing:
    vessel_next = _next_in_group(order, net.vessel, len(net.room))
    terminal_next = _next_in_group(order, net.terminal, len(net.travel))
    start = net.release.copy()
    for op in order:
        start[op] = first_open(net, op, start[op])
        push(net, start, op, vessel_next[op], terminal_next[op])
    return Timing(start, vessel_next, terminal_next)


@register_jitable
def overloads(net: Network, order: Ints) -> Ints:
    """By position, the containers over capacity after a load. Cargo left out takes no room."""
    room = net.room.copy()
    for op in order:
        room[net.vessel[op]] += min(net.containers[op], 0)
    excess = order.copy()
    for position, op in enumerate(order):
        room[net.vessel[op]] -= net.containers[op]
        excess[position] = max(-room[net.vessel[op]], 0) if net.containers[op] > 0 else 0
    return excess


@register_jitable
def priced(net: Network, order: Ints) -> Plan:
    start, vessel_next, _ = timetable(net, order)
    faults = overloads(net, order)
    cost = violation = 0
    for position, op in enumerate(order):
        cost += net.weight[op] * start[op]
        # By the triangle inequality, a vessel's last operation sets its departure.
        if vessel_next[op] == NONE:
            cost += net.departure_weight[op] * (start[op] + net.tail[op])
        faults[position] += max(start[op] - net.deadline[op], 0)
        violation += faults[position]
    return Plan(order, start, faults, cost, violation, cost + net.penalty * violation)
