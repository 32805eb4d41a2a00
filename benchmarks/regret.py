"""What the ablation's runs lose on test by their choice of winner.

Every candidate that was feasible in training, or was raced out, is scored on the test suite. Regret
is a winner's score there less the best of them, in points of gap.
"""

import argparse
import shutil
import tempfile
from pathlib import Path
from statistics import fmean

from benchmarks.markdown import table
from benchmarks.rig.memory import Remembering, remembering
from benchmarks.rig.places import STUDY
from evoheur.evolution.scorer import Scorer
from evoheur.scoring.outcome import failures_in
from evoheur.store.records import Split, Status
from evoheur.store.run import Run
from evoheur.store.standings import leaders, winner


def regrets(folder: Path, executor: Remembering) -> tuple[list[str], list[float]]:
    """A row, and the regret of the best in training and of the winner."""
    with tempfile.TemporaryDirectory() as place:
        copy = shutil.copytree(folder, Path(place, folder.name))
        with Run.open(copy) as run:
            chosen = [leaders(run.candidates())[0], winner(run)]
            scorer = Scorer(run, executor)
            ran = [
                c for c in run.candidates() if c.id > 0 and c.status in (Status.OK, Status.BEHIND)
            ]
            tests = {candidate.id: scorer.evaluate(candidate, Split.TEST) for candidate in ran}
    scores = {id: fmean(outcome.score for outcome in tests[id]) for id in tests}
    best = min(scores, key=scores.__getitem__)
    lost = [100 * (scores[candidate.id] - scores[best]) for candidate in chosen]
    cells = [
        f"#{candidate.id}: {failures_in(tests[candidate.id]) or f'{points:.2f}'}"
        for candidate, points in zip(chosen, lost, strict=True)
    ]
    name = f"{folder.parent.name}/{folder.name}"
    return [name, str(len(ran)), f"#{best}: {scores[best] - 1:.2%}", *cells], lost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", default="*/1", help="A glob. Default: each arm's first")
    with remembering(parser) as (given, executor):
        folders = sorted((STUDY / "ablation").glob(given.runs))
        results = [regrets(folder, executor) for folder in folders]
    means = [f"{fmean(way):.2f}" for way in zip(*(lost for _, lost in results), strict=True)]
    header = ["Run", "Candidates", "Best on test", "By training", "By validation"]
    table("Regret", header, [*(row for row, _ in results), ["Mean", "", "", *means]])


if __name__ == "__main__":
    main()
