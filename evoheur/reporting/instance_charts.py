"""Charts of the winner against its yardsticks, instance by instance."""

from collections import defaultdict
from statistics import fmean

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from evoheur.reporting import figures
from evoheur.reporting.facts import Facts, name_of
from evoheur.reporting.figures import OTHER, SERIES, Image
from evoheur.scoring.outcome import Outcome
from evoheur.store.records import Candidate, Split

_STYLES: dict[Split, dict[str, str]] = {
    Split.TRAIN: {"linestyle": ":", "markerfacecolor": "white"},
    Split.VALIDATION: {"linestyle": "--", "marker": "s", "markerfacecolor": "white"},
    Split.TEST: {"linestyle": "-"},
}
_SPLIT_NAMES = {Split.TRAIN: "training", Split.VALIDATION: "validation", Split.TEST: "test"}


def generalisation(facts: Facts) -> Image | None:
    if facts.winner is None:
        return None
    axes = figures.blank("Instance size", f"Mean score ({facts.measure.better})")
    for order, (candidate, colour) in enumerate(_series(facts)):
        axes.plot([], [], color=colour, label=figures.label(name_of(candidate)))
        for split in _STYLES:
            _by_size(axes, facts, candidate, split, colour, 6 if order else 4)
    for split, style in _STYLES.items():
        if facts.outcomes(facts.winner, split):
            axes.plot([], [], "o", color=OTHER, label=_SPLIT_NAMES[split])[0].set(**style)
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
    caption = "A cross above the chart marks a size at which that heuristic failed an instance."
    if not facts.outcomes(facts.winner, Split.TEST):
        caption = "The test instances are run when the search ends."
    elif not any(o.status != "ok" for c, _ in _series(facts) for o in _both(facts, c)):
        some = "Some test instances" if facts.run.tests_seen() else "No test instance"
        caption = f"{some} had a part in choosing the winner."
    if len(set(facts.summary.yardsticks.values())) > 1:
        caption += " The splits have different yardsticks, so compare within one only."
    return figures.chart(axes, "Generalisation by instance size", caption)


def curves(facts: Facts) -> list[Image]:
    """For each split, the largest instance on which any of them improved on its first answer."""
    charts = []
    for split in (Split.TRAIN, Split.TEST):
        series = [
            (candidate, colour, outcome)
            for candidate, colour in _series(facts)
            for outcome in facts.outcomes(candidate, split)
            if outcome.curve and outcome.status == "ok"
        ]
        improved = {outcome.instance for _, _, outcome in series if len(outcome.curve) > 1}
        cases = [case for case in facts.cases[split] if case.name in improved]
        if not cases:
            continue
        case = max(cases, key=lambda case: case.size)
        axes = figures.blank("Seconds", f"{case.measure.noun.title()} of the best answer so far")
        for candidate, colour, outcome in series:
            if outcome.instance == case.name:
                _curve(axes, outcome, figures.label(name_of(candidate)), colour)
        if case.bound is not None:
            axes.axhline(case.bound, color="black", linestyle=":", label=case.measure.bound)
        if case.best_known is not None:
            axes.axhline(case.best_known, color="black", linestyle="--", label="best known")
        axes.set_xlim(left=0)
        charts.append(figures.chart(axes, f"On the {_SPLIT_NAMES[split]} instance {case.name}"))
    return charts


def _series(facts: Facts) -> list[tuple[Candidate, str]]:
    """Yardsticks have the colours that they have in the charts of progress."""
    others = sorted(facts.yardsticks, key=lambda candidate: not candidate.feasible)
    return list(zip([facts.winner, *others], SERIES, strict=False)) if facts.winner else []


def _both(facts: Facts, candidate: Candidate) -> list[Outcome]:
    return [outcome for split in _STYLES for outcome in facts.outcomes(candidate, split)]


def _by_size(
    axes: Axes, facts: Facts, candidate: Candidate, split: Split, colour: str, marker_size: int
) -> None:
    size_of = {case.name: case.size for case in facts.cases[split]}
    groups: defaultdict[float, list[Outcome]] = defaultdict(list)
    for outcome in facts.outcomes(candidate, split):
        groups[size_of[outcome.instance]].append(outcome)
    failed = [size for size, group in groups.items() if any(o.status != "ok" for o in group)]
    sizes = sorted(groups.keys() - failed)
    means = [fmean(outcome.shown_score for outcome in groups[size]) for size in sizes]
    layer = 3 if facts.won(candidate) else 2
    axes.plot(sizes, means, "o", color=colour, ms=marker_size, zorder=layer)[0].set(
        **_STYLES[split]
    )
    figures.rug(axes, failed, "", colour, "x")


def _curve(axes: Axes, outcome: Outcome, name: str, colour: str) -> None:
    seconds, costs = zip(*outcome.curve, strict=True)
    x, y = [*seconds, max(outcome.seconds, seconds[-1])], [*costs, costs[-1]]
    axes.step(x, y, "o-", where="post", markevery=[0], markersize=5, color=colour, label=name)
