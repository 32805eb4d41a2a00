"""The study's winners on eight of MACE's task folders, beside its ten heuristics for each.

    python -m benchmarks.outside
    python -m benchmarks.outside CHECKOUT --figures mine.csv

The first prints the stored figures. The second measures whatever its file lacks, so it can be
stopped and taken up again. CHECKOUT is your own copy of PJ-NTU/MACE, and its config.py files run
unsandboxed. Their tools need `pip install mip networkx`.
"""

import argparse
import csv
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import evoheur
from benchmarks.markdown import table
from benchmarks.rig.contest import Judge, Scores
from benchmarks.rig.places import STUDY
from evoheur.files.spreadsheets import as_csv
from evoheur.settings.file import read_table

PLAN = STUDY / "outside.toml"
FIGURES = STUDY / "outside" / "contest.csv"
OURS = "ours"
_COLUMNS = ("arm", "split", "heuristic", "case", "status", "seconds", "score", "better")
_LIMITS = {"train": "time_limit", "test": "test_time_limit"}

Row = dict[str, str]


def read(file: Path) -> list[Row]:
    return list(csv.DictReader(file.read_text().splitlines())) if file.exists() else []


def measure(plan: Any, arm: str, checkout: Path, winners: Path, file: Path, workers: int) -> None:
    own = plan["arms"][arm]
    folder = checkout / "problems" / Path(own["problem"]).name
    theirs = sorted(folder.glob("portfolio/heuristic_*.py"))
    turns = [(split, one.stem, one) for one in theirs for split in _LIMITS]
    known = {(row["split"], row["heuristic"]) for row in read(file) if row["arm"] == arm}
    for split, name, heuristic in [*turns, ("test", OURS, winners / f"{arm}.py")]:
        if (split, name) in known or not heuristic.is_file():
            continue
        seconds = plan[_LIMITS[split]]
        # MACE kills at twice the limit.
        terms = {"tools": plan["tools"]} if name == OURS else {"grace": seconds}
        outcomes = evoheur.score(
            heuristic, own[split], problem=folder, time_limit=seconds, workers=workers, **terms
        )
        if causes := {outcome.disturbed for outcome in outcomes} - {""}:
            raise SystemExit(f"{arm}, {name}: {', '.join(causes)}; go on when the machine is idle")
        rows = [[arm, split, name, *_cells(outcome)] for outcome in outcomes]
        with file.open("a") as lines:
            lines.write(as_csv(rows if lines.tell() else [_COLUMNS, *rows]))


def _cells(outcome: evoheur.Outcome) -> list[object]:
    score = outcome.objective if outcome.normalised is None else outcome.normalised
    better = "higher" if outcome.measure.higher else "lower"
    return [outcome.instance, outcome.status, round(outcome.seconds, 1), score, better]


def scores(rows: list[Row], split: str) -> dict[str, Scores]:
    found: dict[str, dict[str, float | None]] = {}
    for row in rows:
        if row["split"] == split:
            score = float(row["score"]) if row["status"] == "ok" else None
            found.setdefault(row["heuristic"], {})[row["case"]] = score
    return dict(found)


def contests(rows: list[Row]) -> Iterator[list[str]]:
    for arm in dict.fromkeys(row["arm"] for row in rows if row["heuristic"] == OURS):
        own = [row for row in rows if row["arm"] == arm]
        yield [arm, own[0]["better"], *_contest(own, Judge(own[0]["better"] == "higher"))]


def _contest(rows: list[Row], judge: Judge) -> list[str]:
    """A tie in training goes to the one of theirs that is best on test."""
    train, test = scores(rows, "train"), scores(rows, "test")
    ours = test.pop(OURS)
    each = judge.best_on_each(test)
    by_test = sorted(test, key=lambda name: judge.rank(test[name]))
    trained = min(by_test, key=lambda name: judge.rank(train[name]))
    rivals = [
        f"{_shown(judge, theirs)}, {judge.verdict(ours, theirs)}"
        for theirs in (test[trained], test[by_test[0]], each)
    ]
    tally = judge.tally(ours, each)
    return [_shown(judge, ours), *rivals, f"{tally['win']}, {tally['tie']}, {tally['loss']}"]


def _shown(judge: Judge, found: Scores) -> str:
    failed = sum(score is None for score in found.values())
    mean = judge.mean(found)
    figure = "no mean" if mean is None else format(mean, ".4f" if judge.higher else ",.1f")
    return figure + (f" ({failed} failed)" if failed else "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=Path, nargs="?")
    parser.add_argument("--figures", type=Path, default=FIGURES)
    parser.add_argument("--winners", type=Path, default=FIGURES.parent, help="Holds ARM.py")
    parser.add_argument("--match", default="", help="Measure only arms with this in their names")
    parser.add_argument("--workers", type=int, default=2)
    given, plan = parser.parse_args(), read_table(PLAN)
    if given.checkout:
        if not (given.checkout / "instances.json").is_file():
            parser.error("give a checkout of PJ-NTU/MACE, which has instances.json")
        for arm in (arm for arm in plan["arms"] if given.match in arm):
            measure(plan, arm, given.checkout, given.winners, given.figures, given.workers)
    theirs = ["Their best in training", "Their best on test", "Their best on each case"]
    header = ["Problem", "Better", "Ours", *theirs, "Cases won, tied, lost"]
    table("Beyond PSP", header, contests(read(given.figures)))


if __name__ == "__main__":
    main()
