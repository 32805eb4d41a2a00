"""Put one vessel into a plan at the earliest hour that conflicts with nothing."""

from typing import NamedTuple

from numba import njit
from numba.extending import register_jitable

from evoheur.problems.quay.guest.arrays import Plan, Port, Visit
from evoheur.problems.quay.guest.cranes import by_position, push_down, push_up
from evoheur.problems.quay.guest.visits import (
    may_tow,
    share_crane_time,
    share_quay_time,
    time_entry,
    time_exit,
    tow_hours,
    tugs_at,
)

MOST = 0
NEVER = 2**62


class Wish(NamedTuple):
    """What to insert with. A count must be one that the vessel allows, or MOST that are free."""

    tugs_in: int
    tugs_out: int
    cranes: int
    position: int
    exactly_there: bool = False  # else the free position nearest to `position`


@njit(cache=True)
def insert(port: Port, plan: Plan, vessel: int, wish: Wish, renumber: bool) -> None:
    """Place the vessel. It always fits, though perhaps past the horizon.

    With `renumber`, the others' cranes may slide along the rail to make room, and `first_crane`
    means nothing until `number_cranes` is called.
    """
    visit, given = plan[vessel], port.vessels[vessel]
    visit.placed = 0
    others = _obstacles(port, plan, given.arrival, renumber)
    trial, soonest = plan[vessel : vessel + 1].copy(), NEVER
    for tugs in _counts(wish.tugs_in, given.fewest_tugs, port.num_tugs):
        for cranes in _counts(
            wish.cranes, given.min_cranes, min(given.max_cranes, port.num_cranes)
        ):
            if soonest > given.arrival and may_tow(port, vessel, tugs):
                trial[0].tugs_in, trial[0].cranes = tugs, cranes
                if _enter_before(port, others, trial[0], wish, soonest):
                    soonest = trial[0].entry_start
                    plan[vessel] = trial[0]
    visit.placed = 1


@register_jitable
def _counts(wished: int, fewest: int, most: int) -> range:
    return range(most, fewest - 1, -1) if wished == MOST else range(wished, wished - 1, -1)


@register_jitable
def _obstacles(port: Port, plan: Plan, arrival: int, renumber: bool) -> Plan:
    """The visits that last past `arrival`, lowest first, with the cranes that they leave free."""
    others, count = by_position(plan), 0
    if renumber:
        push_down(others)
        push_up(others)
    for other in others:
        if not renumber:
            other.cranes_above = port.num_cranes - other.first_crane
        if max(other.departed, other.cleared) > arrival:
            others[count] = other
            count += 1
    return others[:count]


@register_jitable
def _enter_before(port: Port, others: Plan, visit: Visit, wish: Wish, limit: int) -> bool:
    """Complete a visit whose `tugs_in` and `cranes` are set, if it can enter before `limit`."""
    hour = port.vessels[visit.vessel].arrival
    tow = tow_hours(port, visit.vessel, visit.tugs_in)
    while hour < limit:
        visit.entry_start = _tug_window(others, hour, tow, port.num_tugs - visit.tugs_in)
        if visit.entry_start >= limit:
            break
        time_entry(port, visit)
        _leave(port, others, visit, wish.tugs_out)
        if _moor(port, others, visit, wish):
            return True
        hour = _next_vacancy(others, visit) - tow
    return False


@register_jitable
def _leave(port: Port, others: Plan, visit: Visit, wished: int) -> None:
    visit.exit_start = NEVER
    for tugs in _counts(wished, port.vessels[visit.vessel].fewest_tugs, port.num_tugs):
        if visit.exit_start > visit.finished and may_tow(port, visit.vessel, tugs):
            tow = tow_hours(port, visit.vessel, tugs)
            start = _tug_window(others, visit.finished, tow, port.num_tugs - tugs)
            if start < visit.exit_start:
                visit.exit_start, visit.tugs_out = start, tugs
    time_exit(port, visit)


@register_jitable
def _tug_window(others: Plan, start: int, hours: int, spare: int) -> int:
    """The first run of `hours` from `start` on in which the others use at most `spare` tugs."""
    hour = start
    while hour < start + hours:
        used, change = 0, NEVER
        for other in others:
            used += tugs_at(other, hour)
            for moment in (other.entry_start, other.berthed, other.exit_start, other.departed):
                change = min(change, moment if moment > hour else NEVER)
        if used > spare:
            start = change
        hour = change
    return start


@register_jitable
def _moor(port: Port, others: Plan, visit: Visit, wish: Wish) -> bool:
    """Choose among the gaps that stay free for the whole visit and have cranes enough."""
    length = port.vessels[visit.vessel].length
    distance = 1 if wish.exactly_there else NEVER
    gap_start, first_crane, found = 0, 0, False
    for index in range(len(others) + 1):
        inner = index < len(others)
        if inner and not share_quay_time(visit, others[index]):
            continue
        last = (others[index].position if inner else port.quay_length) - length
        position = min(max(wish.position, gap_start), last)
        if gap_start <= last and abs(position - wish.position) < distance:
            spare = port.num_cranes - first_crane - _cranes_above(others, index, visit)
            if visit.cranes <= spare:
                visit.position, visit.end_position = position, position + length
                visit.first_crane = first_crane
                distance, found = abs(position - wish.position), True
        if inner:
            other = others[index]
            gap_start = max(gap_start, other.end_position)
            if share_crane_time(visit, other):
                first_crane = max(first_crane, other.first_crane + other.cranes)
    return found


@register_jitable
def _cranes_above(others: Plan, first: int, visit: Visit) -> int:
    needed = 0
    for index in range(first, len(others)):
        if share_crane_time(visit, others[index]):
            needed = max(needed, others[index].cranes_above)
    return needed


@register_jitable
def _next_vacancy(others: Plan, visit: Visit) -> int:
    """The next hour at which a vessel in the way gives up its cranes or its berth."""
    soonest = NEVER
    for other in others:
        if share_quay_time(visit, other):
            soonest = min(soonest, other.cleared)
        if share_crane_time(visit, other):
            soonest = min(soonest, other.release)
    return soonest
