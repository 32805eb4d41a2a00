"""Intervals and tests on one number per instance."""

import math
from collections.abc import Mapping, Sequence
from statistics import fmean, stdev
from typing import TypeVar

from scipy import stats

Key = TypeVar("Key")

CONFIDENCE = 0.95
_DECIMALS = 12  # beyond this, gaps differ only by the order of a sum


def same(first: float, second: float) -> bool:
    return round(first - second, _DECIMALS) == 0


def interval(gaps: Sequence[float]) -> tuple[float, float] | None:
    """Student's t interval for the mean, cut off at a gap of zero. One gap gives none."""
    if len(gaps) < 2:
        return None
    quantile = float(stats.t.ppf((1 + CONFIDENCE) / 2, len(gaps) - 1))
    mean, margin = fmean(gaps), quantile * stdev(gaps) / math.sqrt(len(gaps))
    return max(mean - margin, min(0.0, *gaps)), mean + margin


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
