"""The tools that a feeder heuristic receives. Both levels have the same ones."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Any

import numpy as np

from evoheur.problems.evaluation import Malformed
from evoheur.problems.feeder.guest.insertion import insert
from evoheur.problems.feeder.guest.network import Network, network_of
from evoheur.problems.feeder.guest.port import Ints, ints, port_of, solution_of, starts_of
from evoheur.problems.feeder.guest.rules import check
from evoheur.problems.feeder.guest.timing import Plan
from evoheur.problems.feeder.guest.verdict import evaluate
from evoheur.problems.shapes import shown


class Tools:
    def __init__(self, instance: dict[str, Any]) -> None:
        self._port = port_of(instance)
        self._ids = self._port.operations.id
        self._index = {key: index for index, key in enumerate(self._ids.tolist())}

    def is_feasible(self, solution: dict[str, Any]) -> bool:
        """Whether a solution, in the format `solve` returns, is complete and breaks no rule."""
        try:
            return not check(self._port, starts_of(self._port, solution)).breaches
        except Malformed:
            return False

    def objective(self, solution: dict[str, Any]) -> int:
        """The cost of a complete solution, feasible or not. Raises ValueError if malformed."""
        verdict = check(self._port, starts_of(self._port, solution))
        return verdict.handling + verdict.departure

    def violations(self, solution: dict[str, Any]) -> list[dict[str, Any]]:
        """Every rule that a complete solution breaks, each as a dict with "rule", "message", "time"
        and the ids "operation", "vessel" and "terminal".
        """
        found = evaluate(self._port, solution).violations
        return [{"rule": each.rule, "message": each.message, **each.where} for each in found]

    def time_sequence(self, sequence: list[int]) -> dict[str, Any]:
        """Schedule a list of distinct operation ids, which may leave operations out. Compiled.

        Each vessel and each terminal takes its operations in the list's order, each as early as
        arrival, sailing, earliest_start, closures and precedences allow. Raises ValueError if the
        list goes against a precedence, direct or implied. Returns a plan, a dict with:
        "sequence": the ids; "starts": their start times, a list in the same order;
        "cost": the objective over these operations;
        "violation": time units by which starts are too late for latest_start or latest_departure,
        plus containers over capacity; a complete plan is feasible exactly when this is 0;
        "penalised": cost + violation × a penalty of at least 1e6;
        "violating": the ids of the operations that are late or that overload their vessel.
        """
        return self._described(self._plan(sequence, []))

    def time_orders(
        self, vessel_orders: Mapping[int, list[int]], terminal_orders: Mapping[int, list[int]]
    ) -> dict[str, Any] | None:
        """The plan, as from time_sequence, for {vessel id: [operation ids in order]} and
        {terminal id: [operation ids in order]}, which must hold the same operations.
        None if the orders and precedences form a cycle.
        """
        ops = self._port.operations
        routes = self._lines(vessel_orders, self._port.vessels.id[ops.vessel], "vessel")
        queues = self._lines(terminal_orders, ops.terminal, "terminal")
        held = {op for route in routes for op in route}
        if held != {op for queue in queues for op in queue}:
            raise ValueError("the vessel and terminal orders must hold the same operations")
        graph: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(held, ()))
        for line in [*routes, *queues, *np.transpose(self._port.precedences).tolist()]:
            for first, second in pairwise(line):
                graph.add(second, first)
        try:
            order = [op for op in graph.static_order() if op in held]
        except CycleError:
            return None
        return self._described(insert(self._net, ints(order), ints([])))

    def insert_cheapest(self, sequence: list[int], operations: list[int]) -> dict[str, Any]:
        """Add the ids in `operations`, one by one, to a sequence that lacks them. Compiled.

        Each takes the place in its vessel's order and the place in its terminal's order that give
        the lowest "penalised" value. Returns the new plan, as from time_sequence, and changes
        neither argument. To remove operations, leave their ids out of the sequence.
        """
        return self._described(self._plan(sequence, operations))

    def to_solution(self, sequence: list[int]) -> dict[str, Any]:
        """The solution, ready to return, for a sequence that holds every operation id."""
        plan = self._plan(sequence, [])
        if missing := set(self._index) - set(self._ids[plan.order].tolist()):
            raise ValueError(f"the sequence lacks operation {min(missing)}")
        return solution_of(self._port, plan.start)

    @cached_property
    def _net(self) -> Network:
        return network_of(self._port)

    @cached_property
    def _predecessors(self) -> Ints:
        return np.repeat(np.arange(len(self._ids)), np.diff(self._net.successor_offset))

    def _positions(self, ids: Iterable[int]) -> Ints:
        try:
            positions = [self._index[key] for key in ids]
        except KeyError as error:
            raise ValueError(f"there is no operation {shown(error.args[0])}") from None
        if len(set(positions)) < len(positions):
            twice = self._ids[np.bincount(positions).argmax()]
            raise ValueError(f"operation {twice} is given more than once")
        return ints(positions)

    def _lines(self, orders: Mapping[int, list[int]], owner: Ints, kind: str) -> list[list[int]]:
        lines = {key: self._positions(ids).tolist() for key, ids in orders.items()}
        for key, line in lines.items():
            for op in line:
                if owner[op] != key:
                    raise ValueError(f"operation {self._ids[op]} is not {kind} {shown(key)}'s")
        return list(lines.values())

    def _plan(self, sequence: Iterable[int], operations: Iterable[int]) -> Plan:
        held = list(sequence)
        positions = self._positions([*held, *operations])
        order = positions[: len(held)]
        rank = np.full(len(self._ids), np.nan)  # no comparison holds for an operation left out
        rank[order] = np.arange(len(order))
        first, second = self._predecessors, self._net.successors
        if (backwards := rank[first] > rank[second]).any():
            p, q = self._ids[first[backwards][0]], self._ids[second[backwards][0]]
            raise ValueError(f"operation {p} must come before operation {q} in the sequence")
        return insert(self._net, order, positions[len(held) :])

    def _described(self, plan: Plan) -> dict[str, Any]:
        sequence = self._ids[plan.order]
        return {
            "sequence": sequence.tolist(),
            "starts": plan.start[plan.order].tolist(),
            "cost": plan.cost,
            "violation": plan.violation,
            "penalised": plan.penalised,
            "violating": sequence[plan.faults > 0].tolist(),
        }


def make_tools(instance: dict[str, Any], level: str) -> dict[str, Callable[..., Any]]:
    tools = Tools(instance)
    return {name: getattr(tools, name) for name in vars(Tools) if not name.startswith("_")}


def warm(instance: dict[str, Any], level: str) -> None:
    tools = Tools(instance)
    plan = tools.insert_cheapest([], [operation["id"] for operation in instance["operations"]])
    tools.is_feasible(tools.to_solution(plan["sequence"]))
