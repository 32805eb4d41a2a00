"""The operators of IGA-LS (Xu et al., 2026), which change rows of a population in place."""

from typing import NamedTuple

import numpy as np
from numba import njit

from evoheur.problems.channel.guest.decoder import Timetable
from evoheur.problems.channel.guest.port import Ints, Port
from evoheur.problems.channel.guest.repair import repair
from evoheur.problems.compiled import inner


class Population(NamedTuple):
    """One row an individual. The cost of one that misses a tide is NEVER."""

    order: Ints
    crews: Ints
    cost: Ints


@njit(cache=True)
def seed_operators(seed: int) -> None:
    np.random.seed(seed)


@inner
def _below(limit: int) -> int:
    return int(np.random.random() * limit)


@inner
def _one_to(most: int) -> int:
    return 1 + _below(max(1, most))


@inner
def _sample(size: int, count: int) -> Ints:
    """`count` distinct numbers below `size`, in random order."""
    pool = np.empty(size, np.int64)
    for k in range(size):
        pool[k] = k
    for k in range(count):
        other = k + _below(size - k)
        pool[k], pool[other] = pool[other], pool[k]
    return pool[:count]


@inner
def _random_crew(num_tugs: int, size: int) -> int:
    crew = 0
    while size:
        tug = 1 << _below(num_tugs)
        if not crew & tug:
            crew |= tug
            size -= 1
    return crew


@njit(cache=True)
def platoons(inbound: Ints, by_request: Ints) -> Ints:
    """Keep the order of requests within each direction, and alternate directions in groups."""
    size = len(by_request)
    order, scanned = np.empty_like(by_request), np.zeros(2, np.int64)
    placed, direction = 0, inbound[by_request[0]]
    while placed < size:
        full = placed + _one_to(size // 5)
        while placed < full and scanned[direction] < size:
            i = by_request[scanned[direction]]
            scanned[direction] += 1
            if inbound[i] == direction:
                order[placed] = i
                placed += 1
        direction = 1 - direction
    return order


@njit(cache=True)
def draw(
    port: Port, people: Population, row: int, by_request: Ints, grouped: bool, table: Timetable
) -> None:
    """A new individual with random tugs: in platoons if `grouped`, else in a random order."""
    size = len(by_request)
    order = platoons(port.inbound, by_request) if grouped else _sample(size, size)
    for i in range(size):
        people.order[row, i] = order[i]
        people.crews[row, i] = _random_crew(port.num_tugs, port.tugs_required[i])
    people.cost[row] = repair(port, people.order[row], people.crews[row], table)


@njit(cache=True)
def graft(order: Ints, crews: Ints, donor: Ints, donor_crews: Ints, low: int, high: int) -> None:
    """Take positions `low:high` from the donor, tugs and all. The rest keep their own order."""
    own, taken = order.copy(), np.zeros(len(order), np.int64)
    for place in range(low, high):
        i = donor[place]
        order[place], crews[i], taken[i] = i, donor_crews[i], 1
    place = 0
    for i in own:
        if not taken[i]:
            place = high if place == low else place
            order[place] = i
            place += 1


@njit(cache=True)
def breed(
    port: Port,
    parents: Population,
    children: Population,
    pairs: Ints,
    crossover: float,
    mutation: float,
    table: Timetable,
) -> None:
    """`children` starts as a copy of `parents`. Pair `p` is rows `2p` and `2p + 1`."""
    size = len(port.ids)
    for pair in pairs:
        crossed = np.random.random() < crossover
        length = _one_to(size // 5)
        low = _below(size - length + 1)
        for row in range(2 * pair, 2 * pair + 2):
            order, crews, mate = children.order[row], children.crews[row], row ^ 1
            if crossed:
                graft(order, crews, parents.order[mate], parents.crews[mate], low, low + length)
            if np.random.random() < mutation:
                for i in _sample(size, _one_to(size // 3)):
                    crews[i] = _random_crew(port.num_tugs, port.tugs_required[i])
            children.cost[row] = repair(port, order, crews, table)
