"""Kernels that leave a schedule as it is."""

import numpy as np

from evoheur.problems.compiled import inlined, inner, kernel
from evoheur.problems.psp.guest.fast.moves import check_vessel, check_weight, draft_beside_own
from evoheur.problems.psp.guest.insertion import cheapest_berth, draft_team
from evoheur.problems.psp.guest.masks import tow_start
from evoheur.problems.psp.guest.state import State
from evoheur.problems.psp.guest.tables import INBOUND, NONE, OUTBOUND, Floats, Ints


@kernel
def total_cost(state: State) -> float:
    """The objective."""
    return state.ledger[0].cost


@kernel
def insertion_costs(state: State, vessels: Ints, price_weight: float, out: Floats) -> None:
    """Write the true cost of each vessel's cheapest plan to `out`; infinity if it has none."""
    check_weight(price_weight)
    if len(out) < len(vessels):
        raise ValueError("out is shorter than vessels")
    for index in range(len(vessels)):
        check_vessel(state, vessels[index])
        found = draft_beside_own(state, vessels[index], price_weight)
        out[index] = state.plans[-1].cost if found else np.inf


@kernel
def active(state: State, first: int, last: int, tows_only: bool, out: Ints) -> int:
    """List in `out` the vessels that hold a tug or a berth in `first..last`. Returns how many."""
    _check_room(state, out)
    count, length = 0, last + 1 - first
    for vessel in range(len(state.vessels)):
        plan, job_time = state.plans[vessel], state.job_time[vessel]
        holds = _overlap(plan.inbound, job_time[INBOUND], first, length)
        holds |= _overlap(plan.outbound, job_time[OUTBOUND], first, length)
        if not tows_only:
            holds |= _overlap(plan.berthing, state.vessels[vessel].stay, first, length)
        count = _append_if(holds & (plan.berth != NONE), out, count, vessel)
    return count


@kernel
def waiting(state: State, first: int, last: int, out: Ints) -> int:
    """List in `out` the unserved vessels that could start a tow in `first..last`."""
    _check_room(state, out)
    count = 0
    for vessel in range(len(state.vessels)):
        ship = state.vessels[vessel]
        lead = state.tow_time[vessel, INBOUND] + ship.stay
        last_out = min(ship.latest + lead + 2 * state.tolerance, ship.last_outbound)
        could = max(ship.earliest, first) <= min(ship.latest, last)
        could |= max(ship.earliest + lead, first) <= min(last_out, last)
        could &= ship.earliest <= ship.latest
        count = _append_if(could & (state.plans[vessel].berth == NONE), out, count, vessel)
    return count


@kernel
def blockers(state: State, vessel: int, inbound: int, out: Ints) -> int:
    """List in `out` who holds what an unserved vessel lacks to go through from `inbound` on."""
    check_vessel(state, vessel)
    _check_room(state, out)
    ship = state.vessels[vessel]
    if state.plans[vessel].berth != NONE:
        raise ValueError("the vessel is served, so nobody blocks it")
    if not ship.earliest <= inbound <= ship.latest:
        raise ValueError("inbound start outside the vessel's window")
    berthing = inbound + state.tow_time[vessel, INBOUND]
    starts = (inbound, berthing + ship.stay)
    no_berth = cheapest_berth(state, vessel, berthing, 0.0)[0] == NONE
    no_team = (
        draft_team(state, vessel, INBOUND, starts[0], 0.0) == np.inf,
        draft_team(state, vessel, OUTBOUND, starts[1], 0.0) == np.inf,
    )
    count = 0
    for other in range(len(state.vessels)):
        plan = state.plans[other]
        if plan.berth == NONE:
            continue
        blocks = no_berth and state.berth_rank[plan.berth] >= ship.first_berth
        blocks &= _overlap(plan.berthing, state.vessels[other].stay, berthing, ship.stay)
        for side in range(2):
            for own in range(2):
                start, length = tow_start(plan, side), state.job_time[other, side]
                meets = _overlap(start, length, starts[own], state.job_time[vessel, own])
                blocks |= no_team[own] and meets
        count = _append_if(blocks, out, count, other)
    return count


@inlined
def _append_if(wanted: bool, out: Ints, count: int, vessel: int) -> int:
    """Returns the new count. It writes either way, as a branch here is often mispredicted."""
    out[count] = vessel
    return count + 1 if wanted else count


@inner
def _overlap(start: int, length: int, other_start: int, other_length: int) -> bool:
    return max(start, other_start) < min(start + length, other_start + other_length)


@inner
def _check_room(state: State, out: Ints) -> None:
    if len(out) < len(state.vessels):
        raise ValueError("out needs one place for each vessel")
