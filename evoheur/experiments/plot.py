"""Quality against time, for heuristics that were compared."""

import warnings
from itertools import cycle
from pathlib import Path
from typing import Any

from matplotlib import colormaps, rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import PercentFormatter

from evoheur.experiments.comparison import Comparison, Row
from evoheur.experiments.labels import labels, shortened

# Names are never read as TeX, and stay selectable text in SVG and PDF.
_STYLE: dict[Any, Any] = {
    "text.parse_math": False,
    "text.usetex": False,
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
}
_MARKERS = "osD^vPX"


def save_comparison_plot(comparison: Comparison, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        _draw(comparison).savefig(path, dpi=150)


def _draw(comparison: Comparison) -> Figure:
    names = list(dict.fromkeys(row.heuristic for row in comparison.summary))
    limits = sorted({row.time_limit for row in comparison.summary})
    figure = Figure(figsize=(9, max(5, 0.25 * len(names) + 1)), layout="constrained")
    axes = figure.subplots()
    handles, legend, short = [], [], labels(names)
    # Series stand a little apart, so that their intervals do not hide each other.
    step = max(limits[-1] / limits[0], 2) ** (min(0.012, 0.1 / len(names)))
    for index, (name, marker) in enumerate(zip(names, cycle(_MARKERS))):
        rows = [row for row in comparison.summary if row.heuristic == name]
        shift = step ** (index - (len(names) - 1) / 2)
        handles.append(_series(axes, rows, shift, marker, colormaps["tab10"](index % 10)))
        never = all(row.mean_gap is None for row in rows)
        legend.append(_printable(short[name]) + " (never feasible)" * never)
    figure.legend(handles, legend, loc="outside right upper", frameon=False)
    _label_axes(axes, comparison, limits)
    if all(row.mean_gap is None for row in comparison.summary):
        axes.set_yticks([])
        axes.text(0.5, 0.5, "No answer was feasible", ha="center", transform=axes.transAxes)
    return figure


def _series(
    axes: Axes, rows: list[Row], shift: float, marker: str, colour: tuple[float, ...]
) -> Line2D:
    points = [(row, row.mean_gap) for row in rows if row.mean_gap is not None]
    below = [0 if row.ci_low is None else max(0, gap - row.ci_low) for row, gap in points]
    above = [0 if row.ci_high is None else max(0, row.ci_high - gap) for row, gap in points]
    times, gaps = [row.time_limit * shift for row, _ in points], [gap for _, gap in points]
    drawn = axes.errorbar(
        times, gaps, [below, above], marker=marker, color=colour, capsize=3, elinewidth=1
    )
    for row, gap in points:
        if row.feasibility_rate < 1:
            place = (row.time_limit * shift, gap)
            failed = f"{round((1 - row.feasibility_rate) * row.runs)} of {row.runs} failed"
            axes.plot(*place, marker=marker, color=colour, markerfacecolor="white", zorder=3)
            axes.annotate(failed, place, (7, 5), textcoords="offset points", color=colour, size=8)
    return drawn.lines[0]


def _label_axes(axes: Axes, comparison: Comparison, limits: list[float]) -> None:
    target = comparison.target
    bars = ", with 95% interval" if len(comparison.instances) > 1 else ""
    axes.set_xscale("log")
    axes.set_xlim(limits[0] / 1.5, limits[-1] * 1.5)
    axes.set_xticks(limits, [f"{limit:g}" for limit in limits])
    axes.minorticks_off()
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.set(xlabel="Time limit (seconds)", ylabel=f"Mean gap to the {target}{bars}")
    facts = [f"{len(comparison.instances)} instance(s) × {len(comparison.seeds)} seed(s)"]
    facts += [f"sandbox {comparison.sandbox}", *map(" ".join, comparison.variant.items())]
    title = f"{_label(comparison.problem)}\n{'; '.join(map(_label, facts))}"
    axes.set_title(title, loc="left", size=10)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(axis="y", alpha=0.25)


def _label(text: str) -> str:
    return _printable(shortened(text))


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else "?" for letter in text)
