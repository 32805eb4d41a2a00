"""The cheapest team of free tugs, by branch and bound."""

import numpy as np

from evoheur.problems.compiled import inlined, inner, lowest_bit
from evoheur.problems.psp.guest.masks import free_bits
from evoheur.problems.psp.guest.state import WORD, Fleet
from evoheur.problems.psp.guest.tables import INBOUND, NONE, OUTBOUND, Ints

# A search that has tried this many tugs keeps the best team so far. Its first descent, strongest
# first, finds a team whenever there is one.
SEARCH_BUDGET = 50_000


@inner
def list_options(
    fleet: Fleet, side: int, start: int, tow_time: int, length: int, weight: float, places: int
) -> None:
    """List the free tugs, less any that `places` others beat in both power and cost."""
    options, cheapest = fleet.options[side], fleet.cheapest
    stop, count = min(start + length, len(fleet.busy)), 0
    for place in range(places):
        cheapest[place] = np.inf
    for word in range(fleet.busy.shape[1]):
        free = free_bits(fleet.busy, word, start, length, len(fleet.tugs))
        while free:
            rank = word * WORD + lowest_bit(free)
            free &= free - 1
            tug = fleet.tugs[rank]
            cost = tug.cost * tow_time
            if weight > 0:
                cost += weight * (fleet.price[stop, rank] - fleet.price[start, rank])
            if cost < cheapest[places - 1]:
                keep_lowest(cheapest, places, cost)
                option = options[count]
                option.tug, option.power, option.cost = tug.id, tug.power, cost
                count += 1
    rate = np.inf
    for index in range(count - 1, -1, -1):
        rate = min(rate, options[index].cost / max(options[index].power, 1))
        options[index].best_rate = rate
    fleet.searches[side].options = count
    fleet.searches[side].budget = SEARCH_BUDGET


@inner
def keep_lowest(lowest: np.ndarray, places: int, cost: float) -> None:
    """Insert `cost` among the first `places` values, which rise, and drop the last of them."""
    place = places - 1
    while place > 0 and lowest[place - 1] > cost:
        lowest[place] = lowest[place - 1]
        place -= 1
    lowest[place] = cost


@inner
def cheapest_team(fleet: Fleet, side: int, need: int, team: Ints) -> float:
    """Fill `team` from the listed options and return its cost, or infinity if there is none."""
    best = np.inf
    _begin(fleet, side, need)
    while True:
        cost = _next_team(fleet, side, best, NONE)
        if cost == np.inf:
            return best
        best = cost
        _write(fleet, side, team)


@inner
def cheapest_disjoint_teams(fleet: Fleet, need: int, teams: Ints) -> float:
    """The same for both sides at once, with no tug in both teams."""
    floor, best = cheapest_team(fleet, OUTBOUND, need, teams[OUTBOUND]), np.inf
    if floor == np.inf:
        return best
    _begin(fleet, INBOUND, need)
    while True:
        first = _next_team(fleet, INBOUND, best - floor, NONE)
        if first == np.inf:
            return best
        _begin(fleet, OUTBOUND, need)
        while True:
            second = _next_team(fleet, OUTBOUND, best - first, INBOUND)
            if second == np.inf:
                break
            best = first + second
            for side in range(2):
                _write(fleet, side, teams[side])


@inner
def _begin(fleet: Fleet, side: int, need: int) -> None:
    root = fleet.steps[side, 0]
    root.option, root.lack, root.cost = -1, need, 0.0
    fleet.searches[side].depth = 0


@inlined
def _next_team(fleet: Fleet, side: int, ceiling: float, rival: int) -> float:
    """Go on to the next team cheaper than `ceiling` that shares no tug with side `rival`'s."""
    search, steps, options = fleet.searches[side], fleet.steps[side], fleet.options[side]
    while search.depth >= 0 and search.budget > 0:
        step = steps[search.depth]
        step.option += 1
        search.budget -= 1
        if step.option == search.options:
            search.depth -= 1
            continue
        option = options[step.option]
        too_weak = option.power * (len(steps) - search.depth) < step.lack
        if too_weak or step.cost + step.lack * option.best_rate >= ceiling:
            search.depth -= 1
            continue
        cost = step.cost + option.cost
        if cost >= ceiling or (rival != NONE and _holds(fleet, rival, option.tug)):
            continue
        if option.power >= step.lack:
            return cost
        search.depth += 1
        below = steps[search.depth]
        below.option, below.lack, below.cost = step.option, step.lack - option.power, cost
    return np.inf


@inner
def _holds(fleet: Fleet, side: int, tug: int) -> bool:
    found = False
    for depth in range(fleet.searches[side].depth + 1):
        found |= fleet.options[side, fleet.steps[side, depth].option].tug == tug
    return found


@inner
def _write(fleet: Fleet, side: int, team: Ints) -> None:
    for place in range(len(team)):
        used = place <= fleet.searches[side].depth
        team[place] = fleet.options[side, fleet.steps[side, place].option].tug if used else NONE


@inner
def among(tug: int, team: Ints) -> bool:
    found = False
    for member in team:
        found |= member == tug
    return found
