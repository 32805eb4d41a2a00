"""The study's winners and the baselines, on those runs' test suites and the public PSP data."""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import fmean
from typing import Any

import evoheur
from benchmarks.markdown import table
from benchmarks.psp_reference import recorded
from benchmarks.rig.places import PUBLIC, ROOT
from evoheur.store.run import Run
from evoheur.store.summary import summarise

STUDY = ROOT / "runs" / "study"
BASELINES = {"psp": ("greedy", "lns", "reference")}
FAILURES = ("infeasible", "malformed", "error", "timeout", "memory", "unusable")


def runs() -> Iterator[list[object]]:
    for folder in sorted(STUDY.glob("*/")):
        with Run.open(folder) as run:
            summary, proposals = summarise(run), [c for c in run.candidates() if c.is_proposal]
        first = [candidate for candidate in proposals if not candidate.repairs]
        sound = sum(candidate.status not in FAILURES for candidate in first)
        scratch = [
            c.score for c in first if c.operator == "create" and c.status == "ok" and c.score
        ]
        winner = summary.winner
        assert winner
        yield [
            *(folder.name, len(proposals), f"{sound}/{len(first)}", f"{summary.tokens:,}"),
            f"{min(scratch):.4f}" if scratch else "",
            *(f"#{winner.id} {winner.operator}", f"{winner.score:.4f}", f"{winner.test_score:.4f}"),
        ]


def entrants(problem: str) -> Iterator[tuple[str, str | Path, str]]:
    """Name, heuristic and tools."""
    for folder in sorted(STUDY.glob(f"{problem}*/")):
        with Run.open(folder) as run:
            yield folder.name, folder / "best.py", run.settings.scoring.tools
    for name in BASELINES.get(problem, ("greedy", "reference")):
        yield f"baseline:{name}", f"baseline:{name}", "fast"


def mean(values: Sequence[float | None], form: str) -> str:
    """A failure is never averaged away."""
    found = [value for value in values if value is not None]
    failed = len(values) - len(found)
    return f"{failed} of {len(values)} failed" if failed else format(fmean(found), form)


def against(costs: dict[str, float | None], folder: str, column: str) -> str:
    rows = recorded(PUBLIC, folder)
    ratios = [
        cost and cost / rows[name][column] - 1 for name in rows for cost in [costs[Path(name).stem]]
    ]
    return mean(ratios, "+.1%")


def psp(only: str, **options: Any) -> Iterator[list[str]]:
    public = [PUBLIC / name for name in recorded(PUBLIC, "")] if PUBLIC.is_dir() else []
    for name, heuristic, tools in entrants("psp"):
        if only not in name:
            continue
        outcomes = evoheur.score(heuristic, ["test-start", *public], tools=tools, **options)
        bundled = outcomes[: len(outcomes) - len(public)]
        costs = {outcome.instance: outcome.objective for outcome in outcomes}
        row = [name, mean([outcome.gap for outcome in bundled], "+.1%")]
        if public:
            row += [against(costs, folder, "lower_bound") for folder in ("benchmark", "second-set")]
            row += [against(costs, "benchmark", "mace_best_of_ten_10s")]
        yield row


def other(problem: str, **options: Any) -> Iterator[list[str]]:
    for name, heuristic, tools in entrants(problem):
        outcomes = evoheur.score(heuristic, "test-small", problem=problem, tools=tools, **options)
        scores = [outcome.score if outcome.status == "ok" else None for outcome in outcomes]
        yield [problem, name, mean(scores, ".4f")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--problems", nargs="*", default=["psp", "channel", "quay", "feeder"])
    parser.add_argument("--only", default="", help="PSP entrants whose name contains this")
    given = parser.parse_args()
    options = {"time_limit": given.seconds, "workers": given.workers}
    header = ["Run", "Candidates", "First attempts feasible", "Tokens, estimated"]
    table("The runs", [*header, "Best from scratch", "Winner", "Train", "Test"], runs())
    if "psp" in given.problems:
        header = ["Heuristic", "Gap, test suite", "Gap, benchmark/", "Gap, second-set/"]
        header += ["Cost against MACE, benchmark/"]
        table(f"PSP at {given.seconds:g} s", header, psp(given.only, **options))
    rows = (row for name in given.problems if name != "psp" for row in other(name, **options))
    table(f"Test suites at {given.seconds:g} s", ["Problem", "Heuristic", "Score"], rows)


if __name__ == "__main__":
    main()
