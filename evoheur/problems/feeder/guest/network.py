"""What timing needs to know about each operation, worked out once."""

from graphlib import TopologicalSorter
from typing import NamedTuple

import numpy as np

from evoheur.problems.feeder.guest.port import Closures, Ints, Port, ints

MIN_PENALTY = 1e6


class Network(NamedTuple):
    vessel: Ints
    terminal: Ints
    duration: Ints
    containers: Ints
    release: Ints  # the first start that the window and the arrival allow
    deadline: Ints  # the last start that the window and the latest departure allow
    tail: Ints  # from its start to the departure, if it is the vessel's last
    weight: Ints
    departure_weight: Ints
    room: Ints  # by vessel: capacity less through cargo
    travel: Ints
    closures: Closures
    successor_offset: Ints  # operation p precedes successors[offset[p]:offset[p + 1]]
    successors: Ints
    penalty: float  # for each late time unit or excess container


def network_of(port: Port) -> Network:
    ops, vessels = port.operations, port.vessels
    priority = vessels.priority[ops.vessel]
    weight = priority * ops.duration
    reached = vessels.arrival[ops.vessel] + port.travel[0, ops.terminal]
    tail = ops.duration + port.travel[ops.terminal, 0]
    first, second = _implied_precedences(port)
    delaying_everything = weight.sum() + port.departure_weight * vessels.priority.sum()
    return Network(
        vessel=ops.vessel,
        terminal=ops.terminal,
        duration=ops.duration,
        containers=ops.containers,
        release=np.maximum(ops.earliest_start, reached),
        deadline=np.minimum(ops.latest_start, vessels.latest_departure[ops.vessel] - tail),
        tail=tail,
        weight=weight,
        departure_weight=port.departure_weight * priority,
        room=vessels.capacity - vessels.through_cargo,
        travel=port.travel,
        closures=port.closures,
        successor_offset=ints(np.searchsorted(first, np.arange(len(ops.id) + 1))),
        successors=ints(second),
        penalty=max(MIN_PENALTY, 100.0 * float(delaying_everything)),
    )


def _implied_precedences(port: Port) -> tuple[Ints, ...]:
    """The transitive closure, so that a plan lacking an operation still has a place for it."""
    count = len(port.operations.id)
    direct: dict[int, list[int]] = {}
    for first, second in zip(*port.precedences, strict=True):
        direct.setdefault(int(first), []).append(int(second))
    precedes = np.zeros((count, count), dtype=bool)
    for op in TopologicalSorter(direct).static_order():
        for successor in direct.get(op, ()):
            precedes[op] |= precedes[successor]
            precedes[op, successor] = True
    return np.nonzero(precedes)
