"""A schedule as timelines of berths and tugs, above the vessels left unserved."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from evoheur.problems.drawing import (
    MUTED,
    VIOLATION,
    Spot,
    caption,
    fill,
    mark,
    panels,
    rules_by_spot,
)
from evoheur.problems.evaluation import Violation
from evoheur.problems.psp.guest.checks import Port
from evoheur.problems.psp.guest.solution import UNSERVED, Answer
from evoheur.problems.psp.guest.verdict import Evaluator
from evoheur.problems.psp.instance import Instance

_ROW_INCHES = 0.2
_MOST_PANEL_INCHES = (5.0, 6.0, 2.0)
_MOST_ROW_LABELS = 30
_MOST_BAR_LABELS = 150
_MOST_NAMED_MARKS = 20


class Bar(NamedTuple):
    row: int
    start: int
    length: int
    vessel: int


def plot(instance: Instance, solution: object) -> Figure:
    """Raises `Malformed` if `solution` is no solution at all."""
    evaluator = Evaluator(dict(instance))
    evaluation = evaluator.evaluate(solution)
    port, answer = evaluator.port, evaluator.reader.read(solution)
    stays, unserved = _stays(port, answer), _unserved(port, answer)
    tows, preparations = _jobs(port, answer)
    rows = len(port.capacity), len(port.power), 1 + max((bar.row for bar in unserved), default=0)
    heights = np.clip(_ROW_INCHES * np.array(rows), 1.0, _MOST_PANEL_INCHES).tolist()
    figure, (berths, tugs, waiting) = panels(evaluation, *(height + 0.3 for height in heights))
    span = _span(port.periods, [*stays, *tows, *preparations, *unserved])

    _draw_bars(tugs, preparations, [to_rgba(MUTED, 0.35)] * len(preparations))
    for panel, bars, count, height in zip(
        (berths, tugs, waiting), (stays, tows, unserved), rows, heights, strict=True
    ):
        _draw_bars(panel, bars, [to_rgba(fill(bar.vessel), 0.7) for bar in bars])
        roomy = height / count >= 0.12 and span[1] - span[0] <= 60
        if roomy and len(bars) <= _MOST_BAR_LABELS:
            _label_bars(panel, bars, span)
        panel.set(xlim=span, ylim=(count - 0.4, -0.6))
        panel.axvline(port.periods, color="black", linewidth=0.8, linestyle="--")

    _title(berths, f"Berths (capacity): {len(stays)} of {len(port.size)} vessels served")
    _title(tugs, "Tugs (horsepower): tows, with preparation in grey")
    _title(waiting, f"Unserved vessels, stacked at their ETA: {len(unserved)}")
    _label_rows(berths, instance.berth_capacities)
    _label_rows(tugs, instance.tugboat_horsepower)
    waiting.set(ylim=(-0.6, rows[2] - 0.4), yticks=[])
    waiting.set_xlabel(f"Period (dashed: T = {port.periods}, rule “{instance.horizon_rule}”)")
    waiting.xaxis.set_major_locator(MaxNLocator(13, integer=True))
    for panel, resource in ((berths, "berth"), (tugs, "tug")):
        _mark_all(panel, [v for v in evaluation.violations if resource in v.where], resource, span)
    return figure


def _stays(port: Port, answer: Answer) -> list[Bar]:
    served = np.flatnonzero(answer.berth != UNSERVED).tolist()
    return [Bar(answer.berth[i], answer.berthing[i], port.stay[i], i) for i in served]


def _jobs(port: Port, answer: Answer) -> tuple[list[Bar], list[Bar]]:
    """Tows, and the preparation after each."""
    tows, preparations = [], []
    for tow, length in enumerate(port.tow_time.tolist()):
        outbound, vessel = divmod(tow, len(port.size))
        preparation = port.preparation_out if outbound else port.preparation_in
        for job in range(answer.first_job[tow], answer.first_job[tow + 1]):
            tug, start = answer.tug[job], answer.start[job]
            tows.append(Bar(tug, start, length, vessel))
            preparations.append(Bar(tug, start + length, preparation, vessel))
    return tows, preparations


def _unserved(port: Port, answer: Answer) -> list[Bar]:
    stacked: Counter[int] = Counter()
    bars = []
    for vessel in np.flatnonzero(answer.berth == UNSERVED).tolist():
        eta = int(port.eta[vessel])
        bars.append(Bar(stacked[eta], eta, 1, vessel))
        stacked[eta] += 1
    return bars


def _span(periods: int, bars: list[Bar]) -> tuple[float, float]:
    """The periods shown. A wild time must not squeeze the horizon into a sliver."""
    margin = max(8, periods // 4)
    edges = [0, periods, *(edge for bar in bars for edge in (bar.start, bar.start + bar.length))]
    near = [edge for edge in edges if -margin <= edge <= periods + margin]
    return min(near) - 0.5, max(near) + 1.5


def _draw_bars(panel: Axes, bars: list[Bar], colours: Sequence[tuple[float, ...]]) -> None:
    row, start, length, _ = np.array(bars, float).reshape(-1, len(Bar._fields)).T
    x = np.stack([start, start, start + length, start + length], axis=1)
    y = row[:, None] + [-0.42, 0.42, 0.42, -0.42]
    edge = 0.5 if len(bars) <= 2000 else 0
    shapes = PolyCollection(
        list(np.stack([x, y], axis=2)), facecolors=colours, edgecolors="white", linewidths=edge
    )
    panel.add_collection(shapes, autolim=False)


def _label_bars(panel: Axes, bars: list[Bar], span: tuple[float, float]) -> None:
    for bar in bars:
        middle = bar.start + bar.length / 2
        if span[0] < middle < span[1]:
            caption(panel, middle, bar.row, bar.vessel, size=6.5, in_layout=False)


def _label_rows(panel: Axes, values: list[int]) -> None:
    rows = range(0, len(values), -(-len(values) // _MOST_ROW_LABELS))
    panel.set_yticks(rows, [f"{row} ({values[row]})" for row in rows], size=7)


def _title(panel: Axes, text: str) -> None:
    panel.set_title(text, loc="left", size=10)


def _mark_all(
    panel: Axes, violations: list[Violation], resource: str, span: tuple[float, float]
) -> None:
    """A violation outside the periods shown is marked at the nearer edge."""

    def spot(violation: Violation) -> Spot:
        period = min(max(violation.where["period"], span[0] + 0.5), span[1] - 0.5)
        return Spot(panel, period, violation.where[resource])

    names = rules_by_spot((spot(v), v.rule) for v in violations)
    spots = list(names)
    for named in spots[:_MOST_NAMED_MARKS]:
        mark(*named, names[named])
    if rest := [(x, y) for _, x, y in spots[_MOST_NAMED_MARKS:]]:
        panel.plot(*np.transpose(rest), "X", color=VIOLATION, markeredgecolor="white", markersize=8)
