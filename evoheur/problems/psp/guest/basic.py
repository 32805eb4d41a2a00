"""The eleven tools on solution dicts, with the names and signatures that MACE's heuristics use."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from evoheur.problems.evaluation import Malformed
from evoheur.problems.psp.guest.arguments import one_id, period
from evoheur.problems.psp.guest.bookings import (
    INBOUND_JOBS,
    OUTBOUND_JOBS,
    STAYS,
    Solution,
    entries,
    flat_jobs,
    flat_stays,
)
from evoheur.problems.psp.guest.finders import find_plan, find_team
from evoheur.problems.psp.guest.plans import plan_in
from evoheur.problems.psp.guest.solution import PARTS
from evoheur.problems.psp.guest.state import State, empty_state
from evoheur.problems.psp.guest.tables import Tables, tables_of
from evoheur.problems.psp.guest.verdict import Evaluator
from evoheur.problems.shapes import shown

INFEASIBLE = 1e10
_KINDS = ("inbound", "outbound")

Team = list[list[int]]


class BasicTools:
    """Each public method is a tool. None remembers a solution, so callers may edit theirs."""

    def __init__(self, instance: Mapping[str, Any]) -> None:
        self._data: dict[str, Any] = {
            key: list(value) if isinstance(value, list) else value
            for key, value in instance.items()
        }
        self._tow_times = [self._data[f"vessel_{kind}_service_times"] for kind in _KINDS]

    def is_feasible(self, solution: Solution) -> tuple[bool, str | None]:
        """`(True, None)`, or `(False, reason)`. The solution must list every vessel."""
        reason = self._verdict(solution)[1]
        return reason is None, reason

    def objective(self, solution: Solution) -> float:
        """The solution's cost, or 1e10 if `is_feasible` rejects it."""
        cost, reason = self._verdict(solution)
        return cost if reason is None else INFEASIBLE

    def compatible_berths(self, vessel_id: int) -> list[int]:
        """The ids of the berths that are large enough for the vessel, rising."""
        size = self._data["vessel_sizes"][self._vessel(vessel_id)]
        return [berth for berth, room in enumerate(self._data["berth_capacities"]) if room >= size]

    def vessel_time_window(self, vessel_id: int) -> tuple[int, int]:
        """`(earliest, latest)` inbound start, inclusive: the arrival window, cut to the horizon.

        A late start in it may still leave too little time for the stay and the outbound tow.
        """
        data, vessel = self._data, self._vessel(vessel_id)
        eta, first, last = data["vessel_etas"][vessel], 1, data["time_periods"]
        if data.get("horizon_rule", "finish") == "finish":
            first, last = 0, last - min(self._tow_times[0][vessel], 1)
        early, late = data["vessel_early_limits"][vessel], data["vessel_late_limits"][vessel]
        return max(eta - early, first), min(eta + late, last)

    def unassigned_vessels(self, solution: Solution) -> list[int]:
        """The ids of the vessels that have no berth in the solution, rising."""
        served = {int(key) for key, stay in entries(solution, STAYS) if stay is not None}
        return [vessel for vessel in range(self._data["vessel_num"]) if vessel not in served]

    def is_berth_available(
        self, berth_id: int, t_b: int, vessel_id: int, solution: Solution
    ) -> bool:
        """Whether no other vessel is at the berth during this vessel's stay from `t_b`.

        It checks neither the berth's size nor the horizon.
        """
        berth, vessel = (
            one_id(berth_id, "berth_id", self._data["berth_num"]),
            self._vessel(vessel_id),
        )
        start, lengths = period(t_b, "t_b"), self._data["vessel_durations"]
        stop = start + lengths[vessel]
        for key, stay in entries(solution, STAYS):
            if stay is not None and stay[0] == berth and stay[1] < stop:
                other = self._vessel(int(key))
                if other != vessel and max(start, stay[1]) < min(stop, stay[1] + lengths[other]):
                    return False
        return True

    def is_tugboat_available(
        self, tug_id: int, t: int, kind: str, vessel_id: int, solution: Solution
    ) -> bool:
        """Whether no other vessel holds the tug during this tow from `t` and its preparation.

        `kind` is "inbound" or "outbound". The vessel's own tows and the horizon are not checked.
        """
        tug, vessel = one_id(tug_id, "tug_id", self._data["tugboat_num"]), self._vessel(vessel_id)
        start = period(t, "t")
        stop = start + self._job_times[_side(kind)][vessel]
        for part, lengths in zip(PARTS[1:], self._job_times, strict=True):
            for key, team in entries(solution, part):
                for booked, since in () if team is None else team:
                    if booked == tug and since < stop:
                        other = self._vessel(int(key))
                        until = since + lengths[other]
                        if other != vessel and max(start, since) < min(stop, until):
                            return False
        return True

    def find_tugboat_combination(
        self, vessel_id: int, t: int, kind: str, solution: Solution
    ) -> tuple[Team | None, float]:
        """The cheapest strong enough team of tugs that `is_tugboat_available` accepts at `t`.

        Returns `([[tug, t], ...], sum of tug cost * service time)`, or `(None, 0)` if there is
        none or `t` is outside 0..time_periods. `kind` is "inbound" or "outbound".
        """
        vessel, start, side = self._vessel(vessel_id), period(t, "t"), _side(kind)
        if not 0 <= start <= self._data["time_periods"]:
            return None, 0
        if not find_team(self._state, vessel, side, start, *flat_jobs(solution)):
            return None, 0
        team = [[tug, start] for tug in self._state.teams[-1, side].tolist() if tug >= 0]
        return team, self._team_cost(vessel, side, team)

    def find_feasible_assignment(self, vessel_id: int, solution: Solution) -> dict[str, Any] | None:
        """The cheapest feasible way to serve the vessel, ignoring its own bookings; or None.

        Returns `{"berth_id": j, "berth_start": t_b, "inbound_tugs": [[tug, t], ...],
        "outbound_tugs": [[tug, t], ...]}`, even if that costs more than leaving it unserved. It
        considers every start, gap and team, and takes the smallest free berth that fits.
        """
        vessel = self._vessel(vessel_id)
        found = find_plan(self._state, vessel, flat_stays(solution), *flat_jobs(solution))
        if not found or (plan := plan_in(self._state, -1)) is None:
            return None
        return {
            "berth_id": plan.berth,
            "berth_start": plan.berthing,
            "inbound_tugs": [[tug, plan.inbound] for tug in plan.inbound_tugs],
            "outbound_tugs": [[tug, plan.outbound] for tug in plan.outbound_tugs],
        }

    def assignment_cost(
        self, vessel_id: int, berth_id: int, t_b: int, in_tugs: Team, out_tugs: Team
    ) -> float:
        """The vessel's Z2 + Z3 + Z4, without the objective weights and without any rule checked.

        `in_tugs` and `out_tugs` are `[[tug, start], ...]`. The berth and `t_b` cost nothing.
        """
        data, vessel = self._data, self._vessel(vessel_id)
        if in_tugs is None or out_tugs is None or not len(in_tugs) or not len(out_tugs):
            raise ValueError("in_tugs and out_tugs each need at least one [tug, start]")
        start, end = in_tugs[0][1], out_tugs[0][1] + self._tow_times[1][vessel]
        timing = data["vessel_waiting_costs"][vessel] * (end - start)
        timing += data["vessel_jit_costs"][vessel] * abs(start - data["vessel_etas"][vessel])
        towing = self._team_cost(vessel, 0, in_tugs) + self._team_cost(vessel, 1, out_tugs)
        return float(data["vessel_priority_weights"][vessel] * timing + towing)

    def apply_assignment(
        self,
        solution: Solution,
        vessel_id: int,
        berth_id: int,
        t_b: int,
        in_tugs: Team,
        out_tugs: Team,
    ) -> dict[str, Any]:
        """A deep copy of the solution in which the vessel has this plan. No rule is checked.

        `in_tugs` and `out_tugs` are `[[tug, start], ...]`.
        """
        vessel = self._vessel(vessel_id)
        stays = {int(key): None if s is None else list(s) for key, s in entries(solution, STAYS)}
        stays[vessel] = [one_id(berth_id, "berth_id", self._data["berth_num"]), period(t_b, "t_b")]
        result: dict[str, Any] = {STAYS: stays}
        for part, given in ((INBOUND_JOBS, in_tugs), (OUTBOUND_JOBS, out_tugs)):
            result[part] = {
                int(key): [] if team is None else [*map(list, team)]
                for key, team in (*entries(solution, part), (vessel, given))
            }
        return result

    @cached_property
    def tables(self) -> Tables:
        return tables_of(self._data)

    @cached_property
    def evaluator(self) -> Evaluator:
        return Evaluator(self._data)

    @cached_property
    def _state(self) -> State:
        return empty_state(self.tables)

    @cached_property
    def _job_times(self) -> list[list[int]]:
        return self.tables.job_time.T.tolist()

    def _verdict(self, solution: Solution) -> tuple[float, str | None]:
        try:
            return self.evaluator.verdict(solution)
        except Malformed as error:
            return INFEASIBLE, str(error)

    def _vessel(self, vessel_id: int) -> int:
        return one_id(vessel_id, "vessel_id", self._data["vessel_num"])

    def _team_cost(self, vessel: int, side: int, team: Team) -> float:
        costs = self._data["tugboat_costs"]
        rate = sum(costs[one_id(tug, "tug", len(costs))] for tug, _ in team)
        return rate * self._tow_times[side][vessel]


def _side(kind: str) -> int:
    if kind not in _KINDS:
        raise ValueError(f'kind: expected "inbound" or "outbound", got {shown(kind)}')
    return _KINDS.index(kind)
