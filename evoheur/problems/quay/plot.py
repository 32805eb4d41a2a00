"""A plan as rectangles of time by quay, over the tugs in use."""

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import MaxNLocator

from evoheur.problems.drawing import (
    INK,
    MUTED,
    VIOLATION,
    Spot,
    caption,
    fill,
    legend_below,
    mark_all,
    panels,
)
from evoheur.problems.evaluation import Evaluation, Violation
from evoheur.problems.quay.guest.arrays import Plan, Port, Visit, plan_of, port_of
from evoheur.problems.quay.guest.verdict import evaluate
from evoheur.problems.quay.guest.visits import derive
from evoheur.problems.quay.instance import QuayInstance

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LABELS = 12  # violations that are named beside their mark
_MOST_MARKS = 300
_MOST_NAMED = 60  # vessels


def plot(instance: QuayInstance, solution: object) -> Figure:
    port = port_of(instance.model_dump())
    evaluation, plan = evaluate(port, solution), plan_of(port, solution)
    derive(port, plan)
    figure, (quay, tugs) = panels(evaluation, 4.4, 1.4)
    for visit in plan:
        _draw_visit(quay, port, visit)
    for edge in (0, port.quay_length):
        quay.axhline(edge, color=INK, linewidth=0.8)
    if plan["departed"].max() >= port.horizon:
        quay.axvline(port.horizon - 1, color=VIOLATION, linestyle="--", linewidth=1)
    quay.set_ylabel(f"Quay segment ({instance.segment_m} m)")
    quay.yaxis.set_major_locator(MaxNLocator(integer=True))
    _draw_tugs(tugs, port, plan)
    _draw_violations(quay, tugs, evaluation)
    _draw_legend(figure)
    return figure


def _draw_visit(panel: "Axes", port: Port, visit: Visit) -> None:
    vessel, colour = port.vessels[visit["vessel"]], fill(int(visit["vessel"]))
    low, length = visit["position"], vessel["length"]
    middle = low + length / 2
    for end, alpha in (("cleared", 0.3), ("finished", 0.85)):
        hours = max(0, visit[end] - visit["berthed"])
        box = Rectangle((visit["berthed"], low), hours, length, facecolor=colour, alpha=alpha)
        box.set(edgecolor=INK, linewidth=0.5)
        panel.add_patch(box)
    panel.plot([vessel["arrival"], visit["entry_start"]], [middle] * 2, ":", color=MUTED)
    for start, end in (("entry_start", "berthed"), ("exit_start", "departed")):
        panel.plot([visit[start], visit[end]], [middle] * 2, color=INK, solid_capstyle="butt")
    if len(port.vessels) <= _MOST_NAMED:
        cranes = f"{visit['first_crane']}–{visit['first_crane'] + visit['cranes'] - 1}"
        roomy = len(port.vessels) <= 10
        text = f"vessel {vessel['id']}\ncranes {cranes}" if roomy else f"{vessel['id']}\n{cranes}"
        centre = (visit["berthed"] + visit["finished"]) / 2
        caption(panel, centre, middle, text, size=8 if roomy else 6)


def _draw_tugs(panel: "Axes", port: Port, plan: Plan) -> None:
    """Each vessel's tugs, stacked between the hours at which any tow starts or ends."""
    moments = ("entry_start", "berthed", "exit_start", "departed")
    edges = np.unique([plan[name] for name in moments])
    hours, stacked = edges[:-1], np.zeros(len(edges) - 1)
    for visit in plan:
        entering = (visit["entry_start"] <= hours) & (hours < visit["berthed"])
        leaving = (visit["exit_start"] <= hours) & (hours < visit["departed"])
        used = np.where(entering, visit["tugs_in"], 0) + np.where(leaving, visit["tugs_out"], 0)
        top = stacked + used
        colour = fill(int(visit["vessel"]))
        panel.fill_between(
            edges, [*stacked, 0], [*top, 0], step="post", facecolor=colour, linewidth=0
        )
        stacked = top
    panel.axhline(port.num_tugs, color=INK, linestyle="--", linewidth=0.8)
    panel.set(
        xlabel="Hour", ylabel="Tugs in use", ylim=(0, max(port.num_tugs, stacked.max()) * 1.25)
    )
    panel.yaxis.set_major_locator(MaxNLocator(4, integer=True))


def _draw_violations(quay: "Axes", tugs: "Axes", evaluation: Evaluation) -> None:
    def spot(violation: Violation) -> Spot:
        where = violation.where
        if "tugs" in where:
            return Spot(tugs, where["hour"], where["tugs"])
        return Spot(quay, where["hour"], where["position"])

    mark_all(((spot(v), v.rule) for v in evaluation.violations), _MOST_LABELS, _MOST_MARKS)


def _draw_legend(figure: Figure) -> None:
    handles = [
        Line2D([], [], color=MUTED, linestyle=":", label="waiting to enter"),
        Line2D([], [], color=INK, label="under tow"),
        Patch(facecolor=MUTED, alpha=0.85, label="handling (vessel, cranes)"),
        Patch(facecolor=MUTED, alpha=0.3, label="idle or buffer"),
    ]
    legend_below(figure, handles)
