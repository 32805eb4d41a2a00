"""Destroy-and-repair moves on graded plans."""

import random
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from evoheur.problems.quay.guest.arrays import Plan, Port, Solution, copied, solution_of
from evoheur.problems.quay.guest.cranes import number_cranes
from evoheur.problems.quay.guest.visits import grade
from evoheur.problems.quay.solvers.first_come import first_come_plan
from evoheur.problems.quay.solvers.operators import By, Scope, rebuild, seed_operators

REMOVAL_SHARE = 0.3


class Graded(NamedTuple):
    grade: tuple[int, float]  # hours past the horizon, then cost
    plan: Plan


class Moves:
    """Moves among all vessels; or among `only` some, while the rest keep even their cranes."""

    def __init__(self, port: Port, seed: int, only: Sequence[int] | None = None) -> None:
        self.port = port
        self.rng = random.Random(seed)
        seed_operators(self.rng.getrandbits(32))
        movable = np.array(range(len(port.vessels)) if only is None else only, np.int64)
        share = max(2, int(REMOVAL_SHARE * len(port.vessels)))
        self.scope = Scope(movable, min(share, len(movable)), renumber=only is None)

    def graded(self, plan: Plan) -> Graded:
        return Graded(grade(self.port, plan), plan)

    def start(self) -> Graded:
        return self.graded(first_come_plan(self.port))

    def neighbour(self, of: Graded, count: int) -> Graded:
        """Remove `count` vessels at random, and put them back with any one repair operator."""
        plan, repair = copied(of.plan), self.rng.randrange(len(By))
        return Graded(rebuild(self.port, plan, self.scope, count, By.RANDOM.value, repair), plan)

    def solution(self, of: Graded) -> Solution:
        if self.scope.renumber:
            number_cranes(of.plan)
        return solution_of(self.port, of.plan)
