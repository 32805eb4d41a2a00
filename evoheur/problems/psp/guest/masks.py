"""Occupancy as one row of bits for each period. Periods past the last row are ignored."""

from typing import Any

from evoheur.problems.compiled import inner
from evoheur.problems.psp.guest.state import WORD, State
from evoheur.problems.psp.guest.tables import INBOUND, NONE, Ints


@inner
def free_bits(busy: Ints, word: int, start: int, length: int, resources: int) -> int:
    """The resources of one word that are free for the whole interval."""
    taken = 0
    for period in range(start, min(start + length, len(busy))):
        taken |= busy[period, word]
    present = resources - word * WORD
    return ~taken if present >= WORD else ~taken & ((1 << present) - 1)


@inner
def is_free(busy: Ints, rank: int, start: int, length: int) -> bool:
    taken = 0
    for period in range(start, min(start + length, len(busy))):
        taken |= busy[period, rank // WORD]
    return taken >> (rank % WORD) & 1 == 0


@inner
def mark(busy: Ints, rank: int, start: int, length: int, taken: bool) -> None:
    word, bit = rank // WORD, 1 << (rank % WORD)
    for period in range(start, min(start + length, len(busy))):
        busy[period, word] = busy[period, word] | bit if taken else busy[period, word] & ~bit


@inner
def tow_start(plan: Any, side: int) -> int:
    return plan.inbound if side == INBOUND else plan.outbound


@inner
def mark_plan(state: State, vessel: int, taken: bool) -> None:
    """Book or release all that the vessel's plan uses."""
    plan = state.plans[vessel]
    if plan.berth == NONE:
        return
    stay = state.vessels[vessel].stay
    mark(state.berth_busy, state.berth_rank[plan.berth], plan.berthing, stay, taken)
    for side in range(2):
        start, length = tow_start(plan, side), state.job_time[vessel, side]
        for tug in state.teams[vessel, side]:
            if tug == NONE:
                break
            mark(state.fleet.busy, state.tug_rank[tug], start, length, taken)
