"""A genetic algorithm on four layers of genes: tugs in, tugs out, cranes and position.

A chromosome is repaired into a plan first come, first served. Children replace the worst member.
"""

from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from evoheur.problems.budget import Budget
from evoheur.problems.quay.guest.arrays import empty_plan
from evoheur.problems.quay.guest.insertion import Wish, insert
from evoheur.problems.quay.solvers.entry import run
from evoheur.problems.quay.solvers.first_come import arrival_order
from evoheur.problems.quay.solvers.moves import Graded, Moves

POPULATION = 40
MUTATIONS = 2.0  # genes per child, on average
PARAMETERS = {"POPULATION": (4, 200), "MUTATIONS": (0.5, 8.0)}
FITNESS = attrgetter("result.grade")


class Member(NamedTuple):
    genes: list[Wish]  # in order of arrival
    result: Graded


class Breeder:
    def __init__(self, moves: Moves) -> None:
        self.moves, self.rng = moves, moves.rng
        self.order = arrival_order(moves.port)
        self.alleles = [self._alleles(vessel) for vessel in self.order]

    def _alleles(self, vessel: int) -> list[Any]:
        port = self.moves.port
        given = port.vessels[vessel]
        tugs = np.flatnonzero(port.tug_hours[vessel]).tolist()
        cranes = range(given["min_cranes"], min(given["max_cranes"], port.num_cranes) + 1)
        return [tugs, tugs, cranes, range(port.quay_length - given["length"] + 1)]

    def encode(self, result: Graded) -> Member:
        layers = result.plan[["tugs_in", "tugs_out", "cranes", "position"]][self.order]
        return Member([Wish(*gene) for gene in layers.tolist()], result)

    def decode(self, genes: list[Wish]) -> Member:
        plan = empty_plan(self.moves.port)
        for vessel, wish in zip(self.order, genes, strict=True):
            insert(self.moves.port, plan, vessel, wish, True)
        return Member(genes, self.moves.graded(plan))

    def stranger(self) -> Member:
        return self.decode([Wish(*map(self.rng.choice, layers)) for layers in self.alleles])

    def child(self, population: list[Member]) -> Member:
        """Two tournaments, a two-point crossover, then mutation."""
        mother, father = (min(self.rng.choices(population, k=2), key=FITNESS) for _ in range(2))
        first, last = sorted(self.rng.choices(range(len(self.order) + 1), k=2))
        genes = mother.genes[:first] + father.genes[first:last] + mother.genes[last:]
        rate = MUTATIONS / (4 * len(genes))
        for index, layers in enumerate(self.alleles):
            for name, choices in zip(Wish._fields, layers, strict=False):
                if self.rng.random() < rate:
                    genes[index] = genes[index]._replace(**{name: self.rng.choice(choices)})
        return self.decode(genes)


def ga(moves: Moves, start: Graded, budget: Budget) -> Graded:
    breeder = Breeder(moves)
    population = [breeder.encode(start)]
    while budget.step():
        member = breeder.stranger() if len(population) < POPULATION else breeder.child(population)
        if len(population) < POPULATION or FITNESS(member) not in map(FITNESS, population):
            population = sorted([*population, member], key=FITNESS)[:POPULATION]
    return population[0].result


def warmup(instance: dict[str, Any], tools: dict[str, Any]) -> None:
    run(ga, instance, Budget(iterations=1))


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    return run(ga, instance, Budget(seconds=time_limit_s))
