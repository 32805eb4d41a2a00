"""Small instances and feasible schedules, built without the toolkit."""

from typing import Any

Data = dict[str, Any]
Plan = tuple[list[int] | None, list[list[int]], list[list[int]]]
AWAY: Plan = (None, [], [])


def harbour(**changes: Any) -> Data:
    """Two vessels, two berths and four tugs."""
    return {
        "vessel_num": 2,
        "berth_num": 2,
        "tugboat_num": 4,
        "time_periods": 12,
        "vessel_sizes": [3, 2],
        "vessel_etas": [2, 4],
        "vessel_durations": [3, 2],
        "vessel_inbound_service_times": [2, 1],
        "vessel_outbound_service_times": [1, 2],
        "vessel_priority_weights": [2.0, 1.5],
        "vessel_waiting_costs": [10.0, 20.0],
        "vessel_jit_costs": [4.0, 6.0],
        "vessel_horsepower_requirements": [3000, 1000],
        "vessel_early_limits": [2, 1],
        "vessel_late_limits": [1, 4],
        "berth_capacities": [3, 2],
        "tugboat_horsepower": [3000, 2000, 1000, 1000],
        "tugboat_costs": [9.0, 5.0, 3.0, 2.0],
        "inbound_preparation_time": 1,
        "outbound_preparation_time": 2,
        "max_tugboats_per_service": 2,
        "time_constraint_tolerance": 1,
        "penalty_parameter": 1000.0,
        "objective_weights": [0.4, 0.3, 0.2, 0.1],
        "horizon_rule": "finish",
        **changes,
    }


def solution_of(*plans: Plan) -> Data:
    """From each vessel's stay, inbound team and outbound team."""
    names = ("vessel_assignments", "inbound_tugboats", "outbound_tugboats")
    return {name: {i: plan[k] for i, plan in enumerate(plans)} for k, name in enumerate(names)}


def first_fit(data: Data) -> Data:
    """Each vessel at its first start that fits, with no waiting. Feasible under either rule."""
    busy: set[tuple[str, int, int]] = set()
    return solution_of(*(_book(data, busy, i) for i in range(data["vessel_num"])))


def _book(data: Data, busy: set[tuple[str, int, int]], i: int) -> Plan:
    def free(kind: str, count: int, periods: range) -> list[int]:
        return [r for r in range(count) if not any((kind, r, t) in busy for t in periods)]

    def team(periods: range, taken: list[int]) -> list[int]:
        power, need = data["tugboat_horsepower"], data["vessel_horsepower_requirements"][i]
        tugs = [k for k in free("tug", len(power), periods) if k not in taken]
        tugs.sort(key=lambda k: -power[k])
        sizes = range(1, data["max_tugboats_per_service"] + 1)
        return next((tugs[:h] for h in sizes if sum(power[k] for k in tugs[:h]) >= need), [])

    eta, capacities = data["vessel_etas"][i], data["berth_capacities"]
    first = max(1, eta - data["vessel_early_limits"][i])
    for a in range(first, eta + data["vessel_late_limits"][i] + 1):
        b = a + data["vessel_inbound_service_times"][i]
        o = b + data["vessel_durations"][i]
        end = o + data["vessel_outbound_service_times"][i]
        berths = free("berth", len(capacities), range(b, o))
        berths = [j for j in berths if capacities[j] >= data["vessel_sizes"][i]]
        if not berths or end > data["time_periods"]:
            continue
        coming = range(a, b + data["inbound_preparation_time"])
        going = range(o, end + data["outbound_preparation_time"])
        inbound = team(coming, [])
        outbound = team(going, inbound if coming.stop > o else [])
        if inbound and outbound:
            busy.update(("berth", berths[-1], t) for t in range(b, o))
            busy.update(("tug", k, t) for k in inbound for t in coming)
            busy.update(("tug", k, t) for k in outbound for t in going)
            return [berths[-1], b], [[k, a] for k in inbound], [[k, o] for k in outbound]
    return AWAY
