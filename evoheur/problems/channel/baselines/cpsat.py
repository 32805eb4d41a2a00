"""An exact model for OR-Tools CP-SAT, started from first come, first served."""

import random
import time
from itertools import combinations
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from evoheur.problems.channel.guest.port import Port, build_port
from evoheur.problems.channel.guest.verdict import evaluate
from evoheur.problems.channel.solvers.first_come import first_come_solution


class Result(NamedTuple):
    status: str
    """CP-SAT's name for it: OPTIMAL, FEASIBLE, INFEASIBLE or UNKNOWN."""
    solution: dict[str, Any]
    """First come, first served if the solver found nothing."""


class ChannelModel:
    """A start and a set of tugs for each movement, and an order for each pair that can meet."""

    def __init__(self, port: Port, most_waiting: int) -> None:
        self.port, self.model = port, cp_model.CpModel()
        self.movements, self.fleet = range(len(port.ids)), range(port.num_tugs)
        # A departure is held up by its own wait and its arrival's, both part of the total.
        self.latest = port.earliest + most_waiting
        self.start = [
            self.model.new_int_var(port.earliest[i], self.latest[i], "") for i in self.movements
        ]
        self.uses = [[self.model.new_bool_var("") for _ in self.fleet] for _ in self.movements]
        waiting = sum(self._add_movement(i) for i in self.movements)
        self.model.add(waiting <= most_waiting)
        self.model.minimize(waiting)
        for a, b in zip(port.first, port.second, strict=True):
            self.model.add(self._entrance(a) < self._entrance(b))
        self._add_fleet_capacity()

    def _entrance(self, i: int) -> Any:
        return self.start[i] + self.port.to_entrance[i]

    def _add_movement(self, i: int) -> Any:
        """Returns its waiting."""
        port, ready = self.port, self.port.earliest[i]
        if (arrival := port.follows[i]) >= 0:
            ready = self.start[arrival] + port.duration[arrival] + port.handling[i]
        self.model.add(self.start[i] >= ready)
        self.model.add_linear_constraint(
            self.start[i], port.tide_opens[i], port.tide_closes[i] - port.duration[i]
        )
        self.model.add(sum(self.uses[i]) == port.tugs_required[i])
        return self.start[i] - ready

    def _add_fleet_capacity(self) -> None:
        """Implied by the pairs, but it lets the solver reason without naming tugs."""
        port = self.port
        busy = port.duration - port.to_tugs + min(port.long_reposition, port.short_reposition)
        jobs = [
            self.model.new_fixed_size_interval_var(self.start[i] + port.to_tugs[i], busy[i], "")
            for i in self.movements
        ]
        self.model.add_cumulative(jobs, port.tugs_required.tolist(), port.num_tugs)

    def _lags(self, i: int, j: int) -> tuple[int, int]:
        """The least `start[j] - start[i]` if `i` goes first: without, then with, a shared tug."""
        port = self.port
        channel = port.safety_gap + max(
            port.to_entrance[i] - port.to_entrance[j], port.to_breakwater[i] - port.to_breakwater[j]
        )
        return channel, max(channel, port.duration[i] + port.reposition(i, j) - port.to_tugs[j])

    def add_pair(self, i: int, j: int) -> None:
        port, model = self.port, self.model
        if any(
            self.latest[a] + self._lags(a, b)[1] <= port.earliest[b] for a, b in ((i, j), (j, i))
        ):
            return
        i_first, shared = model.new_bool_var(""), model.new_bool_var("")
        if port.tugs_required[i] + port.tugs_required[j] > port.num_tugs:
            model.add(shared == 1)
        else:
            for tug in self.fleet:
                model.add_bool_or([~self.uses[i][tug], ~self.uses[j][tug], shared])
        for a, b, chosen in ((i, j, i_first), (j, i, ~i_first)):
            apart, sharing = self._lags(a, b)
            model.add(self.start[b] - self.start[a] >= apart).only_enforce_if(chosen)
            model.add(self.start[b] - self.start[a] >= sharing).only_enforce_if([chosen, shared])

    def hint(self, solution: dict[str, Any]) -> None:
        rows = {row["id"]: row for row in solution["movements"]}
        for i, key in enumerate(self.port.ids):
            self.model.add_hint(self.start[i], rows[key]["start"])
            for tug in self.fleet:
                self.model.add_hint(self.uses[i][tug], tug + 1 in rows[key]["tugs"])

    def solution(self, solver: cp_model.CpSolver) -> dict[str, Any]:
        return {
            "movements": [
                {
                    "id": int(key),
                    "start": solver.value(self.start[i]),
                    "tugs": [tug + 1 for tug in self.fleet if solver.value(self.uses[i][tug])],
                }
                for i, key in enumerate(self.port.ids)
            ]
        }


def waiting_ceiling(port: Port) -> int:
    """No order, decoded without idle time, waits more than this in all."""
    pause = max(port.safety_gap, port.long_reposition, port.short_reposition)
    opening = max(port.earliest.max(), port.tide_opens.max())
    horizon = opening + (port.duration + port.handling + pause).sum()
    return int((horizon - port.earliest).sum())


def optimise(instance: dict[str, Any], seconds: float, seed: int = 0) -> Result:
    began = time.perf_counter()
    port = build_port(instance)
    fallback = first_come_solution(port)
    known = evaluate(port, fallback)
    model = ChannelModel(port, int(known.objective) if known.feasible else waiting_ceiling(port))
    for i, j in combinations(model.movements, 2):
        if time.perf_counter() - began > seconds / 3:
            return Result("UNKNOWN", fallback)
        model.add_pair(i, j)
    if known.feasible:
        model.hint(fallback)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.random_seed = seed
    # The solver's clock misses loading and freeing the model, so allow the build time again.
    solver.parameters.max_time_in_seconds = max(
        0.0, 0.95 * seconds - 2 * (time.perf_counter() - began)
    )
    status = solver.solve(model.model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return Result(solver.status_name(status), model.solution(solver) if found else fallback)


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    return optimise(instance, time_limit_s, random.getrandbits(31)).solution
