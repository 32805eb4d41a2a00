"""What the study's PSP runs lose on test by their choice of winner: as stored, and as chosen today.

Every candidate that was feasible in training, or was raced out, is scored on the test suite. Regret
is a winner's score there less the best of them, in points of gap.
"""

import argparse
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from benchmarks.markdown import table
from benchmarks.rig.memory import Remembering, remembering
from benchmarks.study import STUDY
from evoheur.evolution.blueprint import from_statement
from evoheur.evolution.finish.finalists import name_finalists
from evoheur.evolution.scorer import Scorer
from evoheur.scoring.outcome import failures_in
from evoheur.scoring.yardsticks import with_fresh_yardsticks
from evoheur.settings.groups import Finish
from evoheur.settings.whole import Settings
from evoheur.store.records import Results, Split, Status
from evoheur.store.run import Run
from evoheur.store.standings import leaders, winner


def as_if_new(run: Run) -> None:
    """Its search stays. It gets today's suites, seeds and charge, and loses its finalists."""
    today = from_statement(Settings.from_flat({}))
    cases = {split: today.cases[split] for split in (Split.VALIDATION, Split.TEST)}
    trained = [
        (c.id, Split.TRAIN, outcome)
        for c in run.candidates()
        for outcome in [*run.outcomes(c.id, Split.TRAIN), *run.reruns(c.id)]
    ]
    bounded = {s: with_fresh_yardsticks(run.header.problem, cases[s]) for s in cases}
    header = replace(today.header, created=run.header.created)
    run.save_results(Results(header, bounded, [], trained), "a benchmark")


def regrets(folder: Path, executor: Remembering) -> tuple[list[str], list[float]]:
    """A row, and the regret of the stored winner, of the best in training, and of today's."""
    with tempfile.TemporaryDirectory() as place:
        copy = shutil.copytree(folder, Path(place, folder.name))
        with Run.open(copy) as run:
            stored = winner(run)
            as_if_new(run)
            scorer = Scorer(run, executor)
            for candidate in leaders(run.candidates()):
                scorer.rate(candidate)
            name_finalists(run, scorer, Finish())
            chosen = [stored, leaders(run.candidates())[0], winner(run)]
            ran = [c for c in run.candidates() if c.status in (Status.OK, Status.BEHIND)]
            tests = {candidate.id: scorer.evaluate(candidate, Split.TEST) for candidate in ran}
    scores = {id: fmean(outcome.score for outcome in tests[id]) for id in tests}
    best = min(scores, key=scores.__getitem__)
    lost = [100 * (scores[candidate.id] - scores[best]) for candidate in chosen]
    cells = [
        f"#{candidate.id}: {failures_in(tests[candidate.id]) or f'{points:.2f}'}"
        for candidate, points in zip(chosen, lost, strict=True)
    ]
    return [folder.name, str(len(ran)), f"#{best}: {scores[best] - 1:.2%}", *cells], lost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    with remembering(parser) as (_, executor):
        results = [regrets(folder, executor) for folder in sorted(STUDY.glob("psp*/"))]
    means = [f"{fmean(way):.2f}" for way in zip(*(lost for _, lost in results), strict=True)]
    header = ["Run", "Candidates", "Best on test", "By reruns", "By training", "By validation"]
    table("Regret", header, [*(row for row, _ in results), ["Mean", "", "", *means]])


if __name__ == "__main__":
    main()
