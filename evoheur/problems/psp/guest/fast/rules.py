"""Whether a plan that a heuristic spelled out may enter a schedule."""

from evoheur.problems.compiled import inner
from evoheur.problems.psp.guest.insertion import tows_meet
from evoheur.problems.psp.guest.masks import is_free, tow_start
from evoheur.problems.psp.guest.state import State
from evoheur.problems.psp.guest.tables import INBOUND, NONE, Ints
from evoheur.problems.psp.guest.teams import among


@inner
def draft_tugs(state: State, vessel: int, side: int, tugs: Ints) -> bool:
    """Copy a team into the draft. False if it is empty, too large, too weak or repeats a tug."""
    team, size, power = state.teams[-1, side], 0, 0
    for tug in tugs:
        if not NONE <= tug < len(state.tug_rank):
            raise ValueError("tug id out of range")
        if tug == NONE:
            continue
        if size == len(team) or among(tug, team[:size]):
            return False
        team[size] = tug
        size += 1
        power += state.fleet.tugs[state.tug_rank[tug]].power
    for seat in range(size, len(team)):
        team[seat] = NONE
    return size > 0 and power >= state.vessels[vessel].need


@inner
def draft_is_timely(state: State, vessel: int) -> bool:
    ship, draft = state.vessels[vessel], state.plans[-1]
    arrived = draft.inbound + state.tow_time[vessel, INBOUND]
    return (
        ship.earliest <= draft.inbound <= ship.latest
        and arrived <= draft.berthing <= arrived + state.tolerance
        and draft.berthing + ship.stay <= draft.outbound <= ship.last_outbound
        and draft.outbound <= draft.berthing + ship.stay + state.tolerance
    )


@inner
def draft_fits(state: State, vessel: int) -> bool:
    ship, draft, teams = state.vessels[vessel], state.plans[-1], state.teams[-1]
    rank = state.berth_rank[draft.berth]
    fits = rank >= ship.first_berth and is_free(state.berth_busy, rank, draft.berthing, ship.stay)
    meet = tows_meet(state, vessel, draft.inbound, draft.outbound)
    for side in range(2):
        start, length = tow_start(draft, side), state.job_time[vessel, side]
        for tug in teams[side]:
            if tug != NONE:
                fits &= is_free(state.fleet.busy, state.tug_rank[tug], start, length)
                fits &= not (meet and among(tug, teams[1 - side]))
    return fits
