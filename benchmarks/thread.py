"""The model-written thread in runs/thread: its drafts as stored, and its winner scored afresh."""

import argparse
from collections.abc import Iterator
from pathlib import Path

import evoheur
from benchmarks.markdown import table
from benchmarks.psp_reference import recorded
from benchmarks.rig.places import PUBLIC, ROOT
from benchmarks.study import STUDY, against, mean
from evoheur.store.run import Run

THREAD = ROOT / "runs" / "thread"
ENTRANTS: list[tuple[str, str | Path, str]] = [
    ("thread", THREAD / "best.py", "none"),
    ("study/psp-none", STUDY / "psp-none" / "best.py", "none"),
    ("baseline:reference", "baseline:reference", "fast"),
]


def drafts() -> Iterator[list[object]]:
    with Run.open(THREAD) as run:
        usage = run.usage()
        for draft in run.candidates():
            lines = len((run.source(draft.id) or "").splitlines())
            figures = (f"{draft.score:.4f}", f"{draft.seconds:.2f}") if draft.feasible else ("", "")
            yield [draft.draft, draft.status, *figures, lines, f"{usage[draft.id].tokens:,}"]


def rescored(seeds: int, public_seconds: float) -> Iterator[list[str]]:
    for name, heuristic, tools in ENTRANTS:
        outcomes = [
            outcome
            for seed in range(100, 100 + seeds)
            for outcome in evoheur.score(
                heuristic, "train-200", tools=tools, time_limit=2, seed=seed
            )
        ]
        row = [name, mean([o.score if o.status == "ok" else None for o in outcomes], ".4f")]
        row.append(mean([outcome.seconds for outcome in outcomes], ".2f"))
        if public_seconds and PUBLIC.is_dir():
            files = [PUBLIC / file for file in recorded(PUBLIC, "")]
            unseen = evoheur.score(
                heuristic, files, tools=tools, time_limit=public_seconds, bound=False
            )
            costs = {outcome.instance: outcome.objective for outcome in unseen}
            row += [against(costs, folder, "lower_bound") for folder in ("benchmark", "second-set")]
        yield row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--public-seconds", type=float, default=10, help="0 to leave them out")
    given = parser.parse_args()
    table("Drafts", ["Draft", "Status", "Score", "Seconds", "Lines", "Tokens, estimated"], drafts())
    header = ["Heuristic", "Score, train-200 at 2 s", "Seconds"]
    if given.public_seconds and PUBLIC.is_dir():
        header += ["Gap, benchmark/", "Gap, second-set/"]
    table("With fresh seeds", header, rescored(given.seeds, given.public_seconds))


if __name__ == "__main__":
    main()
