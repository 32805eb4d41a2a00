"""The model in plain Python, rule by rule, sharing no code with the evaluator."""

from itertools import combinations
from typing import Any

Data = dict[str, Any]


def transcribed(data: Data, solution: Data) -> tuple[float, list[float], set[str]]:
    """The cost, Z1..Z4 and the names of the rules broken, for a solution with integer keys."""
    z, broken = terms(data, solution), set()
    for i in range(data["vessel_num"]):
        broken |= {rule for rule, holds in vessel_rules(data, solution, i) if not holds}
    if any(overlap(stays(data, solution, j)) for j in range(data["berth_num"])):
        broken.add("berth_overlap")
    if any(overlap(jobs(data, solution, k)) for k in range(data["tugboat_num"])):
        broken.add("tug_overlap")
    return sum(w * term for w, term in zip(data["objective_weights"], z, strict=True)), z, broken


def terms(data: Data, solution: Data) -> list[float]:
    z1 = z2 = z3 = z4 = 0.0
    for i, stay in solution["vessel_assignments"].items():
        alpha = data["vessel_priority_weights"][i]
        inbound, outbound = solution["inbound_tugboats"][i], solution["outbound_tugboats"][i]
        if stay is None:
            z1 += data["penalty_parameter"] * alpha
            continue
        if inbound and outbound:
            end = outbound[0][1] + data["vessel_outbound_service_times"][i]
            z2 += alpha * data["vessel_waiting_costs"][i] * (end - inbound[0][1])
        if inbound:
            z3 += alpha * data["vessel_jit_costs"][i] * abs(inbound[0][1] - data["vessel_etas"][i])
        for kind, team in (("inbound", inbound), ("outbound", outbound)):
            for k in dict(team):
                z4 += data["tugboat_costs"][k] * data[f"vessel_{kind}_service_times"][i]
    return [z1, z2, z3, z4]


def vessel_rules(data: Data, solution: Data, i: int) -> list[tuple[str, bool]]:
    inbound, outbound = solution["inbound_tugboats"][i], solution["outbound_tugboats"][i]
    if solution["vessel_assignments"][i] is None:
        return [("team", not inbound and not outbound)]
    j, b = solution["vessel_assignments"][i]
    eps, last = data["time_constraint_tolerance"], data["time_periods"]
    written = data["horizon_rule"] == "start"
    rules = [
        ("berth_size", data["berth_capacities"][j] >= data["vessel_sizes"][i]),
        ("horizon", 1 <= b <= last or not written),
    ]
    for team in (inbound, outbound):
        tugs, starts = {k for k, _ in team}, {t for _, t in team}
        power = sum(data["tugboat_horsepower"][k] for k in tugs)
        rules += [
            ("team", 1 <= len(tugs) == len(team) <= data["max_tugboats_per_service"]),
            ("team", len(starts) == 1),
            ("horsepower", power >= data["vessel_horsepower_requirements"][i] or not team),
        ]
    if inbound:
        a, eta = inbound[0][1], data["vessel_etas"][i]
        early, late = data["vessel_early_limits"][i], data["vessel_late_limits"][i]
        rules += [
            ("arrival_window", eta - early <= a <= eta + late),
            ("berthing_gap", 0 <= b - (a + data["vessel_inbound_service_times"][i]) <= eps),
            ("horizon", 1 <= a <= last if written else a >= 0),
        ]
    if outbound:
        o, tau = outbound[0][1], data["vessel_outbound_service_times"][i]
        rules += [
            ("departure_gap", 0 <= o - (b + data["vessel_durations"][i]) <= eps),
            ("horizon", 1 <= o <= last if written else o + tau <= last),
        ]
    return rules


def stays(data: Data, solution: Data, j: int) -> list[tuple[int, int]]:
    return [
        (stay[1], stay[1] + data["vessel_durations"][i])
        for i, stay in solution["vessel_assignments"].items()
        if stay is not None and stay[0] == j
    ]


def jobs(data: Data, solution: Data, k: int) -> list[tuple[int, int]]:
    found = []
    for kind in ("inbound", "outbound"):
        tau, rho = data[f"vessel_{kind}_service_times"], data[f"{kind}_preparation_time"]
        for i, team in solution[f"{kind}_tugboats"].items():
            for tug, t in team:
                if tug == k and solution["vessel_assignments"][i] is not None:
                    found.append((t, t + tau[i] + rho))
                    break
    return found


def overlap(intervals: list[tuple[int, int]]) -> bool:
    return any(max(s1, s2) < min(e1, e2) for (s1, e1), (s2, e2) in combinations(intervals, 2))
