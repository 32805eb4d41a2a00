# Exported by evoheur: candidate 19, ok.
# Made by nudge from 14.
# From the run psp-mutation: an offline mutation, made with no model.
# Problem psp, --tools fast.
# Training score 1.11977 at 2 s.

"""Ruin and recreate with simulated annealing, in plain Python on the fast toolkit."""
import math
import random
import time
from typing import Any
PARAMETERS = {'PRICING_SHARE': (0.0, 0.5), 'PRICE_WEIGHT': (0.0, 1.0), 'MOST_REMOVED': (2, 12), 'MOST_ADDED': (1, 10), 'START_HEAT': (0.005, 0.3), 'END_HEAT': (0.0005, 0.05)}
PRICING_SHARE = 0.0977
PRICE_WEIGHT = 0.5
MOST_REMOVED = 6
MOST_ADDED = 4
START_HEAT = 0.05
END_HEAT = 0.005

def some(vessels: list[int], most: int) -> list[int]:
    return random.sample(vessels, min(len(vessels), random.randint(1, most)))

def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> Any:
    began, allowed = (time.perf_counter(), 0.95 * time_limit_s)
    schedule = tools['new_schedule']()
    mean_penalty = schedule.total_cost() / instance['vessel_num']
    prices = tools['compute_prices'](seconds=PRICING_SHARE * time_limit_s)
    schedule.set_prices(prices.tug, prices.berth)
    schedule.reinsert([], prices.reduced_cost.argsort(), PRICE_WEIGHT)
    schedule.commit()
    best = schedule.copy()
    while (progress := ((time.perf_counter() - began) / allowed)) < 1:
        period = random.randint(0, instance['time_periods'])
        removed = some(schedule.active(period, period, tows_only=True), MOST_REMOVED)
        inserted = removed + some(schedule.waiting(period - 1, period + 1), MOST_ADDED)
        random.shuffle(inserted)
        change = schedule.reinsert(removed, inserted, PRICE_WEIGHT * random.uniform(1.66, 1.69))
        heat = mean_penalty * START_HEAT * (END_HEAT / START_HEAT) ** progress
        if change > -heat * math.log(1 - random.random()):
            schedule.undo()
            continue
        schedule.commit()
        if change < 0 and schedule.total_cost() < best.total_cost():
            best = schedule.copy()
    return best
