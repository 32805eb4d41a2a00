"""The look that all schedule pictures share."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

from matplotlib import colormaps
from matplotlib.figure import Figure

from evoheur.problems.evaluation import Evaluation

if TYPE_CHECKING:
    from matplotlib.axes import Axes

VIOLATION = "#d40000"
MUTED = "#9aa3ad"
INK = "#30363d"
_FILLS = [colormaps["tab20"](i) for i in range(20) if i not in (6, 7, 14, 15)]  # no red or grey


class Spot(NamedTuple):
    panel: "Axes"
    x: float
    y: float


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


def caption(panel: "Axes", x: float, y: float, text: object, size: float = 7, **more: Any) -> None:
    """Small text, centred on a bar or a point."""
    panel.text(x, y, str(text), ha="center", va="center", size=size, **more)


def legend_below(figure: Figure, handles: list[Any], **more: Any) -> None:
    figure.legend(
        handles=handles, loc="outside lower center", ncols=len(handles), frameon=False, **more
    )


def rules_by_spot(broken: Iterable[tuple[Spot, str]]) -> dict[Spot, str]:
    """Rules that break at the same spot share one name."""
    rules: dict[Spot, set[str]] = {}
    for spot, rule in broken:
        rules.setdefault(spot, set()).add(rule)
    return {spot: ", ".join(sorted(names)) for spot, names in rules.items()}


def mark_all(
    broken: Iterable[tuple[Spot, str]], most_named: int, most_marked: int | None = None
) -> None:
    """Past `most_named` spots none is named, since the names would hide the schedule."""
    names = rules_by_spot(broken)
    for spot in list(names)[:most_marked]:
        mark(*spot, names[spot], label=len(names) <= most_named)


def mark(panel: "Axes", x: float, y: float, rule: str, *, label: bool = True) -> None:
    """Mark a violation where it occurs."""
    panel.plot(x, y, "X", color=VIOLATION, markeredgecolor="white", markersize=11, gid=rule)
    if label:
        box = {"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 1}
        panel.annotate(
            rule, (x, y), (7, 4), textcoords="offset points", color=VIOLATION, size=8, bbox=box
        )
