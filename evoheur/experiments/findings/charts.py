"""Charts of an experiment: convergence, and each run's test score."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, cast

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, MaxNLocator

from evoheur.experiments.findings.arms import ArmResult, Findings, Readings
from evoheur.experiments.findings.convergence import band, by_training
from evoheur.experiments.findings.runs import AXES, Scale, Trace
from evoheur.reporting import figures
from evoheur.reporting.figures import SERIES, Image
from evoheur.reporting.score_scale import STRETCHED, label_scores, stretch

_AXIS_LABELS = {"drafts": "Drafts", "tokens": "Tokens", "seconds": "Seconds of search"}
_TITLES = {"drafts": "by drafts", "tokens": "by tokens", "seconds": "by time"}
_DASHES = ("-", "--", ":", "-.")


@dataclass(frozen=True)
class Chart:
    name: str
    """For its file."""
    image: Image
    axes: Axes

    @property
    def figure(self) -> Figure:
        return cast(Figure, self.axes.figure)


def convergence(readings: Readings, *, bands: bool = True) -> Iterator[Chart]:
    """Without `bands`, each run has a line of its own, as far as it has got."""
    groups = by_training(readings)
    for number, (scale, arms) in enumerate(groups.items(), 1):
        for axis in AXES:
            axes = figures.blank(_AXIS_LABELS[axis], "")
            values: list[float] = []
            for arm in arms:
                counted = [r for r in readings[arm] if r.is_finished or (r.traces and not bands)]
                traces = [r.traces[axis] for r in counted if axis != "tokens" or r.result.tokens]
                draw = _band if bands else _lines
                values += draw(axes, traces, figures.label(arm), _style(list(readings).index(arm)))
            if values:
                name = f"by-{axis}" + f"-{number}" * (len(groups) > 1)
                yield Chart(name, _finished(axes, axis, scale, values), axes)


def scores(findings: Findings) -> Iterator[Chart]:
    for group, meaning in findings.meanings.items():
        if arms := [arm for arm in findings.arms if arm.group == group and arm.scores]:
            axes = figures.blank("Test score", "", height=1.2 + 0.4 * len(arms))
            for row, arm in enumerate(arms):
                _scores(axes, row, arm, _style(findings.arms.index(arm))["color"])
            axes.set_yticks(range(len(arms)), [figures.label(arm.arm) for arm in arms])
            axes.set_ylim(len(arms) - 0.4, -0.6)
            axes.xaxis.set_major_locator(MaxNLocator(5))
            caption = f"Each dot is a run: {meaning}. Bars are the means, with 95% intervals."
            name = "scores" + f"-{group}" * (len(findings.meanings) > 1)
            yield Chart(name, figures.chart(axes, arms[0].problem, caption), axes)


def _scores(axes: Axes, row: int, arm: ArmResult, colour: str) -> None:
    axes.plot(arm.scores, [row - 0.15] * len(arm.scores), "o", color=colour, alpha=0.6)
    axes.plot([arm.mean or 0], [row + 0.15], "|", color=colour, markersize=12, markeredgewidth=2)
    if arm.ci_low is not None and arm.ci_high is not None:
        axes.plot([arm.ci_low, arm.ci_high], [row + 0.15] * 2, color=colour)


def _style(index: int) -> dict[str, Any]:
    lap, place = divmod(index, len(SERIES))
    return {"color": SERIES[place], "linestyle": _DASHES[lap % len(_DASHES)]}


def _band(axes: Axes, traces: Sequence[Trace], name: str, style: dict[str, Any]) -> list[float]:
    points = band(traces)
    places, means = [point.at for point in points], [point.mean for point in points]
    low, high = ([point.mean + side * point.sd for point in points] for side in (-1, 1))
    if points:
        axes.step(places, means, where="post", label=name, marker="o", markevery=[-1], **style)
        axes.fill_between(places, low, high, step="post", color=style["color"], alpha=0.15, lw=0)
    return [*low, *means, *high]


def _lines(axes: Axes, traces: Sequence[Trace], name: str, style: dict[str, Any]) -> list[float]:
    values: list[float] = []
    for points in filter(None, (band([trace]) for trace in traces)):
        places, means = [point.at for point in points], [point.mean for point in points]
        label = None if values else name
        axes.step(places, means, where="post", label=label, marker="o", markevery=[-1], **style)
        values += means
    return values


def _finished(axes: Axes, axis: str, scale: Scale, values: Sequence[float]) -> Image:
    is_stretched = stretch(axes, values)
    label_scores(axes, scale.measure)
    axes.set_xlim(left=0)
    if axis == "drafts":
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    elif axis == "tokens":
        axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    return figures.chart(axes, f"{scale.problem}, {_TITLES[axis]}", STRETCHED * is_stretched)
