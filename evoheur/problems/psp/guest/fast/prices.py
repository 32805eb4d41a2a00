"""Prices for tugs and berths, raised where demand exceeds supply and lowered where it does not."""

import time
from typing import NamedTuple

import numpy as np

from evoheur.problems.psp.guest.fast.grid import (
    Layout,
    affordable_steps,
    capacities,
    layout_of,
    relaxation_of,
    work_of,
)
from evoheur.problems.psp.guest.fast.relaxation import Relaxation, relax
from evoheur.problems.psp.guest.state import running_sums
from evoheur.problems.psp.guest.tables import Floats, Tables

COARSE_STEPS = 160
MAX_ROUND_WORK = 3e9

_FIRST_STEP = 0.3  # as a share of a price
_HALVING = 15  # rounds after which the step is half the first
_LAST_SHARE = 0.2  # a further factor on the step, reached as the allowance ends
_MEMORY = 0.9  # the most of the last direction that the next one keeps
_SETTLING = 5  # rounds after which it keeps half
_FLOOR = 0.3  # a price of zero moves as if it were this share of a typical one
_ROUNDING = 1e-12


class Prices(NamedTuple):
    """What `compute_prices` returns: a named tuple, in the objective's units.

    `bound`: no solution costs less. `tug[t, k]` and `berth[t, j]`: arrays of what period t of tug
    k or berth j is worth, for t in 0..time_periods, to pass to `Schedule.set_prices`.
    `reduced_cost[v]`: an array of vessel v's least priced cost in an empty port, less its penalty.
    It is negative if the vessel is worth the capacity it takes, and inf if it cannot be served.
    """

    bound: float
    tug: Floats
    berth: Floats
    reduced_cost: Floats


class Point(NamedTuple):
    """The relaxation's answer at one set of prices."""

    bound: float
    price: Floats  # by period and resource
    plan_cost: Floats  # by vessel
    excess: Floats  # by period and resource: use less capacity


def find_prices(tables: Tables, rounds: int, seconds: float | None = None) -> Prices:
    """Without `seconds`, the result does not depend on the clock."""
    began, layout = time.perf_counter(), layout_of(tables)
    steps = affordable_steps(tables, layout, COARSE_STEPS)
    if not steps or work_of(tables, layout, steps) > MAX_ROUND_WORK:
        return free_prices(tables)
    left = None if seconds is None else seconds - (time.perf_counter() - began)
    return _public(tables, layout, ascend(tables, layout, steps, rounds, left))


def free_prices(tables: Tables) -> Prices:
    """Zero prices, for an instance too large to relax: no gaps, and the cheapest tug for all."""
    ships = tables.vessels
    towing = tables.tow_time.sum(axis=1)
    cost = ships["waiting"] * (towing + ships["stay"]) + tables.tugs["cost"].min() * towing
    cost[ships["latest"] < ships["earliest"]] = np.inf
    return Prices(
        bound=float(np.minimum(cost, ships["penalty"]).sum()) * (1 - _ROUNDING),
        tug=np.zeros((tables.periods, len(tables.tugs))),
        berth=np.zeros((tables.periods, len(tables.berth_id))),
        reduced_cost=cost - ships["penalty"],
    )


def ascend(
    tables: Tables, layout: Layout, steps: int, rounds: int, seconds: float | None = None
) -> Point:
    """The best point of a subgradient ascent whose steps shrink as its allowance runs out."""
    began = time.perf_counter()
    model, capacity = relaxation_of(tables, layout, steps), capacities(tables, layout)
    point = best = evaluate(model, capacity, np.zeros((tables.periods, len(capacity))))
    gain = np.maximum(tables.vessels["penalty"] - point.plan_cost, 0).sum()
    typical = gain / max((point.excess + capacity).sum(), 1)
    direction = np.zeros_like(point.price)
    for done in range(rounds):
        progress = done / rounds
        if seconds is not None:
            progress = max(progress, (time.perf_counter() - began) / max(seconds, _ROUNDING))
        if progress >= 1:
            break
        memory = min(_MEMORY, done / (done + _SETTLING))
        direction += (1 - memory) * (point.excess / np.sqrt(capacity) - direction)
        step = _FIRST_STEP / (1 + done / _HALVING) * _LAST_SHARE ** (progress * progress)
        move = step * (point.price + _FLOOR * typical) * np.clip(direction, -3, 3)
        point = evaluate(model, capacity, np.maximum(point.price + move, 0))
        if point.bound > best.bound:
            best = point
    return best


def evaluate(model: Relaxation, capacity: Floats, price: Floats) -> Point:
    sums = running_sums(price)
    plan_cost, use = np.empty(len(model.vessels)), np.zeros_like(sums)
    relax(model, sums, plan_cost, use)
    paid = float(np.minimum(plan_cost, model.vessels["penalty"]).sum())
    worth = float((sums[-1] * capacity).sum())
    bound = paid - worth - _ROUNDING * (paid + worth)
    return Point(bound, price, plan_cost, np.cumsum(use[:-1], axis=0) - capacity)


def _public(tables: Tables, layout: Layout, point: Point) -> Prices:
    berth_class = np.searchsorted(layout.class_start, tables.berth_rank, side="right") - 1
    return Prices(
        bound=point.bound,
        tug=point.price[:, tables.tug_rank],
        berth=point.price[:, len(tables.tugs) + berth_class],
        reduced_cost=point.plan_cost - tables.vessels["penalty"],
    )
