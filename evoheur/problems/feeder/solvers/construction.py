"""The starting plan: greedy insertion, repair under six sort rules, then single relocations."""

import numpy as np

from evoheur.problems.budget import Budget
from evoheur.problems.feeder.guest.network import Network
from evoheur.problems.feeder.guest.port import Ints, Operations, ints
from evoheur.problems.feeder.guest.timing import Plan
from evoheur.problems.feeder.solvers.moves import (
    construction_keys,
    rank,
    reinserted,
    sorted_by,
    timed,
)


def construct(net: Network, ops: Operations, budget: Budget) -> Plan:
    """Always a complete plan, however little time there is."""
    # An operation has more implied successors than any of those has, so this order is valid.
    fallback = timed(net, ints(np.lexsort((net.deadline, -np.diff(net.successor_offset)))))
    inserted = reinserted(net, fallback, np.arange(len(ops.id)), budget)
    repairs = [_repaired(net, inserted, key, budget) for key in construction_keys(ops)]
    return _relocated(net, min(repairs, key=rank), budget)


def _repaired(net: Network, plan: Plan, key: Ints, budget: Budget) -> Plan:
    while plan.violation:
        trial = reinserted(net, plan, sorted_by(key, plan.order[plan.faults > 0]), budget)
        if rank(trial) >= rank(plan):
            break
        plan = trial
    return plan


def _relocated(net: Network, plan: Plan, budget: Budget) -> Plan:
    while True:
        before = plan
        for op in before.order:
            trial = reinserted(net, plan, ints([op]), budget)
            if rank(trial) < rank(plan):
                plan = trial
        if plan is before:
            return plan
