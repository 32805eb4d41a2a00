"""Adaptive large neighbourhood search under simulated annealing."""

import math
from random import Random
from typing import Any, Generic, TypeVar

from evoheur.problems.budget import Budget
from evoheur.problems.feeder.guest.network import network_of
from evoheur.problems.feeder.guest.port import Port, ints, solution_of
from evoheur.problems.feeder.guest.timing import Plan
from evoheur.problems.feeder.solvers.construction import construct
from evoheur.problems.feeder.solvers.moves import (
    DESTROYS,
    rank,
    reinserted,
    repair_keys,
    sorted_by,
)

MIN_REMOVAL_CAP = 4
REMOVAL_SHARE = 0.2
REWARD = 1.05
DECAY = 0.99
FIRST_TEMPERATURE = 0.01  # both as fractions of the constructed plan's cost
LAST_TEMPERATURE = 0.0001
STALL = 2000
INFEASIBLE_TEMPERATURE = 8  # in penalties

T = TypeVar("T")


class Roulette(Generic[T]):
    def __init__(self, choices: list[T]) -> None:
        self._choices = choices
        self._chosen = 0
        self.weights = [1 / len(choices)] * len(choices)

    def spin(self, rng: Random) -> T:
        (self._chosen,) = rng.choices(range(len(self.weights)), self.weights)
        return self._choices[self._chosen]

    def learn(self, change: float) -> None:
        """Reweight the last choice by the change in cost that it brought."""
        if change:
            self.weights[self._chosen] *= REWARD if change < 0 else DECAY
            total = sum(self.weights)
            self.weights = [weight / total for weight in self.weights]


class Cooling:
    def __init__(self, cost: float) -> None:
        self._first, self._last = FIRST_TEMPERATURE * cost, LAST_TEMPERATURE * cost
        self._top, self._since = self._first, 0.0

    def temperature(self, progress: float) -> float:
        share = (progress - self._since) / (1 - self._since)
        return self._top * math.pow(self._last / self._top, share)

    def reheat(self, progress: float) -> None:
        self._top, self._since = self._first / 2, progress


class Alns:
    """Iterations take the plans in `currents` in turn. It starts with one, the constructed plan."""

    def __init__(self, port: Port, budget: Budget, rng: Random) -> None:
        self.net = network_of(port)
        self.best = construct(self.net, port.operations, budget)
        self.currents = [self.best]
        self.iteration = 0
        self._budget, self._rng = budget, rng
        self._improved_at = 0
        count = len(self.best.order)
        self._most_removed = min(count, max(MIN_REMOVAL_CAP, math.ceil(REMOVAL_SHARE * count)))
        self._destroys = Roulette(list(DESTROYS))
        self._repairs = Roulette(repair_keys(port.operations))
        self._cooling = Cooling(max(self.best.cost, 1))

    def step(self) -> bool:
        """Run one iteration. False, having done nothing, once the budget is spent."""
        progress = self._budget.progress(self.iteration)
        if progress >= 1:
            return False
        if self.iteration - self._improved_at >= STALL:
            self._cooling.reheat(progress)
            self.restart_from(self.best)
        turn = self.iteration % len(self.currents)
        self.iteration += 1
        trial = self._neighbour(self.currents[turn])
        change = trial.penalised - self.currents[turn].penalised
        self._destroys.learn(change)
        self._repairs.learn(change)
        if rank(trial) < rank(self.best):
            self.restart_from(trial)
        elif change <= self._temperature(progress) * self._rng.expovariate(1):
            self.currents[turn] = trial
        return True

    def restart_from(self, best: Plan) -> None:
        self.best = best
        self.currents = [best] * len(self.currents)
        self._improved_at = self.iteration

    def _temperature(self, progress: float) -> float:
        """Hot until a plan is feasible, as a penalty is too high a wall for the usual schedule."""
        if self.best.violation:
            return INFEASIBLE_TEMPERATURE * self.net.penalty
        return self._cooling.temperature(progress)

    def _neighbour(self, plan: Plan) -> Plan:
        destroy, key = self._destroys.spin(self._rng), self._repairs.spin(self._rng)
        count = self._rng.randint(1, self._most_removed)
        removed = ints(destroy(self.net, plan.order, count, self._rng))
        return reinserted(self.net, plan, sorted_by(key, removed), self._budget)


def solve_alns(port: Port, budget: Budget, rng: Random) -> dict[str, Any]:
    search = Alns(port, budget, rng)
    while search.step():
        pass
    return solution_of(port, search.best.start)
