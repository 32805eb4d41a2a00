"""Kernels that change a state. Each checks its own arguments, as heuristics call them directly."""

import numpy as np

from evoheur.problems.compiled import inner, kernel
from evoheur.problems.psp.guest.fast.rules import draft_fits, draft_is_timely, draft_tugs
from evoheur.problems.psp.guest.insertion import cost_draft, draft_plan
from evoheur.problems.psp.guest.masks import mark_plan
from evoheur.problems.psp.guest.state import State
from evoheur.problems.psp.guest.tables import INBOUND, NONE, OUTBOUND, Ints

_TAKEN, _FREE = np.bool_(True), np.bool_(False)


@kernel
def remove(state: State, vessel: int) -> float:
    """Leave the vessel unserved. Returns the change in cost."""
    check_vessel(state, vessel)
    plan = state.plans[vessel]
    if plan.berth == NONE:
        return 0.0
    _remember(state, vessel)
    mark_plan(state, vessel, _FREE)
    change = state.vessels[vessel].penalty - plan.cost
    plan.berth, plan.cost = NONE, state.vessels[vessel].penalty
    state.ledger[0].cost += change
    return change


@kernel
def insert(state: State, vessel: int, price_weight: float) -> float:
    """Serve an unserved vessel by its cheapest plan, if that beats its penalty.

    Returns the change in cost.
    """
    check_vessel(state, vessel)
    check_weight(price_weight)
    if state.plans[vessel].berth != NONE:
        return 0.0
    if not draft_plan(state, vessel, price_weight, state.vessels[vessel].penalty):
        return 0.0
    return _adopt_draft(state, vessel)


@kernel
def reinsert(state: State, removed: Ints, inserted: Ints, price_weight: float) -> float:
    """Remove some vessels, then insert some in the order given. Returns the change in cost."""
    check_weight(price_weight)
    for vessel in removed:
        check_vessel(state, vessel)
    for vessel in inserted:
        check_vessel(state, vessel)
    change = 0.0
    for vessel in removed:
        change += remove(state, vessel)
    for vessel in inserted:
        change += insert(state, vessel, price_weight)
    return change


@kernel
def place(
    state: State,
    vessel: int,
    berth: int,
    berthing: int,
    inbound: int,
    outbound: int,
    inbound_tugs: Ints,
    outbound_tugs: Ints,
) -> bool:
    """Give the vessel exactly this plan, in place of any it has. False if that breaks a rule."""
    check_vessel(state, vessel)
    if not 0 <= berth < len(state.berth_id):
        raise ValueError("berth id out of range")
    draft = state.plans[-1]
    draft.berth, draft.berthing, draft.inbound, draft.outbound = berth, berthing, inbound, outbound
    if not (
        draft_tugs(state, vessel, INBOUND, inbound_tugs)
        and draft_tugs(state, vessel, OUTBOUND, outbound_tugs)
        and draft_is_timely(state, vessel)
    ):
        return False
    mark_plan(state, vessel, _FREE)
    fits = draft_fits(state, vessel)
    mark_plan(state, vessel, _TAKEN)
    if fits:
        remove(state, vessel)
        cost_draft(state, vessel)
        _adopt_draft(state, vessel)
    return fits


@kernel
def commit(state: State) -> None:
    """Keep every change so far: `undo` comes back to here."""
    ledger = state.ledger[0]
    for vessel in state.changes[: ledger.changes]:
        state.changed[vessel] = False
    ledger.changes, ledger.committed = 0, ledger.cost


@kernel
def undo(state: State) -> None:
    """Take back every change since the last commit."""
    ledger = state.ledger[0]
    for vessel in state.changes[: ledger.changes]:
        mark_plan(state, vessel, _FREE)
    for vessel in state.changes[: ledger.changes]:
        _copy_row(state, len(state.vessels) + vessel, vessel)
        mark_plan(state, vessel, _TAKEN)
    ledger.cost = ledger.committed
    commit(state)


@inner
def check_vessel(state: State, vessel: int) -> None:
    if not 0 <= vessel < len(state.vessels):
        raise ValueError("vessel id out of range")


@inner
def check_weight(price_weight: float) -> None:
    if not 0 <= price_weight < np.inf:
        raise ValueError("price_weight must be finite and not negative")


@inner
def draft_beside_own(state: State, vessel: int, price_weight: float) -> bool:
    """Draft the cheapest plan at any cost, as if the vessel had no bookings."""
    mark_plan(state, vessel, _FREE)
    found = draft_plan(state, vessel, price_weight, np.inf)
    mark_plan(state, vessel, _TAKEN)
    return found


@inner
def _adopt_draft(state: State, vessel: int) -> float:
    _remember(state, vessel)
    change = state.plans[-1].cost - state.plans[vessel].cost
    _copy_row(state, len(state.plans) - 1, vessel)
    mark_plan(state, vessel, _TAKEN)
    state.ledger[0].cost += change
    return change


@inner
def _remember(state: State, vessel: int) -> None:
    if not state.changed[vessel]:
        state.changed[vessel] = True
        state.changes[state.ledger[0].changes] = vessel
        state.ledger[0].changes += 1
        _copy_row(state, vessel, len(state.vessels) + vessel)


@inner
def _copy_row(state: State, source: int, target: int) -> None:
    state.plans[target] = state.plans[source]
    for side in range(2):
        for seat in range(state.teams.shape[2]):
            state.teams[target, side, seat] = state.teams[source, side, seat]
