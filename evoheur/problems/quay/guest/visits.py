"""The times and costs that follow from one vessel's decisions."""

from typing import NamedTuple

from numba import njit
from numba.extending import register_jitable

from evoheur.problems.quay.guest.arrays import Plan, Port, Visit


class Terms(NamedTuple):
    """F1 to F5."""

    port_time: float
    delay: float
    deviation: float
    tug: float
    crane: float


@register_jitable
def may_tow(port: Port, vessel: int, tugs: int) -> bool:
    return 0 <= tugs <= port.num_tugs and port.tug_hours[vessel, tugs] > 0


@register_jitable
def tow_hours(port: Port, vessel: int, tugs: int) -> int:
    """A forbidden number is timed as the fewest allowed, so the other rules can be checked."""
    timed_as = tugs if may_tow(port, vessel, tugs) else port.vessels[vessel].fewest_tugs
    return port.tug_hours[vessel, timed_as]


@register_jitable
def time_entry(port: Port, visit: Visit) -> None:
    handling = -(-port.vessels[visit.vessel].crane_hours // max(visit.cranes, 1))
    visit.berthed = visit.entry_start + tow_hours(port, visit.vessel, visit.tugs_in)
    visit.finished = visit.berthed + handling


@register_jitable
def time_exit(port: Port, visit: Visit) -> None:
    visit.departed = visit.exit_start + tow_hours(port, visit.vessel, visit.tugs_out)
    visit.cleared = visit.exit_start + port.buffer
    visit.release = min(visit.departed, visit.cleared) if port.invariant else visit.finished


@njit(cache=True)
def derive(port: Port, plan: Plan) -> None:
    """Fill in everything that follows from the decisions."""
    for visit in plan:
        time_entry(port, visit)
        time_exit(port, visit)
        visit.end_position = visit.position + port.vessels[visit.vessel].length


@register_jitable
def overlap(start: int, end: int, other_start: int, other_end: int) -> bool:
    return max(start, other_start) < min(end, other_end)


@register_jitable
def share_quay_time(one: Visit, other: Visit) -> bool:
    return overlap(one.berthed, one.cleared, other.berthed, other.cleared)


@register_jitable
def share_crane_time(one: Visit, other: Visit) -> bool:
    return overlap(one.berthed, one.release, other.berthed, other.release)


@register_jitable
def tugs_at(visit: Visit, hour: int) -> int:
    entering = visit.tugs_in if visit.entry_start <= hour < visit.berthed else 0
    leaving = visit.tugs_out if visit.exit_start <= hour < visit.departed else 0
    return entering + leaving


@njit(cache=True)
def terms(port: Port, visit: Visit) -> Terms:
    vessel, rates = port.vessels[visit.vessel], port.rates
    waiting = visit.entry_start - vessel.arrival + visit.exit_start - visit.finished
    towing_in = visit.tugs_in * (visit.berthed - visit.entry_start)
    towing_out = visit.tugs_out * (visit.departed - visit.exit_start)
    return Terms(
        rates.port_time * (visit.departed - vessel.arrival),
        rates.delay * (max(0, visit.departed - vessel.due) + waiting),
        rates.deviation * abs(visit.position - vessel.preferred_position),
        rates.tug * (towing_in + towing_out),
        rates.crane * visit.cranes * (visit.finished - visit.berthed),
    )


@njit(cache=True)
def grade(port: Port, plan: Plan) -> tuple[int, float]:
    """The placed vessels' hours past the horizon, then their cost. Lower compares as better."""
    overrun, cost = 0, 0.0
    for visit in plan:
        if visit.placed:
            overrun += max(0, visit.departed - (port.horizon - 1))
            for term in terms(port, visit):
                cost += term
    return overrun, cost
