"""The two tools that the fast level adds."""

from typing import Any

import numpy as np

from evoheur.problems.psp.guest.basic import BasicTools
from evoheur.problems.psp.guest.bookings import Solution, entries
from evoheur.problems.psp.guest.fast import kernels
from evoheur.problems.psp.guest.fast.prices import Prices, find_prices
from evoheur.problems.psp.guest.fast.schedule import Schedule
from evoheur.problems.psp.guest.plans import Plan
from evoheur.problems.psp.guest.solution import PARTS
from evoheur.problems.psp.guest.state import empty_state
from evoheur.problems.shapes import whole

KERNELS = kernels
CLASSES = (Schedule, Plan, Prices)


class FastTools(BasicTools):
    def new_schedule(self, solution: Solution | None = None) -> Schedule:
        """A `Schedule` that serves nobody, or that holds the plans of a solution dict.

        Vessels that the dict leaves out are unserved. Raises ValueError if it breaks a rule.
        """
        schedule = Schedule(empty_state(self.tables))
        if solution is not None:
            for vessel, plan in self._plans(solution).items():
                schedule.place(vessel, plan)
            schedule.commit()
        return schedule

    def compute_prices(self, iterations: int = 300, seconds: float | None = None) -> Prices:
        """`Prices` from a Lagrangian relaxation, improved on your clock from scratch on each call.

        It stops after `iterations` rounds or about `seconds`, whichever comes first, and paces
        itself to that. A round takes up to a few milliseconds at 500 vessels; 50 give rough
        prices, and 300 good ones.
        """
        if seconds is not None and np.isnan(seconds):
            raise ValueError("seconds: expected a number, got nan")
        return find_prices(self.tables, whole(iterations, "iterations", 0), seconds)

    def _plans(self, solution: Solution) -> dict[int, Plan]:
        vessels = range(len(self.tables.vessels))
        stays, inbound, outbound = parts = [
            dict.fromkeys(vessels, blank) | {int(key): v for key, v in entries(solution, part)}
            for part, blank in zip(PARTS, (None, (), ()), strict=True)
        ]
        feasible, reason = self.is_feasible(dict(zip(PARTS, parts, strict=True)))
        if not feasible:
            raise ValueError(f"the solution is not feasible: {reason}")
        return {
            vessel: _plan(stay, inbound[vessel], outbound[vessel])
            for vessel, stay in stays.items()
            if stay is not None
        }


def warm(tools: FastTools) -> None:
    """Call every kernel that this level adds."""
    tools.compute_prices(1)
    schedule = tools.new_schedule()
    ships = schedule.state.vessels
    schedule.blockers(int(np.argmax(ships["latest"] - ships["earliest"])))
    schedule.insertion_costs([0])
    schedule.insert(0)
    schedule.remove(0)
    schedule.reinsert([], [])
    schedule.place(0, Plan(0, 0, 0, 0, [], []))
    schedule.commit()
    schedule.undo()
    schedule.active(0, 0)
    schedule.waiting(0, 0)
    kernels.total_cost(schedule.state)


def _plan(stay: Any, inbound: Any, outbound: Any) -> Plan:
    tugs_in, tugs_out = ([tug for tug, _ in team] for team in (inbound, outbound))
    return Plan(stay[0], stay[1], inbound[0][1], outbound[0][1], tugs_in, tugs_out)
