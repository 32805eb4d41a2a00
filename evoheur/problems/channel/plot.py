"""A schedule as three panels: each movement's day, the channel, and the tugs."""

from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from evoheur.problems.channel.evaluator import port_of
from evoheur.problems.channel.guest.port import NEVER, Port, tugs_of
from evoheur.problems.channel.guest.rules import Schedule, check
from evoheur.problems.channel.guest.verdict import evaluate, read_schedule
from evoheur.problems.channel.instance import ChannelInstance
from evoheur.problems.drawing import MUTED, Spot, caption, fill, mark_all, panels
from evoheur.problems.evaluation import Evaluation, Violation

ENTRANCE, BREAKWATER = 0, 1
TIDE_FILL = "#d6ecfa"
MAX_LABELLED_MOVEMENTS = 60
MAX_LABELLED_MARKS = 12


def plot(instance: ChannelInstance, solution: object) -> Figure:
    port = port_of(instance)
    schedule, evaluation = read_schedule(port, solution), evaluate(port, solution)
    order = (schedule.start + port.to_entrance).argsort(kind="stable").tolist()
    heights = min(0.5 + 0.16 * len(order), 9), 1.5, min(0.4 + 0.35 * port.num_tugs, 7)
    figure, (movements, channel, tugs) = panels(evaluation, *heights)
    labelled = len(order) <= MAX_LABELLED_MOVEMENTS
    _draw_movements(movements, port, schedule, order, labelled)
    _draw_channel(channel, port, schedule, labelled)
    _draw_tugs(tugs, port, schedule, order, labelled)
    rows = {int(port.ids[i]): row for row, i in enumerate(order)}
    _mark_violations(evaluation, rows, movements, channel, tugs)
    return figure


def _draw_movements(
    panel: Axes, port: Port, schedule: Schedule, order: list[int], labelled: bool
) -> None:
    waiting, _ = check(port, schedule)
    panel.use_sticky_edges = False
    for row, i in enumerate(order):
        start, opens, closes = schedule.start[i], port.tide_opens[i], port.tide_closes[i]
        if closes != NEVER:
            panel.barh(row, closes - opens, 1, opens, color=TIDE_FILL)
        if waiting[i] > 0:
            panel.barh(row, waiting[i], 0.25, start - waiting[i], color=MUTED)
        panel.barh(row, port.duration[i], 0.7, start, color=fill(i))
    names = [f"{port.ids[i]} {'in' if port.inbound[i] else 'out'}" for i in order if labelled]
    panel.set_yticks(range(len(names)), names, size=8)
    panel.set(ylabel="Movement", ylim=(len(order), -1))
    key = [
        Line2D([], [], color=MUTED, linewidth=3, label="waiting"),
        Patch(color=TIDE_FILL, label="tide window"),
    ]
    panel.legend(handles=key, loc="upper right", frameon=False, fontsize=8)


def _draw_channel(panel: Axes, port: Port, schedule: Schedule, labelled: bool) -> None:
    """Inbound lines rise and outbound lines fall. Two that cross have met in the channel."""
    for i, start in enumerate(schedule.start):
        times = start + port.to_entrance[i], start + port.to_breakwater[i]
        panel.plot(times, (ENTRANCE, BREAKWATER), color=fill(i), linewidth=2)
        if labelled:
            x, y = (times[1], BREAKWATER + 0.13) if port.inbound[i] else (times[0], ENTRANCE - 0.15)
            caption(panel, x, y, port.ids[i])
    panel.set_yticks((ENTRANCE, BREAKWATER), ("entrance", "breakwater"), size=8)
    panel.set(ylabel="Channel", ylim=(ENTRANCE - 0.3, BREAKWATER + 0.3))
    panel.grid(axis="y", alpha=0.5)


def _draw_tugs(
    panel: Axes, port: Port, schedule: Schedule, order: list[int], labelled: bool
) -> None:
    panel.use_sticky_edges = False
    begin, end = schedule.start + port.to_tugs, schedule.start + port.duration
    fleet = range(1, port.num_tugs + 1)
    for tug in fleet:
        jobs = [i for i in order if tug in tugs_of(schedule.crew[i])]
        spans = [(begin[i], end[i] - begin[i]) for i in jobs]
        panel.broken_barh(spans, (tug - 0.35, 0.7), facecolors=[fill(i) for i in jobs], alpha=0.85)
        repositions = [(end[i], port.reposition(i, j)) for i, j in pairwise(jobs)]
        panel.broken_barh(repositions, (tug - 0.1, 0.2), facecolors=MUTED)
        if labelled:
            for i in jobs:
                caption(panel, (begin[i] + end[i]) / 2, tug, port.ids[i])
    panel.set_yticks(fleet, map(str, fleet), size=8)
    panel.set(ylabel="Tug", ylim=(port.num_tugs + 0.6, 0.4))
    panel.set_xlabel("Minutes (grey after a tug's job: repositioning)")


def _mark_violations(
    evaluation: Evaluation, rows: dict[int, int], movements: Axes, channel: Axes, tugs: Axes
) -> None:
    def spot(violation: Violation) -> Spot:
        where = violation.where
        panel, y = {
            "entrance_gap": (channel, ENTRANCE),
            "breakwater_gap": (channel, BREAKWATER),
            "tug_busy": (tugs, where.get("tug", 0)),
        }.get(violation.rule, (movements, rows[where["movement"]]))
        return Spot(panel, where["time"], y)

    mark_all(((spot(v), v.rule) for v in evaluation.violations), MAX_LABELLED_MARKS)
