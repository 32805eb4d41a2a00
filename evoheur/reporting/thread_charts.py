"""Charts of the threads, draft by draft."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.ticker import MaxNLocator

from evoheur.reporting import figures
from evoheur.reporting.facts import score_of
from evoheur.reporting.figures import BEST, FAILED, FEASIBLE, OTHER, SERIES, Image
from evoheur.reporting.score_scale import STRETCHED, label_scores, stretch
from evoheur.reporting.tallies import has_failed
from evoheur.reporting.threads import Step, Thread
from evoheur.scoring.measure import Measure

_COLOURS = SERIES[:4] + SERIES[5:7]
_HEIGHT = 4.2


def scores(ranked: Sequence[Thread], measure: Measure) -> Image | None:
    """The best few threads have colours, and the rest are grey."""
    values = [score_of(d) for thread in ranked for d in thread.drafts if d.feasible]
    if not values:
        return None
    ranked = [thread for thread in ranked if thread.drafts]
    axes = figures.blank("Draft", "", _HEIGHT)
    named = len(ranked) if len(ranked) <= len(_COLOURS) else 3
    for place, thread in enumerate(ranked[:named]):
        _named(axes, thread, _COLOURS[place], layer=10 - place)
    _crowd(axes, ranked[named:])
    _failures(axes, ranked, named)
    _draft_axis(axes, ranked)
    caption = "A ring marks a thread's best draft."
    if any(has_failed(draft) for thread in ranked for draft in thread.drafts):
        caption += " A cross above the chart is a draft that failed."
    if stretch(axes, values):
        caption += f" {STRETCHED}"
    label_scores(axes, measure)
    return figures.chart(axes, "Score by draft", caption)


def fates(threads: Sequence[Thread]) -> Image | None:
    """Whether late drafts still pay, which takes more than one thread to tell."""
    steps = [s for thread in threads for s in thread.steps if not s.draft.status.pending]
    if len(threads) < 2 or not steps:
        return None
    axes = figures.blank("Draft", "Threads", _HEIGHT)
    counts = Counter((_fate(step), step.draft.draft) for step in steps)
    places = sorted({step.draft.draft for step in steps})
    bottom = np.zeros(len(places))
    for name, colour in (
        ("its thread's best so far", BEST),
        ("other feasible", FEASIBLE),
        ("behind or duplicate", OTHER),
        ("failed", FAILED),
    ):
        heights = [counts[colour, place] for place in places]
        axes.bar(places, heights, 0.7, bottom=bottom, color=colour, label=name)
        bottom = bottom + heights
    _draft_axis(axes, threads)
    axes.grid(False, axis="x")
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True))
    return figures.chart(axes, "What came of each draft")


def _fate(step: Step) -> str:
    """As its colour."""
    if step.draft.feasible:
        return BEST if step.change is None or step.change < 0 else FEASIBLE
    return FAILED if has_failed(step.draft) else OTHER


def _points(thread: Thread) -> list[tuple[int, float]]:
    return [(draft.draft, score_of(draft)) for draft in thread.drafts if draft.feasible]


def _named(axes: Axes, thread: Thread, colour: str, layer: int) -> None:
    x, y = np.reshape(_points(thread), (-1, 2)).T
    axes.plot(x, y, "o-", color=colour, ms=4, zorder=layer, label=f"thread #{thread.id}")
    if (best := thread.best) and best.feasible:
        axes.plot(best.draft, score_of(best), "o", color=colour, ms=10, mfc="none", zorder=layer)


def _crowd(axes: Axes, threads: Sequence[Thread]) -> None:
    lines = list(filter(None, map(_points, threads)))
    if not lines:
        return
    alpha = min(0.8, 4 / math.sqrt(len(lines)))
    axes.add_collection(LineCollection(lines, colors=OTHER, linewidths=0.7, alpha=alpha))
    alone = np.reshape([line for line in lines if len(line) == 1], (-1, 2)).T
    axes.plot(*alone, ".", color=OTHER, ms=4)
    axes.plot([], [], color=OTHER, linewidth=0.7, label=f"{len(threads)} others")


def _failures(axes: Axes, ranked: Sequence[Thread], named: int) -> None:
    """Side by side above their draft's number; counted, where they would be too many."""
    places = [[d.draft for d in thread.drafts if has_failed(d)] for thread in ranked]
    totals = Counter(place for own in places for place in own)
    room = 40 // max(thread.turns[-1].draft for thread in ranked)
    if max(totals.values(), default=0) > room >= 3:
        above = axes.get_xaxis_transform()
        for place, count in totals.items():
            axes.text(place, 1.02, f"×{count}", transform=above, color=FAILED, ha="center", size=9)
        return
    seen: Counter[int] = Counter()
    spread: dict[str, list[float]] = {}
    for rank, own in enumerate(places):
        for place in own:
            shift = (seen[place] - (totals[place] - 1) / 2) / max(room + 1, totals[place] + 1)
            spread.setdefault(_COLOURS[rank] if rank < named else OTHER, []).append(place + shift)
            seen[place] += 1
    for colour, at in spread.items():
        figures.rug(axes, at, "", colour, "x")


def _draft_axis(axes: Axes, threads: Sequence[Thread]) -> None:
    axes.set_xlim(0.5, max(len(thread.drafts) for thread in threads) + 0.5)
    axes.xaxis.set_major_locator(MaxNLocator(10, integer=True, min_n_ticks=1))
