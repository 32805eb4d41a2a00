"""The math-heuristic: ALNS on two current plans, with CP-SAT to start one and polish the best."""

from random import Random
from typing import Any

from evoheur.problems.budget import Budget
from evoheur.problems.feeder.guest.network import Network
from evoheur.problems.feeder.guest.port import Ints, Port, ints, solution_of
from evoheur.problems.feeder.guest.timing import Plan
from evoheur.problems.feeder.solvers.alns import Alns
from evoheur.problems.feeder.solvers.exact import Model
from evoheur.problems.feeder.solvers.moves import rank, timed

OPENING_S = 60.0
OPENING_SHARE = 0.2
POLISH_CONFLICTS = 75_000
# That many conflicts can outlast a whole run, so one polish, and all together, are capped too.
ONE_POLISH_SHARE = 0.03
ALL_POLISH_SHARE = 0.25


class Polisher:
    """CP-SAT on plans. `proven` says that it has settled the instance, so search can end."""

    def __init__(self, port: Port, net: Network, budget: Budget, rng: Random) -> None:
        self._model = Model(port)
        self._net, self._budget, self._rng = net, budget, rng
        self._polishing_s = 0.0
        self.proven = False

    def opening(self) -> Plan | None:
        return self._solve(min(OPENING_S, OPENING_SHARE * self._budget.seconds))

    def has_time(self) -> bool:
        return self._polishing_s <= ALL_POLISH_SHARE * self._budget.elapsed()

    def polished(self, plan: Plan) -> Plan:
        """Restart from the plan for as long as that improves it."""
        began = self._budget.elapsed()
        while not self.proven:
            seconds = ONE_POLISH_SHARE * self._budget.seconds
            found = self._solve(seconds, plan.start, POLISH_CONFLICTS)
            if found is None or rank(found) >= rank(plan):
                break
            plan = found
        self._polishing_s += self._budget.elapsed() - began
        return plan

    def _solve(
        self, seconds: float, hint: Ints | None = None, conflicts: int | None = None
    ) -> Plan | None:
        seconds = min(seconds, self._budget.left())
        result = self._model.solve(seconds, self._rng.getrandbits(31), hint, conflicts)
        self.proven = result.proven
        return None if result.start is None else timed(self._net, ints(result.start.argsort()))


def solve_hybrid(port: Port, budget: Budget, rng: Random) -> dict[str, Any]:
    search = Alns(port, budget, rng)
    if budget.left() > 0:
        _improve(search, Polisher(port, search.net, budget, rng))
    return solution_of(port, search.best.start)


def _improve(search: Alns, polisher: Polisher) -> None:
    starts = [plan for plan in (polisher.opening(), search.best) if plan is not None]
    starts = [polisher.polished(plan) for plan in starts]
    search.currents = [starts[0], starts[-1]]
    search.best = polished = min(starts, key=rank)
    while not polisher.proven and search.step():
        if search.best is not polished and polisher.has_time():
            polished = polisher.polished(search.best)
            search.restart_from(polished)
