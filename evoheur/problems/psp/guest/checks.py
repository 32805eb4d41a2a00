"""The compiled check of every rule. Time and memory follow the answer's size, not the horizon."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numba import njit
from numba.extending import register_jitable
from numpy.typing import NDArray

from evoheur.problems.psp.guest.solution import UNSERVED, Answer, Ints

Floats = NDArray[np.float64]
NONE = -1

# The faults of one vessel, as bits. A tow's bit moves one place left for the outbound tow.
BERTH_SIZE = 1 << 0
ARRIVAL_WINDOW = 1 << 1
BERTHING_GAP = 1 << 2
DEPARTURE_GAP = 1 << 3
TEAM = 1 << 4
HORSEPOWER = 1 << 6
TOW_HORIZON = 1 << 8
STAY_HORIZON = 1 << 10

_INDEX_BITS = 31  # a start and an index share one sort key; starts are within ±2³⁰


class Port(NamedTuple):
    """An instance. `tow_time` is indexed by tow, as in `Answer`."""

    size: Ints
    eta: Ints
    early: Ints
    late: Ints
    stay: Ints
    tow_time: Ints
    need: Ints
    priority: Floats
    waiting_cost: Floats
    deviation_cost: Floats
    capacity: Ints
    power: Ints
    tug_cost: Floats
    preparation_in: int
    preparation_out: int
    team_limit: int
    tolerance: int
    periods: int
    must_finish: bool
    penalty: float


def port_of(instance: Mapping[str, Any]) -> Port:
    """A copy of the instance in arrays. Raises ValueError if a list has the wrong length."""

    def column(key: str, kind: type = np.int64) -> Any:
        return np.array(instance[key], kind).reshape(instance[key.partition("_")[0] + "_num"])

    tows = [column("vessel_inbound_service_times"), column("vessel_outbound_service_times")]
    return Port(
        size=column("vessel_sizes"),
        eta=column("vessel_etas"),
        early=column("vessel_early_limits"),
        late=column("vessel_late_limits"),
        stay=column("vessel_durations"),
        tow_time=np.concatenate(tows),
        need=column("vessel_horsepower_requirements"),
        priority=column("vessel_priority_weights", np.float64),
        waiting_cost=column("vessel_waiting_costs", np.float64),
        deviation_cost=column("vessel_jit_costs", np.float64),
        capacity=column("berth_capacities"),
        power=column("tugboat_horsepower"),
        tug_cost=column("tugboat_costs", np.float64),
        preparation_in=int(instance["inbound_preparation_time"]),
        preparation_out=int(instance["outbound_preparation_time"]),
        team_limit=int(instance["max_tugboats_per_service"]),
        tolerance=int(instance["time_constraint_tolerance"]),
        periods=int(instance["time_periods"]),
        must_finish=instance.get("horizon_rule", "finish") == "finish",
        penalty=float(instance["penalty_parameter"]),
    )


class Findings(NamedTuple):
    terms: tuple[float, float, float, float]  # Z1..Z4
    faults: Ints  # by vessel, the bits above
    berth_clash: Ints  # by vessel: a vessel that still holds the berth, or NONE
    tug_clash: Ints  # by job: a job that still holds the tug, or NONE


@njit(cache=True)
def check(port: Port, answer: Answer) -> Findings:
    """Cost the answer and find every violation."""
    faults = np.empty_like(answer.berth)
    z1, z2, z3 = _check_vessels(port, answer, faults)
    job_length = np.empty_like(answer.tug)
    z4 = _check_teams(port, answer, faults, job_length)
    berth_clash = _clashes(len(port.capacity), answer.berth, answer.berthing, port.stay)
    tug_clash = _clashes(len(port.power), answer.tug, answer.start, job_length)
    return Findings((z1, z2, z3, z4), faults, berth_clash, tug_clash)


@register_jitable
def _check_vessels(port: Port, answer: Answer, faults: Ints) -> tuple[float, float, float]:
    """Sizes and times. A tow starts when its first tug does; one with no tug has no time."""
    n, first_job = len(faults), answer.first_job
    z1 = z2 = z3 = 0.0
    for i in range(n):
        faults[i] = 0
        if answer.berth[i] == UNSERVED:
            z1 += port.penalty * port.priority[i]
            continue
        a, b = 0, answer.berthing[i]
        fault = 0
        if port.capacity[answer.berth[i]] < port.size[i]:
            fault |= BERTH_SIZE
        if not port.must_finish and not 1 <= b <= port.periods:
            fault |= STAY_HORIZON
        towed_in = first_job[i] < first_job[i + 1]
        if towed_in:
            a = answer.start[first_job[i]]
            if not -port.early[i] <= a - port.eta[i] <= port.late[i]:
                fault |= ARRIVAL_WINDOW
            if not 0 <= b - a - port.tow_time[i] <= port.tolerance:
                fault |= BERTHING_GAP
            outside = a < 0 if port.must_finish else not 1 <= a <= port.periods
            if outside:
                fault |= TOW_HORIZON
            z3 += port.priority[i] * port.deviation_cost[i] * abs(a - port.eta[i])
        if first_job[n + i] < first_job[n + i + 1]:
            o = answer.start[first_job[n + i]]
            end = o + port.tow_time[n + i]
            if not 0 <= o - b - port.stay[i] <= port.tolerance:
                fault |= DEPARTURE_GAP
            outside = end > port.periods if port.must_finish else not 1 <= o <= port.periods
            if outside:
                fault |= TOW_HORIZON << 1
            if towed_in:
                z2 += port.priority[i] * port.waiting_cost[i] * (end - a)
        faults[i] = fault
    return z1, z2, z3


@register_jitable
def _check_teams(port: Port, answer: Answer, faults: Ints, job_length: Ints) -> float:
    """Teams and their power. A repeated tug, or an unserved vessel's, is not booked or charged."""
    n, z4 = len(faults), 0.0
    last_tow = np.full(len(port.power), NONE, np.int64)
    for tow in range(2 * n):
        outbound = 1 if tow >= n else 0
        i = tow - n if outbound else tow
        first, stop = answer.first_job[tow], answer.first_job[tow + 1]
        served = answer.berth[i] != UNSERVED
        preparation = port.preparation_out if outbound else port.preparation_in
        broken = not 1 <= stop - first <= port.team_limit if served else stop > first
        power = 0
        for job in range(first, stop):
            tug = answer.tug[job]
            booked = served and last_tow[tug] != tow
            last_tow[tug] = tow
            broken |= not booked or answer.start[job] != answer.start[first]
            job_length[job] = port.tow_time[tow] + preparation if booked else 0
            if booked:
                power += port.power[tug]
                z4 += port.tug_cost[tug] * port.tow_time[tow]
        if broken:
            faults[i] |= TEAM << outbound
        if served and stop > first and power < port.need[i]:
            faults[i] |= HORSEPOWER << outbound
    return z4


@register_jitable
def _clashes(resources: int, resource: Ints, start: Ints, length: Ints) -> Ints:
    """For each booking that starts while its resource is held, the holder that leaves last."""
    edge = np.zeros(resources + 1, np.int64)
    for i in range(len(resource)):
        if resource[i] != UNSERVED and length[i] > 0:
            edge[resource[i]] += 1
    for r in range(resources):
        edge[r + 1] += edge[r]
    keys = np.empty_like(resource)
    for i in range(len(resource)):
        if resource[i] != UNSERVED and length[i] > 0:
            edge[resource[i]] -= 1
            keys[edge[resource[i]]] = (start[i] << _INDEX_BITS) + i

    clash = np.full(len(resource), NONE, np.int64)
    for r in range(resources):
        _sort(keys, edge[r], edge[r + 1])
        holder, free = NONE, -(1 << _INDEX_BITS)
        for place in range(edge[r], edge[r + 1]):
            i = keys[place] & ((1 << _INDEX_BITS) - 1)
            if start[i] < free:
                clash[i] = holder
            if start[i] + length[i] > free:
                holder, free = i, start[i] + length[i]
    return clash


@register_jitable
def _sort(keys: Ints, first: int, stop: int) -> None:
    """Shell sort: quick on a resource's few bookings, and far quicker to compile than np.sort."""
    gap = 1
    while gap < (stop - first) // 9:
        gap = 3 * gap + 1
    while gap:
        for place in range(first + gap, stop):
            key, hole = keys[place], place
            while hole - gap >= first and keys[hole - gap] > key:
                keys[hole] = keys[hole - gap]
                hole -= gap
            keys[hole] = key
        gap //= 3
