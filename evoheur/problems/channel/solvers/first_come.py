"""First come, first served."""

from typing import Any

import numpy as np

from evoheur.problems.channel.guest.decoder import Timetable, blank_timetable, solution_of, try_next
from evoheur.problems.channel.guest.port import Ints, Port
from evoheur.problems.channel.guest.repair import repair


def first_come(port: Port) -> tuple[Ints, Timetable]:
    """The order by ready time, ties by id, and its times. It may miss a tide."""
    order, crews = np.zeros_like(port.ids), np.zeros_like(port.ids)
    table = blank_timetable(port)
    for placed in range(len(order)):
        candidates = try_next(port, order[:placed], crews, table)
        order[placed] = candidates[np.lexsort((port.ids[candidates], table.ready[candidates]))[0]]
    return order, table


def first_come_solution(port: Port) -> dict[str, Any]:
    """The same, with movements brought forward to meet their tides where that is possible."""
    order, table = first_come(port)
    crews = np.zeros_like(order)
    repair(port, order, crews, table)
    return solution_of(port, order, crews)
