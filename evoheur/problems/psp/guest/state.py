"""The arrays behind a schedule."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from evoheur.problems.psp.guest.tables import NONE, Floats, Ints, Records, Tables

WORD = 64
PLAN = np.dtype(
    [("berth", "i8"), ("berthing", "i8"), ("inbound", "i8"), ("outbound", "i8"), ("cost", "f8")]
)
_LEDGER = np.dtype([("cost", "f8"), ("committed", "f8"), ("changes", "i8")])
_OPTION = np.dtype([("tug", "i8"), ("power", "i8"), ("cost", "f8"), ("best_rate", "f8")])
_STEP = np.dtype([("option", "i8"), ("lack", "i8"), ("cost", "f8")])
_SEARCH = np.dtype([("options", "i8"), ("depth", "i8"), ("budget", "i8")])
_SLOT = np.dtype([("inbound", "f8"), ("outbound", "f8")])


class Fleet(NamedTuple):
    """The tugs, and room for one team search on each side."""

    tugs: Records
    busy: Ints  # by period and word: one bit for each tug, by rank
    price: Floats  # by period and rank: the sum over all earlier periods
    options: Records  # by side: the free tugs worth trying, strongest first
    steps: Records  # by side and depth: the tug being tried, and the team before it
    searches: Records  # by side
    cheapest: Floats  # the lowest costs among the options so far, rising


class State(NamedTuple):
    """Of n vessels, `plans` and `teams` have 2n + 1 rows.

    Row v is vessel v now, row n + v is vessel v at the last commit if it has changed since, and
    the last row is the draft that insertion works on.
    """

    vessels: Records
    tow_time: Ints
    job_time: Ints
    tug_rank: Ints
    berth_id: Ints
    berth_rank: Ints
    tolerance: int
    fleet: Fleet
    berth_busy: Ints  # as Fleet.busy
    berth_price: Floats  # as Fleet.price
    plans: Records
    teams: Ints  # by row, side and place: tug ids, then NONE
    ledger: Records  # one record
    changed: NDArray[np.bool_]  # by vessel, since the last commit
    changes: Ints  # those vessels, listed
    slots: Records  # by period: what each tow of the drafted vessel would cost from then


def empty_state(tables: Tables) -> State:
    """A state that serves nobody. It shares the tables' arrays, which no kernel writes to."""
    count, berths = len(tables.vessels), len(tables.berth_id)
    plans = np.zeros(2 * count + 1, PLAN)
    plans["berth"] = NONE
    plans["cost"][:count] = tables.vessels["penalty"]
    cost = plans["cost"].sum()
    return State(
        vessels=tables.vessels,
        tow_time=tables.tow_time,
        job_time=tables.job_time,
        tug_rank=tables.tug_rank,
        berth_id=tables.berth_id,
        berth_rank=tables.berth_rank,
        tolerance=tables.tolerance,
        fleet=_idle_fleet(tables),
        berth_busy=_masks(tables.periods, berths),
        berth_price=np.zeros((tables.periods + 1, berths)),
        plans=plans,
        teams=np.full((len(plans), 2, tables.team_limit), NONE),
        ledger=np.array([(cost, cost, 0)], _LEDGER),
        changed=np.zeros(count, np.bool_),
        changes=np.zeros(count, np.int64),
        slots=np.zeros(tables.periods, _SLOT),
    )


def copy_of(state: State) -> State:
    """An independent state. Prices, which are replaced but never edited, and scratch are shared."""
    own = ("berth_busy", "plans", "teams", "ledger", "changed", "changes")
    return state._replace(
        fleet=state.fleet._replace(busy=state.fleet.busy.copy()),
        **{name: getattr(state, name).copy() for name in own},
    )


def running_sums(prices: Floats) -> Floats:
    """Row t holds the sum of the rows before t."""
    sums = np.zeros((len(prices) + 1, prices.shape[1]))
    np.cumsum(prices, axis=0, out=sums[1:])
    return sums


def _idle_fleet(tables: Tables) -> Fleet:
    tugs = len(tables.tugs)
    return Fleet(
        tugs=tables.tugs,
        busy=_masks(tables.periods, tugs),
        price=np.zeros((tables.periods + 1, tugs)),
        options=np.zeros((2, tugs), _OPTION),
        steps=np.zeros((2, tables.team_limit), _STEP),
        searches=np.zeros(2, _SEARCH),
        cheapest=np.zeros(2 * tables.team_limit),
    )


def _masks(periods: int, resources: int) -> Ints:
    return np.zeros((periods, -(-resources // WORD)), np.int64)
