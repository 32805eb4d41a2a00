"""The CP-SAT model. Only this module and its importers need OR-Tools."""

import time
from itertools import combinations
from typing import NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from evoheur.problems.feeder.guest.port import Ints, Port, ints


class Result(NamedTuple):
    status: str  # OPTIMAL, FEASIBLE, INFEASIBLE or UNKNOWN
    start: Ints | None

    @property
    def proven(self) -> bool:
        return self.status in ("OPTIMAL", "INFEASIBLE")


class Model:
    """Built once, and solved any number of times on one thread."""

    def __init__(self, port: Port) -> None:
        self._port, self._model = port, cp_model.CpModel()
        ops = port.operations
        windows = zip(ops.earliest_start.tolist(), ops.latest_start.tolist(), strict=True)
        self._start = [self._model.new_int_var(low, high, "") for low, high in windows]
        self._end = [s + d for s, d in zip(self._start, ops.duration.tolist(), strict=True)]
        self._intervals = [
            self._model.new_fixed_size_interval_var(start, duration, "")
            for start, duration in zip(self._start, ops.duration.tolist(), strict=True)
        ]
        self._before: dict[tuple[int, int], cp_model.IntVar] = {}
        self._departure: list[cp_model.IntVar] = []
        for terminal in range(1, len(port.travel)):
            self._add_terminal(terminal)
        for vessel in range(len(port.vessels.id)):
            route = np.flatnonzero(ops.vessel == vessel).tolist()
            self._add_stay(vessel, route)
            self._add_sailing(route)
            self._add_capacity(vessel, route)
        for first, second in zip(*port.precedences, strict=True):
            self._model.add(self._end[first] <= self._start[second])
        priority = port.vessels.priority
        weights = [*(priority[ops.vessel] * ops.duration), *(port.departure_weight * priority)]
        terms = [*self._start, *self._departure]
        self._model.minimize(cp_model.LinearExpr.weighted_sum(terms, ints(weights).tolist()))

    def solve(
        self, seconds: float, seed: int, hint: Ints | None = None, conflicts: int | None = None
    ) -> Result:
        """Search for at most that long, and that many conflicts, from the starts in `hint`."""
        if seconds <= 0:
            return Result("UNKNOWN", None)
        self._model.clear_hints()
        if hint is not None:
            self._add_hint(hint)
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.random_seed = seed
        solver.parameters.linearization_level = 0  # the LP is weak here, and slows each node
        solver.parameters.max_time_in_seconds = seconds
        solver.parameters.catch_sigint_signal = False
        if conflicts is not None:
            solver.parameters.max_number_of_conflicts = conflicts
        status = solver.status_name(solver.solve(self._model))
        if status == "MODEL_INVALID":
            raise RuntimeError(f"CP-SAT refused the model: {solver.solution_info()}")
        if status not in ("OPTIMAL", "FEASIBLE"):
            return Result(status, None)
        return Result(status, ints([solver.value(start) for start in self._start]))

    def _add_terminal(self, terminal: int) -> None:
        offset, begin, end = self._port.closures
        spans = [[int(begin[k]), int(end[k]) - 1] for k in range(*offset[terminal : terminal + 2])]
        merged = cp_model.Domain.from_intervals(spans).flattened_intervals()
        closed = [
            self._model.new_fixed_size_interval_var(first, last - first + 1, "")
            for first, last in zip(merged[::2], merged[1::2], strict=True)
        ]
        queue = np.flatnonzero(self._port.operations.terminal == terminal)
        self._model.add_no_overlap([*closed, *(self._intervals[op] for op in queue)])

    def _add_stay(self, vessel: int, route: list[int]) -> None:
        vessels, travel = self._port.vessels, self._port.travel
        arrival = int(vessels.arrival[vessel])
        departure = self._model.new_int_var(arrival, int(vessels.latest_departure[vessel]), "")
        self._departure.append(departure)
        for op in route:
            terminal = self._port.operations.terminal[op]
            self._model.add(self._start[op] >= arrival + int(travel[0, terminal]))
            self._model.add(departure >= self._end[op] + int(travel[terminal, 0]))

    def _add_sailing(self, route: list[int]) -> None:
        terminal, travel = self._port.operations.terminal, self._port.travel
        self._model.add_no_overlap(self._intervals[op] for op in route)  # implied, but it prunes
        for p, q in combinations(route, 2):
            before = self._before[p, q] = self._model.new_bool_var("")
            for first, second, when in ((p, q, before), (q, p, ~before)):
                ready = self._end[first] + int(travel[terminal[first], terminal[second]])
                self._model.add(ready <= self._start[second]).only_enforce_if(when)

    def _add_capacity(self, vessel: int, route: list[int]) -> None:
        vessels, moves = self._port.vessels, self._port.operations.containers.tolist()
        arriving = int(vessels.through_cargo[vessel]) - sum(min(moves[op], 0) for op in route)
        for load in (op for op in route if moves[op] > 0):
            earlier = sum(
                moves[op] * (self._before[op, load] if op < load else 1 - self._before[load, op])
                for op in route
                if op != load
            )
            self._model.add(arriving + earlier + moves[load] <= int(vessels.capacity[vessel]))

    def _add_hint(self, start: Ints) -> None:
        ops = self._port.operations
        for variable, value in zip(self._start, start.tolist(), strict=True):
            self._model.add_hint(variable, value)
        for (p, q), before in self._before.items():
            self._model.add_hint(before, bool(start[p] < start[q]))
        leaves = start + ops.duration + self._port.travel[ops.terminal, 0]
        for vessel, departure in enumerate(self._departure):
            self._model.add_hint(departure, int(leaves[ops.vessel == vessel].max()))


def solve_exact(port: Port, seconds: float, seed: int = 0) -> Result:
    """Build the model and solve it, both within the time."""
    began = time.perf_counter()
    model = Model(port)
    return model.solve(seconds - (time.perf_counter() - began), seed)
