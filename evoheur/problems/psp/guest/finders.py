"""Kernels that search around a solution dict's bookings, which need not be feasible or whole."""

import numpy as np

from evoheur.problems.compiled import inner, kernel
from evoheur.problems.psp.guest.insertion import draft_plan, draft_team
from evoheur.problems.psp.guest.masks import mark
from evoheur.problems.psp.guest.state import State
from evoheur.problems.psp.guest.tables import INBOUND, OUTBOUND, Ints


@kernel
def find_plan(state: State, vessel: int, stays: Ints, inbound: Ints, outbound: Ints) -> bool:
    """Draft the cheapest plan. Each list of bookings is flat: vessel, berth or tug, start, ..."""
    _clear(state.berth_busy)
    for at in range(0, len(stays), 3):
        other, berth, start = _booking(state, stays, at, len(state.berth_rank))
        if other != vessel:
            _book(state.berth_busy, state.berth_rank[berth], start, state.vessels[other].stay)
    _book_tugs(state, vessel, inbound, outbound)
    return draft_plan(state, vessel, 0.0, np.inf)


@kernel
def find_team(
    state: State, vessel: int, side: int, start: int, inbound: Ints, outbound: Ints
) -> bool:
    """Draft the cheapest team for one tow."""
    _book_tugs(state, vessel, inbound, outbound)
    return draft_team(state, vessel, side, start, 0.0) < np.inf


@inner
def _book_tugs(state: State, vessel: int, inbound: Ints, outbound: Ints) -> None:
    _clear(state.fleet.busy)
    for side, jobs in ((INBOUND, inbound), (OUTBOUND, outbound)):
        for at in range(0, len(jobs), 3):
            other, tug, start = _booking(state, jobs, at, len(state.tug_rank))
            if other != vessel:
                _book(state.fleet.busy, state.tug_rank[tug], start, state.job_time[other, side])


@inner
def _booking(state: State, bookings: Ints, at: int, resources: int) -> tuple[int, int, int]:
    vessel, resource, start = bookings[at], bookings[at + 1], bookings[at + 2]
    if not (0 <= vessel < len(state.vessels) and 0 <= resource < resources):
        raise ValueError("solution: a vessel, berth or tug id is out of range")
    return vessel, resource, start


@inner
def _book(busy: Ints, rank: int, start: int, length: int) -> None:
    if -length < start < len(busy):
        mark(busy, rank, max(start, 0), length + min(start, 0), np.bool_(True))


@inner
def _clear(busy: Ints) -> None:
    for period in range(busy.shape[0]):
        for word in range(busy.shape[1]):
            busy[period, word] = 0
