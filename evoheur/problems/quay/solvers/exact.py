"""A CP-SAT model of the whole problem. It needs the `exact` extra."""

import time
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from evoheur.problems.quay.guest.arrays import DECISIONS, Plan, Port, Solution, port_of, solution_of
from evoheur.problems.quay.guest.visits import grade
from evoheur.problems.quay.solvers.first_come import first_come_plan


class Answer(NamedTuple):
    status: str  # CP-SAT's: OPTIMAL, FEASIBLE, INFEASIBLE or UNKNOWN
    solution: Solution  # the first-come plan, if the solver found nothing better


class _Model:
    def __init__(self, port: Port) -> None:
        self.port, self.model = port, cp_model.CpModel()
        self.tows: list[tuple[cp_model.IntervalVar, int]] = []
        self.calls = [_Call(self, index) for index in range(len(port.vessels))]
        intervals, tugs = zip(*self.tows, strict=True)
        self.model.add_cumulative(intervals, tugs, port.num_tugs)
        # Implied by the pairwise rules, but these two prune far better.
        holds = [self.span(call.berthed, call.release) for call in self.calls]
        self.model.add_cumulative(holds, [call.cranes for call in self.calls], port.num_cranes)
        stays = [self.span(call.berthed, call.cleared) for call in self.calls]
        self.model.add_cumulative(stays, [call.length for call in self.calls], port.quay_length)
        self.model.minimize(sum(call.cost() for call in self.calls))

    def number(self, low: int, high: int, equal_to: Any = None) -> cp_model.IntVar:
        variable = self.model.new_int_var(low, high, "")
        if equal_to is not None:
            self.model.add(variable == equal_to)
        return variable

    def hour(self, equal_to: Any = None) -> cp_model.IntVar:
        return self.number(0, self.port.horizon - 1, equal_to)

    def span(self, start: Any, end: Any) -> cp_model.IntervalVar:
        size = self.number(1, self.port.horizon + self.port.buffer)
        return self.model.new_interval_var(start, size, end, "")

    def one_of(self, hours_by_count: dict[int, int]) -> "_Choice":
        picked = {count: self.model.new_bool_var("") for count in hours_by_count}
        self.model.add_exactly_one(picked.values())
        count = self.number(min(picked), max(picked), sum(k * on for k, on in picked.items()))
        hours = sum(hours_by_count[k] * on for k, on in picked.items())
        effort = sum(k * hours_by_count[k] * on for k, on in picked.items())
        return _Choice(picked, count, hours, effort)

    def tow(self, vessel: int, start: cp_model.IntVar) -> "_Choice":
        row = self.port.tug_hours[vessel]
        hours = {tugs: int(row[tugs]) for tugs in np.flatnonzero(row).tolist()}
        choice = self.one_of(hours)
        for tugs, on in choice.picked.items():
            interval = self.model.new_optional_fixed_size_interval_var(start, hours[tugs], on, "")
            self.tows.append((interval, tugs))
        return choice

    def separate(self, one: "_Call", other: "_Call") -> None:
        """One goes before the other, or lies below it with lower cranes or at another time."""
        ways = []
        for a, b in ((one, other), (other, one)):
            before = self._if(a.cleared <= b.berthed)
            below = self._if(a.position + a.length <= b.position)
            lower_cranes = self._if(a.first_crane + a.cranes <= b.first_crane)
            apart = [self._if(a.release <= b.berthed), self._if(b.release <= a.berthed)]
            self.model.add_bool_or([~below, lower_cranes, *apart])
            ways += [before, below]
        self.model.add_bool_or(ways)

    def _if(self, condition: Any) -> cp_model.IntVar:
        literal = self.model.new_bool_var("")
        self.model.add(condition).only_enforce_if(literal)
        return literal

    def hint(self, plan: Plan) -> None:
        for call, visit in zip(self.calls, plan, strict=True):
            for name in DECISIONS:
                self.model.add_hint(getattr(call, name), int(visit[name]))


class _Choice(NamedTuple):
    """A number of tugs or cranes, how long they take, and the product of the two."""

    picked: dict[int, cp_model.IntVar]
    units: cp_model.IntVar
    hours: Any
    effort: Any


class _Call:
    """One vessel's variables."""

    def __init__(self, owner: _Model, index: int) -> None:
        port, model = owner.port, owner.model
        self.owner = owner
        self.given = dict(
            zip(port.vessels.dtype.names or (), port.vessels[index].item(), strict=True)
        )
        self.length = self.given["length"]
        counts = range(self.given["min_cranes"], min(self.given["max_cranes"], port.num_cranes) + 1)
        self.work = owner.one_of({k: -(-self.given["crane_hours"] // k) for k in counts})
        self.entry_start = owner.number(self.given["arrival"], port.horizon - 1)
        self.exit_start = owner.hour()
        self.entry = owner.tow(index, self.entry_start)
        self.exit = owner.tow(index, self.exit_start)
        self.tugs_in, self.tugs_out, self.cranes = (
            self.entry.units,
            self.exit.units,
            self.work.units,
        )
        self.position = owner.number(0, port.quay_length - self.length)
        self.first_crane = owner.number(0, port.num_cranes - 1)
        model.add(self.first_crane + self.cranes <= port.num_cranes)

        self.berthed = owner.hour(self.entry_start + self.entry.hours)
        self.finished = self.release = owner.hour(self.berthed + self.work.hours)
        self.departed = owner.hour(self.exit_start + self.exit.hours)
        self.cleared = self.exit_start + port.buffer
        self.idle = owner.hour(self.exit_start - self.finished)
        if port.invariant:
            self.release = owner.hour()
            model.add_min_equality(self.release, [self.departed, self.cleared])

    def cost(self) -> Any:
        owner, given, rates = self.owner, self.given, self.owner.port.rates
        late, deviation = owner.hour(), owner.number(0, owner.port.quay_length)
        owner.model.add_max_equality(late, [0, self.departed - given["due"]])
        owner.model.add_abs_equality(deviation, self.position - given["preferred_position"])
        amounts = (
            self.departed - given["arrival"],
            late + self.entry_start - given["arrival"] + self.idle,
            deviation,
            self.entry.effort + self.exit.effort,
            self.work.effort,
        )
        return sum(rate * amount for rate, amount in zip(rates, amounts, strict=True))


def solve_exactly(instance: dict[str, Any], seconds: float, seed: int = 0) -> Answer:
    """Build the model and search on one thread, both within `seconds`."""
    started = time.perf_counter()
    port = port_of(instance)
    plan = first_come_plan(port)
    fallback = solution_of(port, plan)
    overrun, cost = grade(port, plan)
    built = _Model(port)
    for one, other in combinations(built.calls, 2):
        if time.perf_counter() - started > seconds / 3:
            return Answer("UNKNOWN", fallback)
        built.separate(one, other)
    if not overrun:
        built.hint(plan)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.random_seed = seed
    # The solver overruns by a time that grows with the model, as its building did.
    solver.parameters.max_time_in_seconds = max(0, seconds - 2 * (time.perf_counter() - started))
    status = solver.solve(built.model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    if not found or (not overrun and solver.objective_value > cost):
        return Answer(solver.status_name(status), fallback)
    rows = [
        {"id": call.given["id"]} | {name: solver.value(getattr(call, name)) for name in DECISIONS}
        for call in built.calls
    ]
    return Answer(solver.status_name(status), {"vessels": rows})
