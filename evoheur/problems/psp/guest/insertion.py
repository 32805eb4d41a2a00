"""A vessel's cheapest plan, given everybody else's."""

import numpy as np

from evoheur.problems.compiled import inlined, inner, lowest_bit
from evoheur.problems.psp.guest.masks import free_bits
from evoheur.problems.psp.guest.state import WORD, State
from evoheur.problems.psp.guest.tables import INBOUND, NONE, OUTBOUND
from evoheur.problems.psp.guest.teams import (
    cheapest_disjoint_teams,
    cheapest_team,
    list_options,
)

_UNKNOWN = -1.0


@inner
def draft_plan(state: State, vessel: int, weight: float, ceiling: float) -> bool:
    """Draft the cheapest plan whose priced cost is below `ceiling`, if there is one."""
    ship, draft = state.vessels[vessel], state.plans[-1]
    if ship.latest < ship.earliest:
        return False
    tow_in = state.tow_time[vessel, INBOUND]
    last = min(ship.latest + tow_in + state.tolerance, ship.last_outbound - ship.stay)
    last_start = min(last + ship.stay + state.tolerance, ship.last_outbound)
    for period in range(ship.earliest, last_start + 1):
        state.slots[period].inbound = state.slots[period].outbound = _UNKNOWN
    best, found = ceiling, False
    # Starting at the ETA finds a cheap plan early, which rules out most of the others.
    first = ship.earliest + tow_in
    punctual = min(max(ship.eta + tow_in, first), last)
    for turn in range(last + 1 - first):
        berthing = punctual + turn if punctual + turn <= last else last - turn
        berth, price = cheapest_berth(state, vessel, berthing, weight)
        if berth == NONE:
            continue
        cost, inbound, outbound = _cheapest_tows(state, vessel, berthing, weight, best - price)
        if inbound != NONE:
            best = cost + price
            draft.berth, draft.berthing = berth, berthing
            draft.inbound, draft.outbound = inbound, outbound
            found = True
    if not found:
        return False
    _draft_teams(state, vessel, draft.inbound, draft.outbound, weight)
    cost_draft(state, vessel)
    return True


@inner
def cost_draft(state: State, vessel: int) -> None:
    """Give the draft its true cost."""
    draft = state.plans[-1]
    draft.cost = _time_cost(state, vessel, draft.inbound, draft.outbound)
    for side in range(2):
        for tug in state.teams[-1, side]:
            if tug != NONE:
                rate = state.fleet.tugs[state.tug_rank[tug]].cost
                draft.cost += rate * state.tow_time[vessel, side]


@inlined
def cheapest_berth(state: State, vessel: int, start: int, weight: float) -> tuple[int, float]:
    """The id and price of the cheapest free berth that fits, the smallest among equals."""
    ship, prices = state.vessels[vessel], state.berth_price
    best, best_price = NONE, np.inf
    for word in range(ship.first_berth // WORD, state.berth_busy.shape[1]):
        free = free_bits(state.berth_busy, word, start, ship.stay, len(state.berth_id))
        free &= -1 << max(ship.first_berth - word * WORD, 0)
        while free:
            rank = word * WORD + lowest_bit(free)
            free &= free - 1
            price = weight * (prices[start + ship.stay, rank] - prices[start, rank])
            if price <= 0:
                return state.berth_id[rank], 0.0
            if price < best_price:
                best, best_price = state.berth_id[rank], price
    return best, best_price


@inlined
def draft_team(state: State, vessel: int, side: int, start: int, weight: float) -> float:
    """Draft the cheapest team for one tow, and return its priced cost or infinity."""
    _list_options(state, vessel, side, start, weight, state.teams.shape[2])
    return cheapest_team(state.fleet, side, state.vessels[vessel].need, state.teams[-1, side])


@inlined
def _cheapest_tows(
    state: State, vessel: int, berthing: int, weight: float, ceiling: float
) -> tuple[float, int, int]:
    """The priced cost and the starts of the best two tows around one stay, or NONE for both."""
    ship, slots = state.vessels[vessel], state.slots
    direct, ready = berthing - state.tow_time[vessel, INBOUND], berthing + ship.stay
    best, best_in, best_out = ceiling, NONE, NONE
    least_in = ship.least_rate * state.tow_time[vessel, INBOUND]
    least_out = ship.least_rate * state.tow_time[vessel, OUTBOUND]
    first = max(direct - state.tolerance, ship.earliest)
    for inbound in range(min(direct, ship.latest), first - 1, -1):
        if _time_cost(state, vessel, inbound, ready) + least_in + least_out >= best:
            continue
        if slots[inbound].inbound == _UNKNOWN:
            slots[inbound].inbound = draft_team(state, vessel, INBOUND, inbound, weight)
        for outbound in range(ready, min(ready + state.tolerance, ship.last_outbound) + 1):
            timing = _time_cost(state, vessel, inbound, outbound)
            if timing + slots[inbound].inbound + least_out >= best:
                break
            if slots[outbound].outbound == _UNKNOWN:
                slots[outbound].outbound = draft_team(state, vessel, OUTBOUND, outbound, weight)
            cost = timing + slots[inbound].inbound + slots[outbound].outbound
            if cost < best and tows_meet(state, vessel, inbound, outbound):
                cost = timing + _draft_teams(state, vessel, inbound, outbound, weight)
            if cost < best:
                best, best_in, best_out = cost, inbound, outbound
    return best, best_in, best_out


@inner
def _draft_teams(state: State, vessel: int, inbound: int, outbound: int, weight: float) -> float:
    if not tows_meet(state, vessel, inbound, outbound):
        first = draft_team(state, vessel, INBOUND, inbound, weight)
        return first + draft_team(state, vessel, OUTBOUND, outbound, weight)
    places = 2 * state.teams.shape[2]
    _list_options(state, vessel, INBOUND, inbound, weight, places)
    _list_options(state, vessel, OUTBOUND, outbound, weight, places)
    return cheapest_disjoint_teams(state.fleet, state.vessels[vessel].need, state.teams[-1])


@inlined
def _list_options(
    state: State, vessel: int, side: int, start: int, weight: float, places: int
) -> None:
    tow_time, length = state.tow_time[vessel, side], state.job_time[vessel, side]
    list_options(state.fleet, side, start, tow_time, length, weight, places)


@inlined
def tows_meet(state: State, vessel: int, inbound: int, outbound: int) -> bool:
    lengths = state.job_time[vessel]
    return lengths[OUTBOUND] > 0 and inbound + lengths[INBOUND] > outbound


@inlined
def _time_cost(state: State, vessel: int, inbound: int, outbound: int) -> float:
    ship = state.vessels[vessel]
    in_port = outbound + state.tow_time[vessel, OUTBOUND] - inbound
    return ship.waiting * in_port + ship.deviation * abs(inbound - ship.eta)
