"""A schedule drawn twice: by terminal, with closures, and by vessel, with sailing."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from evoheur.problems.drawing import INK, MUTED, Spot, caption, fill, legend_below, mark_all, panels
from evoheur.problems.evaluation import Evaluation, Violation
from evoheur.problems.feeder.guest.port import Ints, Port, port_of, starts_of
from evoheur.problems.feeder.guest.verdict import evaluate
from evoheur.problems.feeder.instance import Instance

BAR = 0.6
MAX_LABELLED_MARKS = 20
MAX_ROW_LABELS = 60
AT_TERMINAL = ("overlap", "closure")
CHARACTERS_ACROSS = 150


def plot(instance: Instance, solution: object) -> Figure:
    port = port_of(instance.model_dump())
    evaluation, start = evaluate(port, solution), starts_of(port, solution)
    terminals, vessels = list(range(1, len(port.travel))), port.vessels.id.tolist()
    heights = [min(0.5 + 0.35 * len(rows), 14) for rows in (terminals, vessels)]
    figure, (ashore, afloat) = panels(evaluation, *heights)
    _set_rows(ashore, "Terminal", terminals)
    _set_rows(afloat, "Vessel", vessels)
    _draw_closures(ashore, port)
    for vessel in range(len(vessels)):
        _draw_voyage(afloat, port, start, vessel)
    _draw_operations(ashore, afloat, port, start)
    _mark_violations(ashore, afloat, vessels, evaluation)
    afloat.set_xlabel("Time")
    _add_legend(figure)
    return figure


def _set_rows(panel: Axes, title: str, ids: list[int]) -> None:
    step = 1 + len(ids) // MAX_ROW_LABELS
    panel.set_yticks(range(0, len(ids), step), [str(key) for key in ids[::step]])
    panel.set_ylim(len(ids) - 0.4, -0.8)
    panel.set_ylabel(title)
    panel.use_sticky_edges = False


def _draw_closures(panel: Axes, port: Port) -> None:
    offset, begin, end = port.closures
    rows = np.repeat(np.arange(len(port.travel)) - 1, np.diff(offset))
    panel.barh(rows, end - begin, BAR + 0.2, begin, color="none", edgecolor=MUTED, hatch="////")


def _draw_voyage(panel: Axes, port: Port, start: Ints, vessel: int) -> None:
    """The vessel sails as soon as it is free, and waits off the next terminal."""
    ops, arrival = port.operations, port.vessels.arrival[vessel]
    route = sorted(np.flatnonzero(ops.vessel == vessel), key=lambda op: start[op])
    places = [0, *ops.terminal[route], 0]
    sets_off = np.array([arrival, *(start + ops.duration)[route]])
    lands = sets_off + port.travel[places[:-1], places[1:]]
    panel.hlines(vessel, arrival, lands.max(), MUTED, "dotted", zorder=1)
    panel.hlines([vessel] * len(lands), sets_off, lands, INK, zorder=1)
    panel.plot(arrival, vessel, ">", color=INK, markersize=5)
    panel.plot(port.vessels.latest_departure[vessel], vessel, "|", color=INK, markersize=12)


def _draw_operations(ashore: Axes, afloat: Axes, port: Port, start: Ints) -> None:
    ops = port.operations
    colours = [fill(vessel) for vessel in ops.vessel]
    views = ((ashore, ops.terminal - 1), (afloat, ops.vessel))
    for panel, rows in views:
        panel.barh(rows, ops.duration, BAR, start, color=colours, edgecolor="white", alpha=0.9)
    left, right = afloat.get_xlim()
    room = ops.duration * CHARACTERS_ACROSS / (right - left)
    for op, middle in enumerate(start + ops.duration / 2):
        vessel, terminal = port.vessels.id[ops.vessel[op]], ops.terminal[op]
        choices = [f"V{vessel}"], [f"T{terminal} {ops.containers[op]:+}", f"T{terminal}"]
        for (panel, rows), texts in zip(views, choices, strict=True):
            if fitting := [text for text in texts if len(text) <= room[op]]:
                caption(panel, middle, rows[op], fitting[0])


def _mark_violations(
    ashore: Axes, afloat: Axes, vessels: list[int], evaluation: Evaluation
) -> None:
    def spot(violation: Violation) -> Spot:
        where, time = violation.where, violation.where["time"]
        if violation.rule in AT_TERMINAL:
            row = where["terminal"] - 1
            return Spot(ashore, max(time, where.get("closes", time)), row - BAR / 2)
        return Spot(afloat, time, vessels.index(where["vessel"]) - BAR / 2)

    mark_all(((spot(v), v.rule) for v in evaluation.violations), MAX_LABELLED_MARKS)


def _add_legend(figure: Figure) -> None:
    handles = [
        Patch(facecolor="none", edgecolor=MUTED, hatch="////", label="closed"),
        Line2D([], [], color=INK, marker=">", linestyle="", label="arrival"),
        Line2D([], [], color=INK, label="sailing"),
        Line2D([], [], color=MUTED, linestyle="dotted", label="waiting"),
        Line2D([], [], color=INK, marker="|", linestyle="", ms=10, label="latest departure"),
    ]
    legend_below(figure, handles, fontsize=8)
