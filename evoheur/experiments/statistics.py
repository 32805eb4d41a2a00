"""Intervals and tests on one number for each instance, or for each run."""

import math
from collections.abc import Mapping, Sequence
from statistics import fmean, stdev, variance
from typing import TypeVar

from scipy import stats

Key = TypeVar("Key")

CONFIDENCE = 0.95
_DECIMALS = 12  # beyond this, gaps differ only by the order of a sum


def same(first: float, second: float) -> bool:
    return round(first - second, _DECIMALS) == 0


def interval(gaps: Sequence[float]) -> tuple[float, float] | None:
    """Student's t interval for the mean, cut off at a gap of zero. One gap gives none."""
    ends = t_interval(gaps)
    return ends and (max(ends[0], min(0.0, *gaps)), ends[1])


def t_interval(values: Sequence[float]) -> tuple[float, float] | None:
    if len(values) < 2:
        return None
    return _around(fmean(values), stdev(values) / math.sqrt(len(values)), len(values) - 1)


def welch(first: Sequence[float], second: Sequence[float]) -> tuple[float, float, float] | None:
    """Welch's two-sided p, and the interval for the first mean less the second.

    There is none with a single value on either side, or with no spread on both.
    """
    if min(len(first), len(second)) < 2:
        return None
    samples = [(variance(values) / len(values), len(values)) for values in (first, second)]
    error = math.sqrt(sum(part for part, _ in samples))
    if error <= 10**-_DECIMALS * max(map(abs, [*first, *second])):
        return None
    freedom = 1 / sum((part / error**2) ** 2 / (count - 1) for part, count in samples)
    difference = fmean(first) - fmean(second)
    p = 2 * float(stats.t.sf(abs(difference) / error, freedom))
    return p, *_around(difference, error, freedom)


def _around(centre: float, error: float, freedom: float) -> tuple[float, float]:
    margin = error * float(stats.t.ppf((1 + CONFIDENCE) / 2, freedom))
    return centre - margin, centre + margin


def paired_p(first: Sequence[float], second: Sequence[float]) -> float | None:
    """Wilcoxon's two-sided signed-rank test, without the equal pairs. One pair gives none."""
    if len(first) < 2:
        return None
    differences = [round(a - b, _DECIMALS) for a, b in zip(first, second, strict=True)]
    unequal = [difference for difference in differences if difference]
    return float(stats.wilcoxon(unequal).pvalue) if len(unequal) > 1 else 1.0


def holm(p_values: Mapping[Key, float]) -> dict[Key, float]:
    """Holm's step-down adjustment, which holds however the tests depend on each other."""
    adjusted, highest = {}, 0.0
    for rank, (key, p) in enumerate(sorted(p_values.items(), key=lambda item: item[1])):
        adjusted[key] = highest = max(highest, min(1.0, (len(p_values) - rank) * p))
    return adjusted


def instances_needed(tests: int) -> int:
    """The fewest with which an adjusted p-value can be significant: n give at best 2 ÷ 2ⁿ."""
    return math.floor(math.log2(2 * tests / (1 - CONFIDENCE))) + 1
