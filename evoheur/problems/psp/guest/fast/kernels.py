"""`import toolkit` gives the kernels behind `Schedule`, to call from your own `@njit` functions.

Pass `schedule.state` into your function. It is the schedule's own memory, so the `Schedule` sees
every change; read it again after `set_prices`. Ids and periods are int64, `price_weight` is a
float, and lists are 1-D int64 arrays. Every argument is required. A bad id raises ValueError.
Each kernel acts as the `Schedule` method of its name. `active`, `waiting` and `blockers` write
vessel ids to `out[:count]` and return the count, where `out` is int64 with `vessel_num` places.
The `out` of `insertion_costs` is float64. `place` skips tug ids of -1, and `blockers` needs
`inbound` within `earliest..latest`.

You may read these, for a vessel id v, but never write to a state:

    state.plans[v].berth       # -1 if unserved: then its times and teams mean nothing
    state.plans[v].inbound, .berthing, .outbound   # the three starts
    state.plans[v].cost        # its share of the objective, the penalty if unserved
    state.teams[v, side]       # tug ids padded with -1; side 0 is inbound, 1 outbound
    state.vessels[v].earliest, .latest   # inbound starts that leave time to finish
    state.vessels[v].penalty   # what leaving it unserved adds to the objective

`len(state.vessels)` is `vessel_num`; `plans` and `teams` have further, private rows.
"""

from evoheur.problems.psp.guest.fast.moves import commit, insert, place, reinsert, remove, undo
from evoheur.problems.psp.guest.fast.queries import (
    active,
    blockers,
    insertion_costs,
    total_cost,
    waiting,
)

__all__ = [
    "active",
    "blockers",
    "commit",
    "insert",
    "insertion_costs",
    "place",
    "reinsert",
    "remove",
    "total_cost",
    "undo",
    "waiting",
]
