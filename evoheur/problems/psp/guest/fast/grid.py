"""The relaxation's arrays, and what one pass over them costs."""

from typing import NamedTuple

import numpy as np

from evoheur.problems.psp.guest.fast.relaxation import Relaxation
from evoheur.problems.psp.guest.tables import INBOUND, Floats, Ints, Tables, records

MAX_CELLS = 12_000_000
_FEWEST_STEPS = 16
_VECTOR_LANES = 8  # roughly how many table cells take as long as one scalar step


class Layout(NamedTuple):
    """Tows of one kind have the same service time and the same length with preparation."""

    kinds: Ints  # rows of (service time, length)
    kind: Ints  # by vessel and side
    first: Ints  # by kind: the earliest start
    starts: Ints  # by kind: how many
    seats: int  # no team that needs all its tugs is larger
    class_start: Ints  # by class of equally large berths: its first rank


def layout_of(tables: Tables) -> Layout:
    ships = tables.vessels
    pairs = np.stack([tables.tow_time.ravel(), tables.job_time.ravel()], axis=1)
    keys = pairs[:, 0] * (pairs[:, 1].max() + 1) + pairs[:, 1]
    _, sample, kind = np.unique(keys, return_index=True, return_inverse=True)
    kind = kind.reshape(-1, 2)
    lead = tables.tow_time[:, INBOUND] + ships["stay"]
    last_out = np.minimum(ships["latest"] + lead + 2 * tables.tolerance, ships["last_outbound"])
    first, last = np.full(len(sample), tables.periods), np.full(len(sample), -1)
    able = ships["earliest"] <= ships["latest"]
    np.minimum.at(
        first, kind[able], np.stack([ships["earliest"], ships["earliest"] + lead], 1)[able]
    )
    np.maximum.at(last, kind[able], np.stack([ships["latest"], last_out], 1)[able])
    weakest_first = np.cumsum(tables.tugs["power"][::-1])
    seats = min(tables.team_limit, int(np.searchsorted(weakest_first, ships["need"].max())) + 1)
    class_start = np.unique(tables.berth_size, return_index=True)[1]
    return Layout(pairs[sample], kind, first, np.maximum(last + 1 - first, 0), seats, class_start)


def affordable_steps(tables: Tables, layout: Layout, wanted: int) -> int:
    """How many horsepower steps fit in memory, up to `wanted`; 0 if too few to be of use."""
    slots = max(int(layout.starts.sum()), 1)
    room = (MAX_CELLS // slots - len(tables.tugs)) // layout.seats - 1
    return min(wanted, room) if room >= _FEWEST_STEPS else 0


def work_of(tables: Tables, layout: Layout, steps: int) -> float:
    """An upper estimate of the scalar steps in one round."""
    ships, tugs, classes = tables.vessels, len(tables.tugs), len(layout.class_start)
    windows = np.maximum(ships["latest"] - ships["earliest"] + 1, 0)
    berthings = np.minimum(windows + tables.tolerance, tables.periods)[windows > 0].sum()
    return (
        float(layout.starts.sum()) * tugs * (4 + layout.seats * steps / _VECTOR_LANES)
        + float(berthings) * (2 * tables.tolerance + 2 + classes)
        + 2.0 * len(ships) * tugs * layout.seats
        + 20.0 * tables.periods * (tugs + classes)
    )


def capacities(tables: Tables, layout: Layout) -> Floats:
    berths = np.diff(layout.class_start, append=len(tables.berth_id))
    return np.concatenate([np.ones(len(tables.tugs)), berths])


def relaxation_of(tables: Tables, layout: Layout, steps: int) -> Relaxation:
    ships, tugs = tables.vessels, tables.tugs
    step = max(-(-int(ships["need"].max()) // steps), 1)
    need = np.maximum(-(-ships["need"] // step), 1)
    largest_need = np.zeros(len(layout.kinds), np.int64)
    np.maximum.at(largest_need, layout.kind, need[:, None])
    zero = np.cumsum(layout.starts) - layout.starts - layout.first
    kind = np.repeat(np.arange(len(zero)), layout.starts)
    start = np.arange(len(kind)) - zero[kind]
    return Relaxation(
        vessels=ships,
        tow_time=tables.tow_time,
        tolerance=tables.tolerance,
        first_class=len(tugs) + np.searchsorted(layout.class_start, ships["first_berth"]),
        need=need,
        power=np.maximum(-(-tugs["power"] // step), 1),
        rate=tugs["cost"].copy(),
        slot_zero=zero[layout.kind],
        slots=records(
            start=start,
            stop=np.minimum(start + layout.kinds[kind, 1], tables.periods),
            tow_time=layout.kinds[kind, 0],
            largest_need=largest_need[kind],
        ),
        tug_cost=np.empty((len(kind), len(tugs))),
        team_cost=np.empty((len(kind), layout.seats, int(need.max()) + 1)),
        lowest=np.empty(layout.seats),
        team=np.empty(layout.seats, np.int64),
    )
