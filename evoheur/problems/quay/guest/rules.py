"""The trusted kernel: which rules a plan breaks, and what it costs."""

from typing import Any, NamedTuple

import numpy as np
from numba import njit
from numba.extending import register_jitable
from numpy.typing import NDArray

from evoheur.problems.quay.guest.arrays import Plan, Port, Visit
from evoheur.problems.quay.guest.visits import (
    Terms,
    derive,
    may_tow,
    overlap,
    share_crane_time,
    share_quay_time,
    terms,
    tugs_at,
)

OWN_FAULTS = (
    "arrival",
    "handling",
    "horizon",
    "tugs_in",
    "tugs_out",
    "quay_limits",
    "crane_count",
    "crane_limits",
)
_FAULTS = np.dtype([(name, np.bool_) for name in OWN_FAULTS])


class Findings(NamedTuple):
    costs: NDArray[np.float64]  # F1 to F5
    own: NDArray[Any]  # by vessel, a flag for each of OWN_FAULTS
    tugs_at_entry: NDArray[np.int64]  # by vessel, all tugs in use in the hour that its tow starts
    tugs_at_exit: NDArray[np.int64]
    berth_overlap: NDArray[np.bool_]  # by pair of vessels, the lower-positioned first
    crane_order: NDArray[np.bool_]


def examine(port: Port, plan: Plan) -> Findings:
    """Derive the plan's times, in place, and check it."""
    count = len(plan)
    findings = Findings(
        np.zeros(len(Terms._fields)),
        np.zeros(count, _FAULTS),
        np.zeros(count, np.int64),
        np.zeros(count, np.int64),
        np.zeros((count, count), np.bool_),
        np.zeros((count, count), np.bool_),
    )
    _examine(port, plan, findings)
    return findings


@njit(cache=True)
def _examine(port: Port, plan: Plan, findings: Findings) -> None:
    derive(port, plan)
    for visit in plan:
        _check_alone(port, visit, findings.own[visit.vessel])
        for index, term in enumerate(terms(port, visit)):
            findings.costs[index] += term
        for other in plan:
            findings.tugs_at_entry[visit.vessel] += tugs_at(other, visit.entry_start)
            findings.tugs_at_exit[visit.vessel] += tugs_at(other, visit.exit_start)
            if _is_lower(visit, other):
                findings.berth_overlap[visit.vessel, other.vessel] = _collide(visit, other)
                findings.crane_order[visit.vessel, other.vessel] = _cranes_cross(visit, other)


@register_jitable
def _check_alone(port: Port, visit: Visit, broken: Any) -> None:
    vessel = port.vessels[visit.vessel]
    broken.arrival = visit.entry_start < vessel.arrival
    broken.handling = visit.exit_start < visit.finished
    broken.horizon = visit.departed > port.horizon - 1
    broken.tugs_in = not may_tow(port, visit.vessel, visit.tugs_in)
    broken.tugs_out = not may_tow(port, visit.vessel, visit.tugs_out)
    broken.quay_limits = visit.position < 0 or visit.end_position > port.quay_length
    broken.crane_count = not vessel.min_cranes <= visit.cranes <= vessel.max_cranes
    broken.crane_limits = not 0 <= visit.first_crane <= port.num_cranes - visit.cranes


@register_jitable
def _is_lower(one: Visit, other: Visit) -> bool:
    if one.position != other.position:
        return one.position < other.position
    if one.first_crane != other.first_crane:
        return one.first_crane < other.first_crane
    return one.vessel < other.vessel


@register_jitable
def _collide(one: Visit, other: Visit) -> bool:
    alongside = overlap(one.position, one.end_position, other.position, other.end_position)
    return alongside and share_quay_time(one, other)


@register_jitable
def _cranes_cross(lower: Visit, upper: Visit) -> bool:
    return share_crane_time(lower, upper) and lower.first_crane + lower.cranes > upper.first_crane
