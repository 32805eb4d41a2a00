"""What a heuristic receives as `tools`. Both levels have the same ones."""

from collections.abc import Callable, Sequence
from functools import cached_property
from operator import itemgetter
from typing import Any

import numpy as np

from evoheur.problems.evaluation import Malformed
from evoheur.problems.quay.guest.arrays import (
    DECISIONS,
    TIMES,
    Plan,
    Solution,
    empty_plan,
    port_of,
    row_of,
)
from evoheur.problems.quay.guest.cranes import number_cranes
from evoheur.problems.quay.guest.insertion import MOST, Wish, insert
from evoheur.problems.quay.guest.verdict import COMPONENTS, evaluate
from evoheur.problems.quay.guest.visits import derive, terms
from evoheur.problems.shapes import MAX_WHOLE, shown, whole

_NAMES = ("is_feasible", "objective", "violations", "choices", "visit", "insert")


class Tools:
    def __init__(self, instance: dict[str, Any]) -> None:
        self._port = port_of(instance)

    def is_feasible(self, solution: Solution) -> bool:
        """Whether `solution` is well formed, holds every vessel and breaks no rule."""
        try:
            return evaluate(self._port, solution).feasible
        except Malformed:
            return False

    def objective(self, solution: Solution) -> float:
        """F1 + ... + F5 of a solution that holds every vessel, feasible or not."""
        return evaluate(self._port, solution).objective

    def violations(self, solution: Solution) -> list[dict[str, str]]:
        """`{"rule": name, "message": text}` for each breach in a solution with every vessel."""
        found = evaluate(self._port, solution).violations
        return [{"rule": violation.rule, "message": violation.message} for violation in found]

    def choices(self, vessel_id: int) -> dict[str, list[int]]:
        """`{"tugs": [...], "cranes": [...]}`: the counts that the vessel may use, ascending."""
        index = self._index(vessel_id)
        vessel = self._port.vessels[index]
        most = min(vessel["max_cranes"], self._port.num_cranes)
        return {
            "tugs": np.flatnonzero(self._port.tug_hours[index]).tolist(),
            "cranes": list(range(vessel["min_cranes"], most + 1)),
        }

    def visit(self, row: dict[str, int]) -> dict[str, float]:
        """One row of `solution["vessels"]`, copied, with what follows from it.

        The added keys are the hours `berthed`, `finished`, `departed`, `release` and `cleared`,
        this vessel's terms `F1` to `F5`, and their sum `cost`.
        """
        plan, (index,) = self._partial_plan([row])
        costs = terms(self._port, plan[index])
        times = {name: int(plan[index][name]) for name in TIMES}
        return {**row, **times, **dict(zip(COMPONENTS, costs, strict=True)), "cost": sum(costs)}

    def insert(
        self,
        solution: Solution,
        vessel_id: int,
        tugs_in: int | None = None,
        tugs_out: int | None = None,
        cranes: int | None = None,
        position: int | None = None,
        exactly_there: bool = False,
    ) -> Solution:
        """A new solution in which the vessel enters at the earliest hour free of conflicts.

        `solution` is `{"vessels": [rows]}` with any subset of the vessels, even none, and no
        conflicts among them. It is not changed. The vessel's old row, if any, is dropped, and its
        new row comes last. The other rows keep everything but `first_crane`, which is renumbered.
        A count must be one of `choices`; None takes the most that allow the earliest hour. The
        vessel takes the free position nearest `position` (by default its preferred one), or with
        `exactly_there` waits for that very position. It leaves as soon as its tugs are free. It
        always fits, but may depart past the horizon, which `visit` or `is_feasible` will show.
        """
        index = self._index(vessel_id)
        vessel, allowed = self._port.vessels[index], self.choices(vessel_id)
        target = vessel["preferred_position"] if position is None else position
        wish = Wish(
            _count(tugs_in, "tugs_in", allowed["tugs"]),
            _count(tugs_out, "tugs_out", allowed["tugs"]),
            _count(cranes, "cranes", allowed["cranes"]),
            whole(target, "position", 0, self._port.quay_length - vessel["length"]),
            bool(exactly_there),
        )
        rows = [row for row in solution["vessels"] if row["id"] != vessel_id]
        plan, indices = self._partial_plan(rows)
        insert(self._port, plan, index, wish, True)
        number_cranes(plan)
        numbers = plan["first_crane"][indices].tolist()
        kept = [row | {"first_crane": first} for row, first in zip(rows, numbers, strict=True)]
        return {"vessels": [*kept, row_of(self._port, plan[index])]}

    @cached_property
    def _indices(self) -> dict[int, int]:
        return {key: index for index, key in enumerate(self._port.vessels["id"].tolist())}

    def _index(self, vessel_id: int) -> int:
        if vessel_id not in self._indices:
            raise ValueError(f"vessel {shown(vessel_id)} is not in the instance")
        return self._indices[vessel_id]

    def _partial_plan(self, rows: Sequence[dict[str, int]]) -> tuple[Plan, np.ndarray]:
        indices = np.array([self._index(row["id"]) for row in rows], np.int64)
        values = np.array(list(map(itemgetter(*DECISIONS), rows)), np.float64)
        if not ((values == np.floor(values)) & (np.abs(values) <= MAX_WHOLE)).all():
            raise ValueError(f"rows must hold whole numbers of at most {MAX_WHOLE}")
        plan = empty_plan(self._port)
        plan["placed"][indices] = 1
        if plan["placed"].sum() < len(rows):
            raise ValueError("a vessel has more than one row")
        for name, column in zip(DECISIONS, values.T, strict=False):
            plan[name][indices] = column
        derive(self._port, plan)
        return plan, indices


def _count(value: int | None, name: str, allowed: list[int]) -> int:
    if value is None:
        return MOST
    if value not in allowed:
        raise ValueError(f"{name}: {shown(value)} is not one of {allowed}")
    return int(value)


def make_tools(instance: dict[str, Any], level: str) -> dict[str, Callable[..., Any]]:
    tools = Tools(instance)
    return {name: getattr(tools, name) for name in _NAMES}


def warm(instance: dict[str, Any], level: str) -> None:
    tools = Tools(instance)
    solution: Solution = {"vessels": []}
    for vessel in instance["vessels"]:
        solution = tools.insert(solution, vessel["id"])
    tools.visit(solution["vessels"][0])
    tools.objective(solution)
