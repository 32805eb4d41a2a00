"""Enumeration, written from the rules alone, to hold the toolkit against."""

from itertools import combinations, product

from benchmarks.rig.psp_schedules import AWAY, solution_of
from evoheur.problems.psp.guest.verdict import Evaluator
from evoheur.problems.psp.problem import PROBLEM


def generated(size, seed=0, **changes):
    return PROBLEM.generate(size, seed).model_dump(mode="json") | changes


def plans_alone(data, i):
    """The cost, the plan and the periods held, for each plan that is feasible in an empty port."""
    weights, last = data["objective_weights"], data["time_periods"]
    finish = data["horizon_rule"] == "finish"
    eta, stay = data["vessel_etas"][i], data["vessel_durations"][i]
    tow_in, tow_out = (data[f"vessel_{kind}bound_service_times"][i] for kind in ("in", "out"))
    teams = [
        team
        for size in range(1, data["max_tugboats_per_service"] + 1)
        for team in combinations(range(data["tugboat_num"]), size)
        if sum(data["tugboat_horsepower"][k] for k in team)
        >= data["vessel_horsepower_requirements"][i]
    ]
    berths = [j for j, c in enumerate(data["berth_capacities"]) if c >= data["vessel_sizes"][i]]
    starts = range(eta - data["vessel_early_limits"][i], eta + data["vessel_late_limits"][i] + 1)
    gaps = range(data["time_constraint_tolerance"] + 1)
    times = [
        (a, b, o)
        for a, wait, linger in product(starts, gaps, gaps)
        for b, o in [(a + tow_in + wait, a + tow_in + wait + stay + linger)]
        if (a >= 0 and o + tow_out <= last if finish else a >= 1 and o <= last)
    ]
    for (a, b, o), j, first, second in product(times, berths, teams, teams):
        coming = set(product(first, range(a, a + tow_in + data["inbound_preparation_time"])))
        going = set(product(second, range(o, o + tow_out + data["outbound_preparation_time"])))
        if not coming & going:
            cost = weights[1] * data["vessel_waiting_costs"][i] * (o + tow_out - a)
            cost += weights[2] * data["vessel_jit_costs"][i] * abs(a - eta)
            cost *= data["vessel_priority_weights"][i]
            for team, tow in ((first, tow_in), (second, tow_out)):
                cost += weights[3] * tow * sum(data["tugboat_costs"][k] for k in team)
            held = {("tug", *cell) for cell in coming | going}
            held |= {("berth", j, t) for t in range(b, b + stay)}
            yield cost, (j, b, a, o, list(first), list(second)), held


def held_by(data, i, plan):
    if plan is None:
        return set()
    berth, b, a, o, *teams = plan
    held = {("berth", berth, t) for t in range(b, b + data["vessel_durations"][i])}
    for kind, start, team in zip(("inbound", "outbound"), (a, o), teams, strict=True):
        length = data[f"vessel_{kind}_service_times"][i] + data[f"{kind}_preparation_time"]
        held |= {("tug", k, t) for k in team for t in range(start, start + length)}
    return held


def optimum(data):
    """The least cost, by dynamic programming over the sets of held resource periods."""
    best = {frozenset(): (0.0, [])}
    for i in range(data["vessel_num"]):
        penalty = data["penalty_parameter"] * data["vessel_priority_weights"][i]
        options = [(data["objective_weights"][0] * penalty, None, set()), *plans_alone(data, i)]
        following = {}
        for (held, (cost, plans)), (more, plan, needs) in product(best.items(), options):
            if not held & needs and cost + more < following.get(held | needs, (float("inf"),))[0]:
                following[held | needs] = (cost + more, [*plans, plan])
        best = following
    plans = min(best.values(), key=lambda entry: entry[0])[1]
    return true_cost(data, solution_of(*map(_as_entries, plans)))


def true_cost(data, solution):
    cost, violation = Evaluator(data).verdict(solution)
    assert violation is None
    return cost


def _as_entries(plan):
    if plan is None:
        return AWAY
    berth, b, a, o, first, second = plan
    return [berth, b], [[k, a] for k in first], [[k, o] for k in second]
