"""Charts of the whole search: progress, runtime, lineage and yield."""

from collections.abc import Mapping, Sequence
from itertools import accumulate

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.ticker import EngFormatter, LogLocator, MaxNLocator, NullFormatter

from evoheur.reporting import figures
from evoheur.reporting.facts import Facts, falling, name_of, score_of
from evoheur.reporting.figures import BEST, FAILED, FEASIBLE, OTHER, SERIES, Image
from evoheur.reporting.score_scale import STRETCHED, label_scores, stretch
from evoheur.reporting.tallies import Yield, has_failed
from evoheur.store.records import Candidate, State

_SHORTEST_SECONDS = 1e-4
_MOST_YARDSTICKS = 4
_MOST_NAMED_ANCESTORS = 12


def progress(facts: Facts) -> list[Image]:
    """By candidate, and by token; by time instead for a run that used no tokens."""
    if not facts.feasible:
        return []
    ids = [candidate.id for candidate in facts.candidates]
    numbers, steered = dict(zip(ids, ids, strict=True)), {s.after + 0.5 for s in facts.steering}
    charts = [_progress(facts, numbers, "By candidate", "Candidate", sorted(steered))]
    if facts.summary.tokens:
        axis = "Tokens (estimated)" if facts.summary.tokens_estimated else "Tokens"
        return [*charts, _progress(facts, tokens_spent(facts), "By token", axis)]
    ages = {candidate.id: candidate.elapsed or 0 for candidate in facts.candidates}
    return [*charts, _progress(facts, ages, "By time, as no tokens were used", "Seconds of search")]


def tokens_spent(facts: Facts) -> dict[int, int]:
    """Up to each turn. A coding agent's are known only at its end, so its drafts stand there."""
    totals = accumulate(map(facts.tokens, facts.turns))
    spent = {turn.id: total for turn, total in zip(facts.turns, totals, strict=True)}
    for thread in facts.threads.values():
        if thread.closing and not any(map(facts.tokens, thread.drafts)):
            spent |= {draft.id: spent[thread.closing.id] for draft in thread.drafts}
    return spent


def runtime(facts: Facts) -> Image | None:
    if not facts.feasible:
        return None
    axes = figures.blank("Mean seconds for a training instance", "")
    at = {c.id: max(c.seconds or 0, _SHORTEST_SECONDS) for c in facts.by_id.values()}
    _dots(axes, facts.feasible, at)
    front = _points(facts.front, at)
    axes.step(*front, "o-", where="post", color=BEST, markersize=4, label="Pareto front")
    for yardstick, colour in zip(_feasible_yardsticks(facts), SERIES[1:], strict=False):
        name = figures.label(name_of(yardstick))
        axes.plot(*_points([yardstick], at), "D", color=colour, markersize=6, label=name)
    _star(axes, facts, at)
    axes.set_xscale("log")
    low, high = axes.get_xlim()
    axes.set_xlim(low / 1.6, high * 1.6)
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low < 50 else (1,)))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter(NullFormatter())
    hidden = _zoom(axes, facts, facts.front)
    label_scores(axes, facts.measure)
    about = "Nothing is both quicker and better than a candidate on the front."
    return figures.chart(axes, "Score against runtime", f"{about} {hidden}")


def lineage(facts: Facts, ancestors: Sequence[Candidate]) -> Image | None:
    if not any(candidate.parents for candidate in facts.candidates):
        return None
    axes = figures.blank("Candidate", "Generation")
    depth: dict[int, int] = {}
    for candidate in facts.candidates:
        depth[candidate.id] = 1 + max((depth[id] for id in candidate.parents), default=-1)
    for members, colour, width, layer in (
        (facts.candidates, OTHER, 0.4, 1),
        (ancestors, BEST, 1.5, 3),
    ):
        edges = [[(id, depth[id]), (c.id, depth[c.id])] for c in members for id in c.parents]
        axes.add_collection(LineCollection(edges, colors=colour, linewidths=width, zorder=layer))
    rest = [c for c in facts.candidates if not c.feasible and not has_failed(c)]
    for name, members, marker, colour in (
        ("failed", list(filter(has_failed, facts.candidates)), "x", FAILED),
        ("not ranked", rest, ".", OTHER),
        ("feasible", facts.feasible, "o", FEASIBLE),
        ("winner's line", ancestors, "o", BEST),
    ):
        if ids := [candidate.id for candidate in members]:
            size = _dot_size(facts.candidates)
            axes.plot(ids, [depth[id] for id in ids], marker, color=colour, ms=size, label=name)
    for c in ancestors if len(ancestors) <= _MOST_NAMED_ANCESTORS else ancestors[-1:]:
        place = c.id, depth[c.id]
        axes.annotate(f"#{c.id}", place, (-3, 5), textcoords="offset points", ha="right", size=8)
    axes.margins(0.07)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(6, integer=True))
    return figures.chart(axes, "Family tree", "A line joins each candidate to its parents.")


def operators(tallies: Sequence[Yield], *, threaded: bool) -> Image | None:
    if not tallies:
        return None
    unit = "Threads, each by its best draft" if threaded else "Candidates"
    axes = figures.blank(unit, "", height=1.4 + 0.3 * len(tallies))
    rows, left = range(len(tallies)), np.zeros(len(tallies))
    for name, colour, counts in (
        ("beat its parents", BEST, [t.improved for t in tallies]),
        ("other feasible", FEASIBLE, [t.feasible - t.improved for t in tallies]),
        ("behind or duplicate", OTHER, [t.tried - t.feasible - t.failed for t in tallies]),
        ("failed", FAILED, [t.failed for t in tallies]),
    ):
        axes.barh(rows, counts, 0.7, left, color=colour, label=name)
        left = left + counts
    axes.set_yticks(rows, [figures.label(tally.name) for tally in tallies])
    axes.invert_yaxis()
    axes.grid(False, axis="y")
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    return figures.chart(axes, "What each operator made")


def _progress(
    facts: Facts, at: Mapping[int, float], title: str, axis: str, steered: Sequence[float] = ()
) -> Image:
    axes = figures.blank(axis, "")
    _dots(axes, facts.feasible, at)
    x, y = _points(falling(sorted(facts.feasible, key=lambda c: at[c.id])), at)
    axes.step([*x, max(at.values())], [*y, y[-1]], where="post", color=BEST, label="best so far")
    for yardstick, colour in zip(_feasible_yardsticks(facts), SERIES[1:], strict=False):
        name = figures.label(name_of(yardstick))
        axes.axhline(score_of(yardstick), color=colour, linestyle="--", linewidth=1, label=name)
    for index, place in enumerate(steered):
        axes.axvline(place, color="black", linestyle=":", lw=1, label="" if index else "steered")
    _star(axes, facts, at)
    figures.rug(axes, [at[c.id] for c in facts.candidates if has_failed(c)], "failed")
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=max(at.values()) >= 3))
    if max(at.values()) >= 10_000:
        axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    scores = list(map(score_of, [*facts.feasible, *_feasible_yardsticks(facts)]))
    is_stretched = facts.threads and stretch(axes, scores)
    caption = STRETCHED if is_stretched else _zoom(axes, facts, facts.records)
    label_scores(axes, facts.measure)
    return figures.chart(axes, title, caption)


def _feasible_yardsticks(facts: Facts) -> list[Candidate]:
    return [c for c in facts.yardsticks if c.feasible][:_MOST_YARDSTICKS]


def _points(
    candidates: Sequence[Candidate], at: Mapping[int, float]
) -> tuple[list[float], list[float]]:
    return [at[candidate.id] for candidate in candidates], list(map(score_of, candidates))


def _dots(axes: Axes, candidates: Sequence[Candidate], at: Mapping[int, float]) -> None:
    size = _dot_size(candidates)
    axes.plot(*_points(candidates, at), "o", color=FEASIBLE, markersize=size, label="feasible")


def _dot_size(candidates: Sequence[Candidate]) -> float:
    return 5 if len(candidates) <= 200 else 2


def _star(axes: Axes, facts: Facts, at: Mapping[int, float]) -> None:
    assert facts.winner
    name = f"{'winner' if facts.summary.state == State.FINISHED else 'leader'} #{facts.winner.id}"
    axes.plot(*_points([facts.winner], at), "*", color="#f5c211", mec="black", ms=13, label=name)


def _zoom(axes: Axes, facts: Facts, kept: Sequence[Candidate]) -> str:
    """A few very poor scores must not flatten the rest. Says how many are cut off."""
    scores = np.array([score_of(candidate) for candidate in facts.feasible])
    low, usual = scores.min(), np.quantile(scores, 0.75)
    needed = list(map(score_of, [*kept, *_feasible_yardsticks(facts)]))
    bottom, top = min(needed), max(*needed, low + 3 * (usual - low))
    margin = 0.06 * (top - bottom)
    hidden = int((scores > top + margin).sum())
    if not hidden or not margin:
        return ""
    axes.set_ylim(bottom - margin, top + margin)
    side, way = ("Below", "down") if facts.measure.higher else ("Above", "up")
    worst = facts.measure.shown(scores.max())
    return f"{side} the chart: {hidden} feasible, scoring {way} to {worst:.4g}."
