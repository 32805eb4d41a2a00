"""The mutable schedule that heuristics hold at the fast level."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from evoheur.problems.psp.guest.arguments import many_ids, one_id, period
from evoheur.problems.psp.guest.fast import moves, queries
from evoheur.problems.psp.guest.fast.direct import call
from evoheur.problems.psp.guest.plans import Plan, plan_in
from evoheur.problems.psp.guest.solution import PARTS
from evoheur.problems.psp.guest.state import State, copy_of, running_sums
from evoheur.problems.psp.guest.tables import NONE, Floats

_LARGEST_PRICE = 1e100


class Schedule:
    """A solution that is changed in place and is always feasible. `solve` may return it as it is.

    Get one from `tools["new_schedule"]()`. Every cost is in the objective's units, weights
    included, and a negative change is an improvement. A bad id raises ValueError and changes
    nothing. A plan's priced cost is its true cost plus `price_weight` times the prices of the tug
    and berth periods it occupies. Prices are zero until `set_prices`; they steer which plan is
    chosen, and are never part of a returned cost.
    """

    def __init__(self, state: State) -> None:
        self._state = state
        self._count = len(state.vessels)
        self._found = np.empty(self._count, np.int64)

    @property
    def state(self) -> State:
        """The schedule's own arrays, to pass to the kernels of `import toolkit`."""
        return self._state

    def total_cost(self) -> float:
        """The objective, penalties included."""
        return float(self._state.ledger["cost"][0])

    def vessel_costs(self) -> Floats:
        """An array of each vessel's share of the objective: its penalty if it is unserved."""
        return self._state.plans["cost"][: self._count].copy()

    def served(self) -> list[int]:
        """The served vessels, by rising id."""
        return np.flatnonzero(self._state.plans["berth"][: self._count] != NONE).tolist()

    def unserved(self) -> list[int]:
        """The unserved vessels, by rising id."""
        return np.flatnonzero(self._state.plans["berth"][: self._count] == NONE).tolist()

    def plan(self, vessel: int) -> Plan | None:
        """The vessel's plan, or None if it is unserved."""
        return plan_in(self._state, self._vessel(vessel))

    def cheapest_plan(self, vessel: int, price_weight: float = 0.0) -> Plan | None:
        """The feasible plan of least priced cost, or None. Nothing changes.

        It considers every start, gap, berth and team, and treats the vessel's own bookings as
        free. Among equally priced berths it takes the smallest.
        """
        found = self.insertion_costs([vessel], price_weight)[0] < np.inf
        return plan_in(self._state, -1) if found else None

    def insertion_costs(self, vessels: Iterable[int], price_weight: float = 0.0) -> Floats:
        """An array of the true cost of each one's `cheapest_plan`, or inf. Nothing changes."""
        ids = many_ids(vessels, "vessels", self._count)
        costs = np.empty(len(ids))
        call(queries.insertion_costs, self._state, ids, float(price_weight), costs)
        return costs

    def insert(self, vessel: int, price_weight: float = 0.0) -> float:
        """Serve the vessel by its `cheapest_plan`, and return the (negative) change in cost.

        Does nothing and returns 0.0 if the vessel is already served, or has no plan whose priced
        cost is below its penalty.
        """
        return call(moves.insert, self._state, self._vessel(vessel), float(price_weight))

    def remove(self, vessel: int) -> float:
        """Leave the vessel unserved, and return the change in cost: 0.0 if it already was."""
        return call(moves.remove, self._state, self._vessel(vessel))

    def reinsert(
        self, removed: Iterable[int], inserted: Iterable[int], price_weight: float = 0.0
    ) -> float:
        """`remove` each of `removed`, then `insert` each of `inserted` in order, in one quick call.

        Returns the whole change in cost. Either list may be empty. A removed vessel comes back
        only if it is in `inserted` too.
        """
        return call(
            moves.reinsert,
            self._state,
            many_ids(removed, "removed", self._count),
            many_ids(inserted, "inserted", self._count),
            float(price_weight),
        )

    def place(self, vessel: int, plan: Plan | tuple[Any, ...]) -> bool:
        """Give the vessel exactly `plan`, whatever it costs, in place of any that it has.

        `plan` is a `Plan`, or a tuple in the same order. Returns False, and changes nothing, if
        that would break a rule.
        """
        berth, berthing, inbound, outbound, inbound_tugs, outbound_tugs = Plan(*plan)
        tugs = len(self._state.tug_rank)
        return call(
            moves.place,
            self._state,
            self._vessel(vessel),
            one_id(berth, "berth", len(self._state.berth_id)),
            period(berthing, "berthing"),
            period(inbound, "inbound"),
            period(outbound, "outbound"),
            many_ids(inbound_tugs, "inbound_tugs", tugs),
            many_ids(outbound_tugs, "outbound_tugs", tugs),
        )

    def commit(self) -> None:
        """Keep every change so far: `undo` comes back to here."""
        call(moves.commit, self._state)

    def undo(self) -> None:
        """Take back every change since the last `commit`, or since `new_schedule` if none."""
        call(moves.undo, self._state)

    def copy(self) -> "Schedule":
        """An independent schedule with the same plans, prices and changes left to undo."""
        return Schedule(copy_of(self._state))

    def active(self, first: int, last: int, tows_only: bool = False) -> list[int]:
        """The vessels that hold a tug or a berth in any of the periods `first..last`, inclusive.

        With `tows_only`, only those that hold a tug, preparation included.
        """
        span = period(first, "first"), period(last, "last")
        return self._listed(call(queries.active, self._state, *span, bool(tows_only), self._found))

    def waiting(self, first: int, last: int) -> list[int]:
        """The unserved vessels whose windows let either tow start in `first..last`, inclusive."""
        span = period(first, "first"), period(last, "last")
        return self._listed(call(queries.waiting, self._state, *span, self._found))

    def blockers(self, vessel: int, inbound: int | None = None) -> list[int]:
        """Who keeps an unserved vessel from going through with no gaps, starting at `inbound`.

        If no fitting berth is free for its stay, these are the vessels at such berths then; and
        for each tow that finds no team, those that hold any tug then. `inbound` is moved to the
        nearest start that its window and the horizon allow, and defaults to the ETA.
        """
        vessel = self._vessel(vessel)
        ship = self._state.vessels[vessel]
        if ship["latest"] < ship["earliest"]:
            return []
        wanted = ship["eta"] if inbound is None else period(inbound, "inbound")
        start = int(min(max(wanted, ship["earliest"]), ship["latest"]))
        return self._listed(call(queries.blockers, self._state, vessel, start, self._found))

    def set_prices(self, tug: ArrayLike, berth: ArrayLike) -> None:
        """Use a copy of these prices, none negative: those of `compute_prices`, or your own.

        `tug[t, k]` has shape (time_periods + 1, tugboat_num), and `berth[t, j]` has shape
        (time_periods + 1, berth_num). Later periods are free.
        """
        state = self._state
        self._state = state._replace(
            fleet=state.fleet._replace(price=self._sums(tug, "tug", state.fleet.tugs["id"])),
            berth_price=self._sums(berth, "berth", state.berth_id),
        )

    def to_solution(self) -> dict[str, dict[int, Any]]:
        """A new solution dict. This takes as long as many moves: keep a best with `copy`."""
        stays, inbound, outbound = parts = [dict[int, Any]() for _ in PARTS]
        plans, teams = self._state.plans[: self._count], self._state.teams[: self._count]
        for vessel, (plan, team) in enumerate(zip(plans.tolist(), teams.tolist(), strict=True)):
            berth, berthing, start_in, start_out, _ = plan
            served = berth >= 0
            stays[vessel] = [berth, berthing] if served else None
            inbound[vessel] = [[tug, start_in] for tug in team[0] if served and tug >= 0]
            outbound[vessel] = [[tug, start_out] for tug in team[1] if served and tug >= 0]
        return dict(zip(PARTS, parts, strict=True))

    def __copy__(self) -> "Schedule":
        return self.copy()

    def __deepcopy__(self, _memo: object) -> "Schedule":
        return self.copy()

    def _vessel(self, vessel: int) -> int:
        return one_id(vessel, "vessel", self._count)

    def _listed(self, count: int) -> list[int]:
        return self._found[:count].tolist()

    def _sums(self, prices: ArrayLike, what: str, ids: np.ndarray) -> Floats:
        table, shape = np.asarray(prices, np.float64), (len(self._state.slots), len(ids))
        if table.shape != shape:
            raise ValueError(f"{what} prices: expected shape {shape}, got {table.shape}")
        if not ((table >= 0) & (table < _LARGEST_PRICE)).all():
            raise ValueError(f"{what} prices must be finite and not negative")
        return running_sums(table[:, ids])
