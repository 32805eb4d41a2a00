"""A score axis on which both a poor first draft and a small late gain can be seen."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from evoheur.scoring.measure import Measure

STRETCHED = "The scale is stretched near the best score."
_TICKS = 7
_MOST_EVEN_SPAN = 20
_MOST_STRETCH = 1000


def label_scores(axes: Axes, measure: Measure) -> None:
    """Charts are drawn from the scores that rank. This labels them in the user's units."""
    axes.set_ylabel(f"Training score ({measure.better})")
    if measure.is_converted:
        axes.yaxis.set_major_formatter(lambda score, _: f"{measure.shown(score):,.10g}")
    if measure.higher:
        axes.invert_yaxis()


def stretch(axes: Axes, values: Sequence[float]) -> bool:
    """Even over the best quarter of the values and logarithmic above, if they are that uneven."""
    low = min(values)
    excess = sorted(value - low for value in values if value > low)
    if not excess:
        return False
    span = excess[-1]
    unit = max(excess[len(excess) // 4], span / _MOST_STRETCH)
    if span <= _MOST_EVEN_SPAN * unit:
        return False
    scale = (lambda y: np.arcsinh((y - low) / unit), lambda z: low + unit * np.sinh(z))
    axes.set_yscale("function", functions=scale)
    height = math.asinh(span / unit)
    marks = low + unit * np.sinh(np.linspace(0, height, _TICKS))
    gaps = np.diff(marks)
    digits = [-math.floor(math.log10(gap / 2)) for gap in (gaps[0], *gaps)]
    ticks = [round(float(mark), n) for mark, n in zip(marks, digits, strict=True)]
    axes.set_yticks(ticks, [f"{tick:.10g}" for tick in ticks])
    axes.set_ylim(low - unit * math.sinh(0.06 * height), low + unit * math.sinh(1.05 * height))
    return True
