"""Runs the finalists, and the baselines that they are compared with, on the test instances."""

from evoheur.evolution.scorer import Scorer
from evoheur.settings.groups import Finish
from evoheur.store.records import Split
from evoheur.store.run import Run


def run_tests(run: Run, scorer: Scorer, finish: Finish) -> None:
    if finalists := run.finalists():
        for finalist in finalists:
            scorer.evaluate(finalist, Split.TEST)
        for baseline in run.baselines():
            scorer.evaluate(scorer.rate(baseline), Split.TEST)
