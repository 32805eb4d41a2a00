"""Destroy and repair operators. Operations are positions in the instance, not ids."""

from collections.abc import Callable
from random import Random

import numpy as np

from evoheur.problems.budget import Budget
from evoheur.problems.feeder.guest.insertion import insert
from evoheur.problems.feeder.guest.network import Network
from evoheur.problems.feeder.guest.port import Ints, Operations, ints
from evoheur.problems.feeder.guest.timing import Plan

# The clock is read between batches, which matters only far beyond the paper's sizes.
BATCH = 25

Destroy = Callable[[Network, Ints, int, Random], list[int]]


def timed(net: Network, order: Ints) -> Plan:
    return insert(net, order, ints([]))


def rank(plan: Plan) -> tuple[bool, float]:
    """Lower is better. Feasibility comes first, so that no saving can outweigh a penalty."""
    return plan.violation > 0, plan.penalised


def reinserted(net: Network, plan: Plan, operations: Ints, budget: Budget) -> Plan:
    """Remove the operations and insert them greedily in turn. Unchanged if time runs out."""
    kept = np.ones(len(plan.order), dtype=bool)
    kept[operations] = False
    order, rebuilt = plan.order[kept[plan.order]], plan
    for first in range(0, len(operations), BATCH):
        if budget.left() <= 0:
            return plan
        rebuilt = insert(net, order, operations[first : first + BATCH])
        order = rebuilt.order
    return rebuilt


def sorted_by(key: Ints, operations: Ints) -> Ints:
    return operations[key[operations].argsort(kind="stable")]


def construction_keys(ops: Operations) -> list[Ints]:
    """Unsorted; earliest start; latest start; narrowest window; shortest; longest."""
    unsorted, width = np.zeros_like(ops.id), ops.latest_start - ops.earliest_start
    return [unsorted, ops.earliest_start, ops.latest_start, width, ops.duration, -ops.duration]


def repair_keys(ops: Operations) -> list[Ints]:
    """Removal order; then descending duration, window width and latest start."""
    unsorted, width = np.zeros_like(ops.id), ops.latest_start - ops.earliest_start
    return [unsorted, -ops.duration, -width, -ops.latest_start]


def random_removal(net: Network, order: Ints, count: int, rng: Random) -> list[int]:
    return rng.sample(range(len(order)), count)


def neighbour_removal(net: Network, order: Ints, count: int, rng: Random) -> list[int]:
    """Random operations, each with those next to it on its vessel and at its terminal."""
    removed: dict[int, None] = {}
    while len(removed) < count:
        op = rng.randrange(len(order))
        removed[op] = None
        for group in (net.vessel, net.terminal):
            line = order[group[order] == group[op]].tolist()
            at = line.index(op)
            removed.update(dict.fromkeys(line[max(at - 1, 0) : at + 2]))
    return list(removed)[:count]


DESTROYS: tuple[Destroy, ...] = (random_removal, neighbour_removal)
