"""The genetic algorithm of Xu et al. (2026), with or without its two improvements."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from evoheur.problems.budget import Budget
from evoheur.problems.channel.guest.decoder import blank_timetable, solution_of
from evoheur.problems.channel.guest.port import NEVER, Ints, Port, build_port
from evoheur.problems.channel.solvers.first_come import first_come_solution
from evoheur.problems.channel.solvers.local_search import improve
from evoheur.problems.channel.solvers.operators import Population, breed, draw, seed_operators

POPULATION = 100
PATIENCE = 2  # generations without progress, per movement, before a restart


@dataclass(frozen=True)
class Settings:
    crossover: float
    mutation: float
    platoon_share: float = 0.0
    """Of the first generation, how much is drawn in platoons."""
    improved_share: float = 0.0
    """Of each generation, how much gets local search, best first."""


def _blank_population(port: Port) -> Population:
    order, crews = np.zeros((2, POPULATION, len(port.ids)), np.int64)
    return Population(order, crews, np.full(POPULATION, NEVER))


def survivors(children: Population, elders: Population) -> Population:
    """The best of both. A repeated cost is probably a copy, and ranks behind every distinct one."""
    pool = Population(*map(np.concatenate, zip(children, elders, strict=True)))
    repeated = np.ones(len(pool.cost), bool)
    repeated[np.unique(pool.cost, return_index=True)[1]] = False
    rows = np.lexsort((pool.cost, repeated, pool.cost == NEVER))[: len(elders.cost)]
    return Population(*(column[rows] for column in pool))


class GeneticSearch:
    """The same seed gives the same generations."""

    def __init__(self, port: Port, settings: Settings, seed: int) -> None:
        self.port, self.settings = port, settings
        self.generation = 0
        self.best_cost = NEVER
        self._best: tuple[Ints, Ints] | None = None
        self._rng = np.random.default_rng(seed)
        self._table = blank_timetable(port)
        self._people = _blank_population(port)
        seed_operators(seed)

    def steps(self) -> Iterator[None]:
        """Search until nobody waits, pausing often enough for the caller to watch a clock."""
        for _ in self._work():
            row = int(self._people.cost.argmin())
            if self._people.cost[row] < self.best_cost:
                self.best_cost = int(self._people.cost[row])
                self._best = self._people.order[row].copy(), self._people.crews[row].copy()
            yield
            if self.best_cost == 0:
                return

    def solution(self) -> dict[str, Any] | None:
        """The best feasible schedule so far."""
        return solution_of(self.port, *self._best) if self._best else None

    def _work(self) -> Iterator[None]:
        """No mutation changes an order, so a population that has stalled is drawn afresh."""
        while True:
            yield from self._populate()
            record, stalled = self._people.cost.min(), 0
            while record < NEVER and stalled < PATIENCE * len(self.port.ids):
                yield from self._breed()
                yield from self._improve()
                self.generation += 1
                best = self._people.cost.min()
                record, stalled = (best, 0) if best < record else (record, stalled + 1)

    def _populate(self) -> Iterator[None]:
        by_request = np.lexsort((self.port.ids, self.port.earliest))
        for row in range(POPULATION):
            grouped = row < self.settings.platoon_share * POPULATION
            draw(self.port, self._people, row, by_request, grouped, self._table)
            yield

    def _breed(self) -> Iterator[None]:
        cost = self._people.cost
        weight = np.where(cost == NEVER, 0, 1 / cost)
        chosen = self._rng.choice(POPULATION, POPULATION, p=weight / weight.sum())
        parents = Population(*(column[chosen] for column in self._people))
        children = Population(*(column.copy() for column in parents))
        rates = float(self.settings.crossover), float(self.settings.mutation)
        for pairs in self._batches(np.arange(POPULATION // 2)):
            breed(self.port, parents, children, pairs, *rates, self._table)
            yield
        self._people = survivors(children, self._people)
        yield

    def _improve(self) -> Iterator[None]:
        count = round(self.settings.improved_share * POPULATION)
        best = np.argsort(self._people.cost, kind="stable")[:count]
        for rows in self._batches(best[self._people.cost[best] < NEVER]):
            improve(self.port, self._people, rows, self._table)
            yield

    def _batches(self, rows: Ints) -> list[Ints]:
        """Repair and local search take time quadratic in the number of movements."""
        size = max(1, 50_000 // len(self.port.ids) ** 2)
        return [rows[k : k + size] for k in range(0, len(rows), size)]


def search(instance: dict[str, Any], settings: Settings, seconds: float) -> dict[str, Any]:
    """The best schedule found in time, or first come, first served if none was feasible."""
    budget = Budget(seconds, usable_share=0.98)
    port = build_port(instance)
    fallback = first_come_solution(port)
    genetic = GeneticSearch(port, settings, random.getrandbits(32))
    for _ in genetic.steps():
        if not budget.step():
            break
    return genetic.solution() or fallback


def warm_search(instance: dict[str, Any], settings: Settings) -> None:
    """Call every kernel that `search` needs. A short search might end before reaching them all."""
    port = build_port(instance)
    first_come_solution(port)
    table, no_rows = blank_timetable(port), np.arange(0)
    people = _blank_population(port)
    seed_operators(0)
    draw(port, people, 0, np.arange(len(port.ids)), False, table)
    breed(port, people, people, no_rows, 0.0, 0.0, table)
    if settings.improved_share:
        improve(port, people, no_rows, table)
