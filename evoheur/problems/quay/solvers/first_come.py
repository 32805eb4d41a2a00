"""The plain first-come plan: where searches start, and what costs are measured against."""

from collections.abc import Iterable

import numpy as np

from evoheur.problems.quay.guest.arrays import Plan, Port, empty_plan
from evoheur.problems.quay.guest.cranes import number_cranes
from evoheur.problems.quay.guest.insertion import MOST, Wish, insert


def first_come_plan(port: Port) -> Plan:
    """It has no conflicts, but may run past the horizon."""
    plan = empty_plan(port)
    insert_plainly(port, plan, arrival_order(port), renumber=True)
    number_cranes(plan)
    return plan


def arrival_order(port: Port) -> list[int]:
    return np.argsort(port.vessels["arrival"], kind="stable").tolist()


def insert_plainly(port: Port, plan: Plan, order: Iterable[int], *, renumber: bool) -> None:
    """With the fewest tugs, then the earliest entry, the most cranes and the nearest berth."""
    for vessel in order:
        tugs = int(port.vessels["fewest_tugs"][vessel])
        position = int(port.vessels["preferred_position"][vessel])
        insert(port, plan, vessel, Wish(tugs, tugs, MOST, position), renumber)
