"""The five destroy and five repair operators of Chu, Zhang, Chen and Yu (2024)."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numba import njit
from numba.extending import register_jitable

from evoheur.problems.quay.guest.arrays import Indices, Plan, Port, Visit
from evoheur.problems.quay.guest.insertion import MOST, Wish, insert
from evoheur.problems.quay.guest.visits import grade, may_tow, terms

KEEP = 0.5  # the chance that a random choice repeats what the vessel had


class Scope(NamedTuple):
    """What a search may change."""

    movable: Indices
    most_removed: int
    renumber: bool  # whether the vessels that stay may be given other crane numbers


class By(IntEnum):
    """What vessels are ranked by. Each names one destroy and one repair operator."""

    RANDOM = 0
    DELAY = 1
    DEVIATION = 2
    CRANE_MARGIN = 3
    TUG_MARGIN = 4


@njit(cache=True)
def seed_operators(seed: int) -> None:
    np.random.seed(seed)


@njit(cache=True)
def rebuild(
    port: Port, plan: Plan, scope: Scope, count: int, destroy: int, repair: int
) -> tuple[int, float]:
    """Remove `count` of the movable vessels and put them back, in place. Returns the new grade."""
    removed = removal(port, plan, scope.movable, count, destroy)
    for vessel in removed:
        plan[vessel].placed = 0
    for vessel in ranked(port, plan, removed, repair):
        insert(port, plan, vessel, wish_for(port, plan[vessel], repair), scope.renumber)
    return grade(port, plan)


@register_jitable
def removal(port: Port, plan: Plan, movable: Indices, count: int, destroy: int) -> Indices:
    """The highest ranked; by a margin, the highest and the lowest in turn."""
    order = ranked(port, plan, movable, destroy)
    removed = order[:count].copy()
    if destroy == By.CRANE_MARGIN or destroy == By.TUG_MARGIN:
        for turn in range(len(removed)):
            removed[turn] = order[-1 - turn // 2] if turn % 2 else order[turn // 2]
    return removed


@register_jitable
def ranked(port: Port, plan: Plan, vessels: Indices, by: int) -> Indices:
    """Highest first, with ties in random order."""
    order, keys, lucks = vessels.copy(), np.empty(len(vessels)), np.empty(len(vessels))
    for count, vessel in enumerate(vessels):
        key, slot = _measure(port, plan[vessel], by), count
        luck = np.random.random()
        while slot and (keys[slot - 1], lucks[slot - 1]) < (key, luck):
            order[slot], keys[slot], lucks[slot] = order[slot - 1], keys[slot - 1], lucks[slot - 1]
            slot -= 1
        order[slot], keys[slot], lucks[slot] = vessel, key, luck
    return order


@register_jitable
def _measure(port: Port, visit: Visit, by: int) -> float:
    if by == By.DELAY:
        return terms(port, visit).delay
    if by == By.DEVIATION:
        return terms(port, visit).deviation
    if by == By.CRANE_MARGIN:
        return port.vessels[visit.vessel].max_cranes - visit.cranes
    if by == By.TUG_MARGIN:
        return 2 * port.num_tugs - visit.tugs_in - visit.tugs_out
    return 0.0


@register_jitable
def wish_for(port: Port, visit: Visit, repair: int) -> Wish:
    """Every choice is random, except those that the repair operator makes."""
    given = port.vessels[visit.vessel]
    most_cranes = min(given.max_cranes, port.num_cranes)
    tugs_in = _keep_or(visit.tugs_in, _random_tugs(port, visit.vessel))
    tugs_out = _keep_or(visit.tugs_out, _random_tugs(port, visit.vessel))
    cranes = _keep_or(visit.cranes, between(given.min_cranes, most_cranes))
    position = _keep_or(visit.position, between(0, port.quay_length - given.length))
    if repair == By.DEVIATION:
        position = given.preferred_position
    if repair == By.DELAY:
        position = 0
    if repair == By.DELAY or repair == By.TUG_MARGIN:
        tugs_in = tugs_out = MOST
    if repair == By.DELAY or repair == By.CRANE_MARGIN:
        cranes = MOST
    return Wish(tugs_in, tugs_out, cranes, position, False)


@register_jitable
def _keep_or(old: int, new: int) -> int:
    return old if np.random.random() < KEEP else new


@register_jitable
def _random_tugs(port: Port, vessel: int) -> int:
    while True:
        tugs = between(port.vessels[vessel].fewest_tugs, port.num_tugs)
        if may_tow(port, vessel, tugs):
            return tugs


@register_jitable
def between(low: int, high: int) -> int:
    return low + int(np.random.random() * (high - low + 1))
