"""A function task: online bin packing, as FunSearch set it (Romera-Paredes et al. 2024).

evoheur score baseline:best_fit --problem examples/online_bin_packing.py
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from evoheur import InputError, Malformed, Problem

CAPACITY = 100
STATEMENT = """\
Items arrive one at a time, and each must go into a bin of capacity 100 before the next is seen.
Their sizes are whole numbers from 1 to 100. Use as few bins as you can.

`priority(item, bins)` gets the item's size, and a NumPy array of the room left in each bin that it
fits, in a fixed order. Empty bins are included: there are as many bins as items. It returns an
array with a score for each of them. The highest takes the item, and the first wins a tie."""

FIRST_FIT = '''\
"""The first bin that has room."""
import numpy as np

def priority(item, bins):
    return -np.arange(len(bins))
'''
BEST_FIT = '''\
"""The bin that the item fills best."""

def priority(item, bins):
    return -abs(bins - 1.0 * item)
'''


class OnlineBinPacking(Problem[dict[str, Any]]):
    name = "online_bin_packing"
    statement = STATEMENT
    function = "priority(item, bins)"
    suites = {"train": ("5000",) * 5, "test": ("5000",) * 5}  # noqa: RUF012
    starters = ("best_fit",)

    def generate(self, size: str, seed: int) -> dict[str, Any]:
        if not size.isdecimal() or not 0 < int(size) <= 100_000:
            raise InputError(f"a size is a number of items, up to 100000, not {size!r}")
        sizes = 45 * np.random.default_rng(seed).weibull(3, int(size))
        return {"items": np.clip(sizes.round(), 1, CAPACITY).astype(int).tolist()}

    def evaluate(self, instance: dict[str, Any], priority: Callable[..., Any]) -> float:
        """The skeleton. It runs outside the sandbox, and so the items stay there."""
        room = np.full(len(instance["items"]), CAPACITY)
        for item in instance["items"]:
            fitting = np.flatnonzero(room >= item)
            scores = priority(item, room[fitting])
            room[fitting[_highest(scores, len(fitting))]] -= item
        return int((room < CAPACITY).sum())

    def bound(self, instance: dict[str, Any]) -> float:
        return -(-sum(instance["items"]) // CAPACITY)

    def baselines(self) -> dict[str, str]:
        return {"first_fit": FIRST_FIT, "best_fit": BEST_FIT}


def _highest(scores: Any, count: int) -> int:
    try:
        scores = np.asarray(scores, float)
    except (TypeError, ValueError, OverflowError):
        raise Malformed("priority must return numbers") from None
    if scores.shape != (count,):
        raise Malformed(f"priority must return {count} scores, not the shape {scores.shape}")
    return int(scores.argmax())


PROBLEM = OnlineBinPacking()
