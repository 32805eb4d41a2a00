"""An instance, laid out for kernels. Tugs rank from the strongest, berths from the smallest."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from evoheur.problems.psp.guest.checks import Port, port_of

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Records = NDArray[Any]

# NumPy integers, because Numba compiles a callee again for each literal argument.
INBOUND: Any = np.int64(0)
OUTBOUND: Any = np.int64(1)
NONE: Any = np.int64(-1)


class Tables(NamedTuple):
    """Costs are already multiplied by their objective weights."""

    vessels: Records
    tow_time: Ints  # by vessel and side
    job_time: Ints  # the same, with the preparation
    tugs: Records  # by rank
    tug_rank: Ints  # by id
    berth_id: Ints  # by rank
    berth_rank: Ints  # by id
    berth_size: Ints  # by rank
    tolerance: int
    team_limit: int
    periods: int  # T + 1: nothing starts later, so two bookings that meet at all meet in here


def records(**columns: NDArray[Any]) -> Records:
    """One array with a named field for each column."""
    table = np.empty(
        next(iter(columns.values())).shape,
        np.dtype([(name, column.dtype) for name, column in columns.items()], align=True),
    )
    for name, column in columns.items():
        table[name] = column
    return table


def tables_of(instance: Mapping[str, Any]) -> Tables:
    port = port_of(instance)
    weights = [float(weight) for weight in instance["objective_weights"]]
    tow_time = port.tow_time.reshape(2, -1).T.copy()
    tug_id = np.lexsort((port.tug_cost, -port.power))
    berth_id = np.argsort(port.capacity, kind="stable")
    return Tables(
        vessels=_vessels(port, tow_time, weights),
        tow_time=tow_time,
        job_time=tow_time + np.array([port.preparation_in, port.preparation_out]),
        tugs=records(id=tug_id, power=port.power[tug_id], cost=weights[3] * port.tug_cost[tug_id]),
        tug_rank=np.argsort(tug_id),
        berth_id=berth_id,
        berth_rank=np.argsort(berth_id),
        berth_size=port.capacity[berth_id],
        tolerance=min(port.tolerance, port.periods),
        team_limit=min(port.team_limit, len(port.power)),
        periods=port.periods + 1,
    )


def _vessels(port: Port, tow_time: Ints, weights: list[float]) -> Records:
    last_outbound = np.full(len(tow_time), port.periods)
    if port.must_finish:
        last_outbound -= tow_time[:, OUTBOUND]
    return records(
        eta=port.eta,
        earliest=np.maximum(port.eta - port.early, 0 if port.must_finish else 1),
        latest=np.minimum(port.eta + port.late, last_outbound - port.stay - tow_time[:, INBOUND]),
        last_outbound=last_outbound,
        stay=port.stay,
        need=port.need,
        least_rate=weights[3] * port.need * (port.tug_cost / np.maximum(port.power, 1)).min(),
        first_berth=np.searchsorted(np.sort(port.capacity), port.size),
        penalty=weights[0] * port.penalty * port.priority,
        waiting=weights[1] * port.priority * port.waiting_cost,
        deviation=weights[2] * port.priority * port.deviation_cost,
    )
