"""An exact time-indexed model for OR-Tools CP-SAT, started from a first-fit schedule.

If the model is too large to build and load in the time given, the first-fit schedule is returned.
"""

import time
from collections import defaultdict
from typing import Any, NamedTuple

try:
    from ortools.sat.python import cp_model
except ImportError as error:
    raise ImportError(
        "baseline:cpsat needs OR-Tools, from the `exact` extra: pip install 'evoheur[exact]'"
    ) from error

TERMS_PER_SECOND = 100_000
MOST_TERMS = 3_000_000
KINDS = ("inbound", "outbound")

Data = dict[str, Any]


class Choice(NamedTuple):
    """One Boolean: `stage` of `vessel` starts at `start`, with a tug or at a berth capacity."""

    vessel: int
    stage: str  # "inbound", "stay" or "outbound"
    start: int
    resource: int | None = None


class Model:
    """Berths of one capacity are interchangeable, so they are counted here and named later."""

    def __init__(self, instance: Data) -> None:
        self.instance = instance
        self.cp = cp_model.CpModel()
        self.variables: dict[Choice, Any] = {}
        self.costs: dict[Choice, float] = defaultdict(float)  # relative to serving nobody
        self.tug_use: dict[tuple[int, int], list[Any]] = defaultdict(list)
        self.berth_use: dict[tuple[int, int], list[Any]] = defaultdict(list)

    def add_vessel(self, i: int) -> None:
        data = self.instance
        arrivals, berthings, departures = windows(data, i)
        if not arrivals:
            return
        inbound = {a: self._tow(i, "inbound", a) for a in arrivals}
        stay = {b: self._stay(i, b) for b in berthings}
        outbound = {o: self._tow(i, "outbound", o) for o in departures}
        self.cp.add_at_most_one(inbound.values())
        self._follow(inbound, stay, data["vessel_inbound_service_times"][i])
        self._follow(stay, outbound, data["vessel_durations"][i])

        w1, w2, w3, _ = (data["vessel_priority_weights"][i] * w for w in data["objective_weights"])
        waiting, deviation = w2 * data["vessel_waiting_costs"][i], w3 * data["vessel_jit_costs"][i]
        eta, last_tow = data["vessel_etas"][i], data["vessel_outbound_service_times"][i]
        for a in arrivals:
            cost = waiting * (eta - a) + deviation * abs(a - eta) - w1 * data["penalty_parameter"]
            self.costs[Choice(i, "inbound", a)] = cost
        for o in departures:
            self.costs[Choice(i, "outbound", o)] = waiting * (o + last_tow - eta)

    def close(self, hinted: set[Choice]) -> None:
        for users in self.tug_use.values():
            self.cp.add_at_most_one(users)
        for (capacity, _), users in self.berth_use.items():
            self.cp.add(sum(users) <= self.instance["berth_capacities"].count(capacity))
        costly = [self.variables[choice] for choice in self.costs]
        self.cp.minimize(cp_model.LinearExpr.weighted_sum(costly, list(self.costs.values())))
        for choice, variable in self.variables.items():
            self.cp.add_hint(variable, choice in hinted)

    def cost(self, choices: set[Choice]) -> float:
        return sum(self.costs.get(choice, 0.0) for choice in choices)

    def _new(self, choice: Choice) -> Any:
        variable = self.variables[choice] = self.cp.new_bool_var("")
        return variable

    def _tow(self, i: int, kind: str, start: int) -> Any:
        data = self.instance
        length = data[f"vessel_{kind}_service_times"][i]
        need = data["vessel_horsepower_requirements"][i]
        towed, team = self._new(Choice(i, kind, start)), []
        for tug, rate in enumerate(data["tugboat_costs"]):
            choice = Choice(i, kind, start, tug)
            team.append(self._new(choice))
            self.cp.add_implication(team[-1], towed)
            self.costs[choice] = data["objective_weights"][3] * rate * length
            for period in range(start, start + length + data[f"{kind}_preparation_time"]):
                self.tug_use[tug, period].append(team[-1])
        useful = [min(power, need) for power in data["tugboat_horsepower"]]
        self.cp.add(cp_model.LinearExpr.weighted_sum(team, useful) >= need * towed)
        self.cp.add(sum(team) >= towed)
        self.cp.add(sum(team) <= data["max_tugboats_per_service"] * towed)
        return towed

    def _stay(self, i: int, start: int) -> Any:
        data = self.instance
        berthed, places = self._new(Choice(i, "stay", start)), []
        for capacity in sorted(set(data["berth_capacities"])):
            if capacity >= data["vessel_sizes"][i]:
                places.append(self._new(Choice(i, "stay", start, capacity)))
                for period in range(start, start + data["vessel_durations"][i]):
                    self.berth_use[capacity, period].append(places[-1])
        self.cp.add(berthed == sum(places))
        return berthed

    def _follow(self, before: dict[int, Any], after: dict[int, Any], length: int) -> None:
        """One stage starts from `length` to `length` + ε periods after another, or neither does."""
        slack = self.instance["time_constraint_tolerance"]
        self.cp.add(sum(before.values()) == sum(after.values()))
        for period in after:
            begun = sum(x for t, x in after.items() if t <= period)
            self.cp.add(begun <= sum(x for t, x in before.items() if t + length <= period))
            self.cp.add(begun >= sum(x for t, x in before.items() if t + length + slack <= period))


def windows(data: Data, i: int) -> tuple[range, range, range]:
    """The possible starts of the inbound tow, the stay and the outbound tow."""
    eta, slack = data["vessel_etas"][i], data["time_constraint_tolerance"]
    tow, stay = data["vessel_inbound_service_times"][i], data["vessel_durations"][i]
    first, last = 1, data["time_periods"]
    if data["horizon_rule"] == "finish":
        first, last = 0, last - data["vessel_outbound_service_times"][i]
    early = max(first, eta - data["vessel_early_limits"][i])
    late = min(eta + data["vessel_late_limits"][i], last - stay - tow)
    return (
        range(early, late + 1),
        range(early + tow, min(late + tow + slack, last - stay) + 1),
        range(early + tow + stay, min(late + tow + stay + 2 * slack, last) + 1),
    )


def term_count(data: Data) -> int:
    """About how many coefficients the model has."""
    total, classes = 0, len(set(data["berth_capacities"]))
    for i in range(data["vessel_num"]):
        arrivals, berthings, departures = map(len, windows(data, i))
        for kind, starts in zip(KINDS, (arrivals, departures), strict=True):
            busy = data[f"vessel_{kind}_service_times"][i] + data[f"{kind}_preparation_time"]
            total += starts * data["tugboat_num"] * (busy + 6)
        total += berthings * classes * (data["vessel_durations"][i] + 1) + 4 * departures**2
    return total


def nobody(data: Data) -> Data:
    vessels = range(data["vessel_num"])
    teams: Data = {f"{kind}_tugboats": {i: [] for i in vessels} for kind in KINDS}
    return {"vessel_assignments": dict.fromkeys(vessels), **teams}


def first_fit(data: Data, tools: Data, deadline: float) -> Data:
    """Vessels in order of priority; nobody, if the run has no tools."""
    solution = nobody(data)
    for i in sorted(range(data["vessel_num"]), key=lambda i: -data["vessel_priority_weights"][i]):
        if "find_feasible_assignment" not in tools or time.perf_counter() > deadline:
            break
        if plan := tools["find_feasible_assignment"](i, solution):
            solution["vessel_assignments"][i] = [plan["berth_id"], plan["berth_start"]]
            for kind in KINDS:
                solution[f"{kind}_tugboats"][i] = plan[f"{kind}_tugs"]
    return solution


def encode(data: Data, solution: Data) -> set[Choice]:
    used = set()
    for i, stay in solution["vessel_assignments"].items():
        if stay:
            used.add(Choice(i, "stay", stay[1], data["berth_capacities"][stay[0]]))
        for kind in KINDS:
            used |= {Choice(i, kind, t, tug) for tug, t in solution[f"{kind}_tugboats"][i]}
    return used | {choice._replace(resource=None) for choice in used}


def decode(data: Data, choices: set[Choice]) -> Data:
    """Taken in order of start, each stay finds a free berth of its capacity."""
    solution = nobody(data)
    free_from = [0] * data["berth_num"]
    used = [choice for choice in choices if choice.resource is not None]
    for i, stage, start, resource in sorted(used, key=lambda choice: (choice.start, choice)):
        if stage != "stay":
            solution[f"{stage}_tugboats"][i].append([resource, start])
            continue
        alike = [j for j, capacity in enumerate(data["berth_capacities"]) if capacity == resource]
        berth = min(alike, key=free_from.__getitem__)
        free_from[berth] = max(free_from[berth], start + data["vessel_durations"][i])
        solution["vessel_assignments"][i] = [berth, start]
    return solution


def improve(data: Data, start: Data, seconds: float) -> tuple[Data, bool]:
    """A solution no worse than `start`, and whether it is proved optimal."""
    began = time.perf_counter()
    if term_count(data) > min(MOST_TERMS, TERMS_PER_SECOND * seconds):
        return start, False
    model, hinted = Model(data), encode(data, start)
    for i in range(data["vessel_num"]):
        if time.perf_counter() - began > seconds / 3:
            return start, False
        model.add_vessel(i)
    model.close(hinted)

    # CP-SAT overruns its limit by more on a larger model, so the build's time is kept back again.
    remaining = seconds - 2 * (time.perf_counter() - began)
    if remaining <= 0:
        return start, False
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = remaining
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    solver.parameters.absolute_gap_limit = 0
    status = solver.solve(model.cp)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return start, False
    chosen = {choice for choice, x in model.variables.items() if solver.boolean_value(x)}
    best = decode(data, chosen) if model.cost(chosen) < model.cost(hinted) else start
    return best, status == cp_model.OPTIMAL


def solve(instance: Data, tools: Data, time_limit_s: float) -> Data:
    deadline = time.perf_counter() + 0.9 * time_limit_s
    start = first_fit(instance, tools, deadline)
    if "submit" in tools:
        tools["submit"](start)
    solution, proved = improve(instance, start, deadline - time.perf_counter())
    print("proved optimal" if proved else "not proved optimal")
    return solution
