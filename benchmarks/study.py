"""The figures that the study's runs store, and PSP's winner beside the reference on public data."""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import fmean

import evoheur
from benchmarks.markdown import table
from benchmarks.psp_reference import recorded
from benchmarks.rig.places import PUBLIC, STUDY
from evoheur.store.run import Run
from evoheur.store.summary import Summary, summarise

RECORDS = ("psp", "channel", "quay", "feeder")
ENTRANTS: list[tuple[str, str | Path, str]] = [
    ("The winner", STUDY / "psp" / "best.py", "none"),
    ("baseline:reference", "baseline:reference", "fast"),
]
Costs = dict[str, float | None]


def draft_scores(run: Run) -> list[float | None]:
    """In training. None if it failed or was stopped."""
    return [c.score if c.feasible else None for c in run.candidates() if c.is_proposal]


def opened(folder: Path) -> tuple[Summary, list[float | None]]:
    with Run.open(folder) as run:
        return summarise(run), draft_scores(run)


def ablation() -> Iterator[list[str]]:
    for arm in sorted((STUDY / "ablation").glob("*/1")):
        summaries, drafts = zip(*map(opened, sorted(arm.parent.glob("[0-9]*/"))), strict=True)
        yield [
            arm.parent.name,
            *(mean([best(run[:count]) for run in drafts], ".4f") for count in (1, 4, 8, 12)),
            f"{fmean(summary.prompt_tokens for summary in summaries):,.0f}",
            f"{fmean(summary.completion_tokens for summary in summaries):,.0f}",
        ]


def records() -> Iterator[list[str]]:
    for name in RECORDS:
        with Run.open(STUDY / name) as run:
            summary, drafts = summarise(run), draft_scores(run)
            labels = {c.id: c.label for c in (*run.candidates(), *run.baselines())}
        assert summary.winner
        tested = [each.standing for each in summary.tested]
        yield [
            *(name, f"{len(drafts) - drafts.count(None)} of {len(drafts)}", f"{summary.tokens:,}"),
            *(mean([drafts[0]], ".4f"), f"#{summary.winner.id}, {summary.winner.score:.4f}"),
            "; ".join(f"{labels[each.id]} {mean([each.test_score], '.4f')}" for each in tested),
        ]


def best(scores: Sequence[float | None]) -> float | None:
    return min((score for score in scores if score is not None), default=None)


def mean(values: Sequence[float | None], form: str) -> str:
    """A failure is never averaged away."""
    found = [value for value in values if value is not None]
    failed = len(values) - len(found)
    return f"{failed} of {len(values)} failed" if failed else format(fmean(found), form)


def over(seeds: Sequence[Costs], folder: str, column: str = "lower_bound") -> str:
    rows = recorded(PUBLIC, folder)
    ratios = [
        cost and cost / row[column] - 1
        for costs in seeds
        for name, row in rows.items()
        for cost in [costs[Path(name).stem]]
    ]
    return mean(ratios, ".2%")


def public(seeds: int, seconds: float, workers: int) -> Iterator[list[str]]:
    """They take turns, so that a machine that drifts favours neither."""
    files = [PUBLIC / name for name in recorded(PUBLIC, "")]
    found: dict[str, list[Costs]] = {name: [] for name, _, _ in ENTRANTS}
    for seed in range(seeds):
        for name, heuristic, tools in ENTRANTS:
            outcomes = evoheur.score(
                heuristic,
                files,
                tools=tools,
                time_limit=seconds,
                workers=workers,
                seed=seed,
                bound=False,
            )
            found[name].append({outcome.instance: outcome.objective for outcome in outcomes})
    for name, costs in found.items():
        each_seed = ", ".join(over([one], "benchmark") for one in costs)
        versus = over(costs, "benchmark", "mace_best_of_ten_10s")
        yield [name, over(costs, "benchmark"), each_seed, over(costs, "second-set"), versus]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=3, help="0 for the stored figures alone")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--workers", type=int, default=2)
    given = parser.parse_args()
    header = ["Arm", "Best in training after 1 draft", "4", "8", "12"]
    table("The ablation", [*header, "Prompt tokens", "Reply tokens"], ablation())
    header = ["Run", "Feasible drafts", "Tokens", "First draft, train", "Winner, train", "Test"]
    table("The record", header, records())
    if given.seeds and PUBLIC.is_dir():
        header = ["Heuristic", "Gap, benchmark", "By seed", "Gap, second set", "Cost against MACE"]
        table("Public instances", header, public(given.seeds, given.seconds, given.workers))
    elif given.seeds:
        print(f"\nSkipped the public instances: there is no {PUBLIC}")


if __name__ == "__main__":
    main()
