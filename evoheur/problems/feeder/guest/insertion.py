"""Cheapest insertion over every acyclic pair of a vessel position and a terminal position.

An insertion can only delay other operations, and so only add cost. A trial therefore follows just
the delays, and stops once it costs as much as the best so far.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numba.extending import register_jitable

from evoheur.problems.feeder.guest.network import Network
from evoheur.problems.feeder.guest.port import Ints
from evoheur.problems.feeder.guest.timing import (
    NONE,
    Plan,
    Timing,
    first_open,
    overloads,
    priced,
    push,
    timetable,
)


class Gap(NamedTuple):
    """The operations on either side of a position."""

    before: int
    after: int


@njit(cache=True)
def insert(net: Network, order: Ints, operations: Ints) -> Plan:
    """Add the operations, none of which is in the order, one by one where each costs least."""
    for op in operations:
        order = _by_start(order, op, _cheapest_starts(net, order, op))
    return priced(net, order)


@register_jitable
def _cheapest_starts(net: Network, order: Ints, op: int) -> Ints:
    timing = timetable(net, order)
    route = _sharing(order, net.vessel, op)
    queue = _sharing(order, net.terminal, op)
    best, trial, lowest = timing.start.copy(), timing.start.copy(), np.inf
    for stop in range(len(route), -1, -1):
        aboard = _gap(route, stop)
        fixed = _route_cost(net, timing.start, route, stop, op)
        for turn in range(len(queue), -1, -1):
            ashore = _gap(queue, turn)
            start = _start_in(net, timing.start, op, aboard, ashore)
            cost = fixed + _cost_at(net, op, start, aboard.after)
            if cost >= lowest:
                continue
            for other in range(len(trial)):
                trial[other] = timing.start[other]
            trial[op] = start
            cost = _with_delays(net, order, timing, trial, op, aboard, ashore, cost, lowest)
            if cost < lowest:
                best, trial, lowest = trial, best, cost
    return best


@register_jitable
def _route_cost(net: Network, start: Ints, route: Ints, stop: int, op: int) -> float:
    """The vessel's overload with `op` at that stop, less the departure that `op` replaces."""
    cost = 0.0
    for excess in overloads(net, _spliced(route, stop, op)):
        cost += net.penalty * excess
    if 0 < stop == len(route):
        cost -= net.departure_weight[op] * (start[route[-1]] + net.tail[route[-1]])
    return cost


@register_jitable
def _start_in(net: Network, start: Ints, op: int, aboard: Gap, ashore: Gap) -> int:
    ready = start[op]
    if aboard.before != NONE:
        sailing = net.travel[net.terminal[aboard.before], net.terminal[op]]
        ready = max(ready, start[aboard.before] + net.duration[aboard.before] + sailing)
    if ashore.before != NONE:
        ready = max(ready, start[ashore.before] + net.duration[ashore.before])
    return first_open(net, op, ready)


@register_jitable
def _cost_at(net: Network, op: int, start: int, vessel_next: int) -> float:
    departure = start + net.tail[op] if vessel_next == NONE else 0
    late = max(start - net.deadline[op], 0)
    return net.weight[op] * start + net.departure_weight[op] * departure + net.penalty * late


@register_jitable
def _with_delays(
    net: Network,
    order: Ints,
    timing: Timing,
    trial: Ints,
    op: int,
    aboard: Gap,
    ashore: Gap,
    cost: float,
    limit: float,
) -> float:
    """Spread delays from `op` through `trial`, adding to `cost`. Infinite at a cycle or `limit`."""
    start = trial[op]
    push(net, trial, op, aboard.after, ashore.after)
    for other in order:
        if trial[other] == timing.start[other]:
            continue
        trial[other] = first_open(net, other, trial[other])
        following = timing.vessel_next[other]
        cost += _cost_at(net, other, trial[other], following)
        cost -= _cost_at(net, other, timing.start[other], following)
        push(net, trial, other, following, timing.terminal_next[other])
        cycle = other == aboard.before or other == ashore.before or trial[op] > start
        if cycle or cost >= limit:
            return np.inf
    return cost


@register_jitable
def _sharing(order: Ints, group: Ints, op: int) -> Ints:
    members, count = order.copy(), 0
    for other in order:
        if group[other] == group[op]:
            members[count] = other
            count += 1
    return members[:count]


@register_jitable
def _gap(line: Ints, position: int) -> Gap:
    before = line[position - 1] if position > 0 else NONE
    return Gap(before, line[position] if position < len(line) else NONE)


@register_jitable
def _spliced(line: Ints, position: int, op: int) -> Ints:
    longer = np.full(len(line) + 1, op)
    for index, other in enumerate(line):
        longer[index if index < position else index + 1] = other
    return longer


@register_jitable
def _by_start(order: Ints, op: int, start: Ints) -> Ints:
    """The order with `op` added. An insertion sort, since it is nearly sorted already."""
    merged = _spliced(order, len(order), op)
    for position in range(1, len(merged)):
        moving, index = merged[position], position
        while index > 0 and start[merged[index - 1]] > start[moving]:
            merged[index] = merged[index - 1]
            index -= 1
        merged[index] = moving
    return merged
