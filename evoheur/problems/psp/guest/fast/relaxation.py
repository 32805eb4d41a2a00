"""Each vessel's cheapest plan when tugs and berths have prices instead of limits.

Teams come from a knapsack table over horsepower, rounded up to a grid, and a vessel's two tows
may share a tug. Both only widen the choice, so the bound stays valid.
"""

from typing import NamedTuple

import numpy as np

from evoheur.problems.compiled import inner, kernel
from evoheur.problems.psp.guest.tables import INBOUND, NONE, OUTBOUND, Floats, Ints, Records
from evoheur.problems.psp.guest.teams import among, keep_lowest


class Relaxation(NamedTuple):
    """A resource is a tug, by rank, or after those a class of equally large berths.

    A slot is a start period for the tows of one service time and preparation: they share a table.
    """

    vessels: Records
    tow_time: Ints
    tolerance: int
    first_class: Ints  # by vessel: the first resource that is a large enough berth class
    need: Ints  # by vessel, in grid steps
    power: Ints  # by tug, in grid steps
    rate: Floats  # by tug
    slot_zero: Ints  # by vessel and side: add a start period to get its slot
    slots: Records
    tug_cost: Floats  # by slot and tug, prices included
    team_cost: Floats  # by slot, most tugs allowed less one, and need
    lowest: Floats  # scratch, one place for each seat of a team
    team: Ints  # the same


@kernel
def relax(model: Relaxation, sums: Floats, plan_cost: Floats, use: Floats) -> None:
    """Price each vessel's best plan, given running sums of prices by period and resource.

    Plans that beat their penalty are added to `use` as differences: +1 at a start, -1 at an end.
    """
    for slot in range(len(model.slots)):
        _fill_table(model, slot, sums)
    for vessel in range(len(model.vessels)):
        ship = model.vessels[vessel]
        cost, inbound, berthing, outbound = _best_times(model, vessel, sums)
        plan_cost[vessel] = cost
        if cost < ship.penalty:
            berths = _best_class(model, vessel, berthing, sums)[0]
            use[berthing, berths] += 1
            use[berthing + ship.stay, berths] -= 1
            _use_team(model, vessel, model.slot_zero[vessel, INBOUND] + inbound, use)
            _use_team(model, vessel, model.slot_zero[vessel, OUTBOUND] + outbound, use)


@inner
def _fill_table(model: Relaxation, slot: int, sums: Floats) -> None:
    job, table, lowest = model.slots[slot], model.team_cost[slot], model.lowest
    seats, top = len(lowest), job.largest_need + 1
    for seat in range(seats):
        lowest[seat] = np.inf
        for need in range(top):
            table[seat, need] = np.inf
    for tug in range(len(model.power)):
        cost = model.rate[tug] * job.tow_time + (sums[job.stop, tug] - sums[job.start, tug])
        model.tug_cost[slot, tug] = cost
        if cost >= lowest[seats - 1]:
            continue  # a whole team of tugs is both stronger and cheaper
        alone = min(model.power[tug], top - 1)
        for seat in range(seats - 1, 0, -1):
            _improve(table[seat, alone + 1 : top], table[seat - 1, 1:], cost)
        if cost < lowest[0]:
            for seat in range(seats):
                _cap(table[seat, : alone + 1], cost)
        keep_lowest(lowest, seats, cost)


@inner
def _improve(row: Floats, rest: Floats, cost: float) -> None:
    for index in range(len(row)):
        joined = rest[index] + cost
        row[index] = joined if joined < row[index] else row[index]


@inner
def _cap(row: Floats, cost: float) -> None:
    for index in range(len(row)):
        row[index] = cost if cost < row[index] else row[index]


@inner
def _best_times(model: Relaxation, vessel: int, sums: Floats) -> tuple[float, int, int, int]:
    ship, costs = model.vessels[vessel], model.team_cost[:, -1, model.need[vessel]]
    tow_in, tow_out = model.tow_time[vessel, INBOUND], model.tow_time[vessel, OUTBOUND]
    zero_in, zero_out = model.slot_zero[vessel, INBOUND], model.slot_zero[vessel, OUTBOUND]
    best = (np.inf, NONE, NONE, NONE)
    if ship.latest < ship.earliest:
        return best
    last = min(ship.latest + tow_in + model.tolerance, ship.last_outbound - ship.stay)
    for berthing in range(ship.earliest + tow_in, last + 1):
        direct, ready = berthing - tow_in, berthing + ship.stay
        arrival, departure, inbound, outbound = np.inf, np.inf, NONE, NONE
        first = max(direct - model.tolerance, ship.earliest)
        for start in range(first, min(direct, ship.latest) + 1):
            cost = ship.waiting * (berthing - start) + ship.deviation * abs(start - ship.eta)
            cost += costs[zero_in + start]
            if cost < arrival:
                arrival, inbound = cost, start
        for start in range(ready, min(ready + model.tolerance, ship.last_outbound) + 1):
            cost = ship.waiting * (start + tow_out - berthing) + costs[zero_out + start]
            if cost < departure:
                departure, outbound = cost, start
        cost = arrival + departure + _best_class(model, vessel, berthing, sums)[1]
        if cost < best[0]:
            best = (cost, inbound, berthing, outbound)
    return best


@inner
def _best_class(model: Relaxation, vessel: int, start: int, sums: Floats) -> tuple[int, float]:
    stop = start + model.vessels[vessel].stay
    best, best_price = NONE, np.inf
    for berths in range(model.first_class[vessel], sums.shape[1]):
        price = sums[stop, berths] - sums[start, berths]
        if price < best_price:
            best, best_price = berths, price
    return best, best_price


@inner
def _use_team(model: Relaxation, vessel: int, slot: int, use: Floats) -> None:
    """Read a team back from the table. A near miss only bends the next step of the prices."""
    job, table, costs = model.slots[slot], model.team_cost[slot], model.tug_cost[slot]
    lack, seats = model.need[vessel], len(model.team)
    target = table[seats - 1, lack]
    for seat in range(seats):
        chosen, miss = NONE, np.inf
        for tug in range(len(costs)):
            rest, cost = lack - model.power[tug], costs[tug]
            if rest > 0:
                cost += table[seats - 2 - seat, rest] if seat < seats - 1 else np.inf
            if abs(cost - target) < miss and not among(tug, model.team[:seat]):
                chosen, miss = tug, abs(cost - target)
                if miss == 0:
                    break
        if chosen == NONE:
            return
        model.team[seat] = chosen
        use[job.start, chosen] += 1
        use[job.stop, chosen] -= 1
        lack -= model.power[chosen]
        target -= costs[chosen]
        if lack <= 0:
            return
