"""The look that all schedule pictures share."""

from typing import TYPE_CHECKING

from matplotlib import colormaps
from matplotlib.figure import Figure

from evoheur.problems.evaluation import Evaluation

if TYPE_CHECKING:
    from matplotlib.axes import Axes

VIOLATION = "#d40000"
MUTED = "#9aa3ad"
_FILLS = [colormaps["tab20"](i) for i in range(20) if i not in (6, 7, 14, 15)]  # no red or grey


def fill(index: int) -> tuple[float, float, float, float]:
    """A colour for one vessel, the same in every panel."""
    return _FILLS[index % len(_FILLS)]


def panels(evaluation: Evaluation, *heights: float) -> tuple[Figure, list["Axes"]]:
    """Stacked panels, with heights in inches, on one time axis and titled with the verdict."""
    figure = Figure(figsize=(11, sum(heights) + 1), layout="constrained")
    axes = figure.subplots(len(heights), 1, sharex=True, squeeze=False, height_ratios=heights)
    if evaluation.feasible:
        figure.suptitle(f"Feasible, cost {evaluation.objective:,.2f}".removesuffix(".00"))
    else:
        rules = ", ".join(sorted({violation.rule for violation in evaluation.violations}))
        count = len(evaluation.violations)
        figure.suptitle(f"Infeasible, {count} marked ✕: {rules}", color=VIOLATION)
    for panel in axes[:, 0]:
        panel.spines[["top", "right"]].set_visible(False)
        panel.grid(axis="x", alpha=0.25)
        panel.set_axisbelow(True)
    return figure, list(axes[:, 0])


def mark(panel: "Axes", x: float, y: float, rule: str, *, label: bool = True) -> None:
    """Mark a violation where it occurs."""
    panel.plot(x, y, "X", color=VIOLATION, markeredgecolor="white", markersize=11, gid=rule)
    if label:
        box = {"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 1}
        panel.annotate(
            rule, (x, y), (7, 4), textcoords="offset points", color=VIOLATION, size=8, bbox=box
        )
