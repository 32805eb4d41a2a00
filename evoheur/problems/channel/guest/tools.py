"""What a heuristic finds in `tools`. The basic and fast levels are the same."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from evoheur.problems.channel.guest import decoder
from evoheur.problems.channel.guest.port import NOBODY, Ints, build_port, crew_of, ints, tugs_of
from evoheur.problems.channel.guest.repair import repair
from evoheur.problems.channel.guest.verdict import evaluate
from evoheur.problems.evaluation import Malformed
from evoheur.problems.shapes import shown, whole

Tugs = Mapping[int, Iterable[int]]

NAMES = (
    "is_feasible",
    "objective",
    "violations",
    "decode",
    "waiting",
    "next_movements",
    "repair_order",
)


class Tools:
    """Each method in `NAMES` is a tool, and prompts quote its docstring."""

    def __init__(self, instance: Mapping[str, Any]) -> None:
        self._port = build_port(instance)
        self._position = {key: i for i, key in enumerate(self._port.ids.tolist())}
        self._table = decoder.blank_timetable(self._port)

    def is_feasible(self, solution: dict[str, Any]) -> bool:
        """Whether a complete solution is well formed and breaks no rule."""
        try:
            return evaluate(self._port, solution).feasible
        except Malformed:
            return False

    def objective(self, solution: dict[str, Any]) -> float:
        """The total waiting of a complete solution, feasible or not. ValueError if malformed."""
        return evaluate(self._port, solution).objective

    def violations(self, solution: dict[str, Any]) -> list[dict[str, Any]]:
        """One `{"rule", "message", "movement", "time"}` for each rule a complete solution breaks.

        `movement` is an id. Rules about a pair add `other`, the second id. ValueError if malformed.
        """
        found = evaluate(self._port, solution).violations
        return [{"rule": v.rule, "message": v.message, **v.where} for v in found]

    def decode(self, order: list[int], tugs: Tugs | None = None) -> dict[str, Any]:
        """The solution in which movements pass the channel in `order`, each as early as it can.

        `order` lists distinct movement ids: all of them, or only a beginning. `tugs` is an optional
        dict from id to a list of tug numbers; a movement left out gets the tugs that are ready
        soonest, which is not always the best choice. Returns `{"movements": [{"id", "start",
        "tugs"}, ...]}` in that order. A complete order breaks no rule, except that it may end after
        a tide window closes. ValueError if a movement comes before one that must precede it
        (through `follows` or `precedences`).
        """
        return decoder.solution_of(self._port, self._valid_order(order), self._crews(tugs))

    def waiting(self, order: list[int], tugs: Tugs | None = None) -> float:
        """The total waiting of `decode(order, tugs)`, compiled and much quicker than building it.

        Returns `math.inf` if a tide window is missed, or if a movement comes before one that must
        precede it.
        """
        places, crews = self._order(order), self._crews(tugs)
        if len(self._reversed_pairs(places)):
            return math.inf
        total, late = decoder.decode(self._port, places, crews, self._table)
        return total if late == NOBODY else math.inf

    def next_movements(self, order: list[int], tugs: Tugs | None = None) -> list[dict[str, Any]]:
        """Every movement that may be appended to a partial `order` (arguments as for `decode`).

        Returns one `{"id", "ready", "start", "end", "tugs"}` each: the times it would get if it
        came next with the tugs that are ready soonest. `end` may be past its tide window. The list
        is empty once the order is complete.
        """
        port, table = self._port, self._table
        found = decoder.try_next(port, self._valid_order(order), self._crews(tugs), table)
        columns = port.ids, table.ready, table.start, table.start + port.duration, table.crew
        return [
            {"id": key, "ready": ready, "start": start, "end": end, "tugs": tugs_of(crew)}
            for key, ready, start, end, crew in np.stack(columns, axis=1)[found].tolist()
        ]

    def repair_order(self, order: list[int], tugs: Tugs | None = None) -> list[int]:
        """From any order of all the ids, a new one that `decode` accepts (`tugs` as for `decode`).

        Swaps pairs that break `follows` or `precedences`, then moves each movement that misses its
        tide earlier until it fits. If that fails, `waiting` of the result is `math.inf`.
        """
        places = self._order(order)
        if len(places) != len(self._position):
            raise ValueError(f"order has {len(places)} of the {len(self._position)} movements")
        repair(self._port, places, self._crews(tugs), self._table)
        return self._port.ids[places].tolist()

    def _order(self, ids: Iterable[int]) -> Ints:
        try:
            places = [self._position[key] for key in ids]
        except KeyError as error:
            raise ValueError(f"no movement has id {shown(error.args[0])}") from None
        if len(set(places)) < len(places):
            raise ValueError("order lists a movement twice")
        return ints(places)

    def _reversed_pairs(self, order: Ints) -> Ints:
        rank = np.full(len(self._position), len(order))
        rank[order] = np.arange(len(order))
        return (rank[self._port.first] > rank[self._port.second]).nonzero()[0]

    def _valid_order(self, ids: Iterable[int]) -> Ints:
        port, order = self._port, self._order(ids)
        if len(pairs := self._reversed_pairs(order)):
            first, second = port.ids[port.first[pairs[0]]], port.ids[port.second[pairs[0]]]
            raise ValueError(f"movement {first} must come before movement {second}")
        return order

    def _crews(self, tugs: Tugs | None) -> Ints:
        port = self._port
        crews = np.zeros(len(port.ids), np.int64)
        if not tugs:
            return crews
        if not isinstance(tugs, Mapping):
            raise ValueError("tugs must be a dict from movement id to a list of tugs")
        for i, (key, listed) in zip(self._order(tugs), tugs.items(), strict=True):
            chosen = [whole(tug, "tug", 1, port.num_tugs) for tug in listed]
            if not len(chosen) == len(set(chosen)) == port.tugs_required[i]:
                raise ValueError(f"movement {key} needs {port.tugs_required[i]} distinct tugs")
            crews[i] = crew_of(chosen)
        return crews


def make_tools(instance: dict[str, Any], level: str) -> dict[str, Callable[..., Any]]:
    tools = Tools(instance)
    return {name: getattr(tools, name) for name in NAMES}


def warm(instance: dict[str, Any], level: str) -> None:
    tools = Tools(instance)
    tools.next_movements([])
    order = tools.repair_order([movement["id"] for movement in instance["movements"]])
    tools.is_feasible(tools.decode(order))
