"""The steps that end a run, in order. The winner is named before any test instance is run."""

from collections.abc import Callable

from evoheur.evolution.finish.finalists import name_finalists
from evoheur.evolution.finish.remeasuring import measure_again
from evoheur.evolution.finish.testing import run_tests
from evoheur.evolution.finish.tuning import tune_leaders
from evoheur.evolution.scorer import Scorer
from evoheur.settings.groups import Finish
from evoheur.store.run import Run

Step = Callable[[Run, Scorer, Finish], None]
"""It skips what is stored, so that a run can be interrupted in it and resumed."""

STEPS: list[Step] = [
    measure_again,
    tune_leaders,
    name_finalists,
    measure_again,  # a finalist may have been disturbed just now
    name_finalists,
    run_tests,
]


def finish(run: Run, scorer: Scorer) -> None:
    for step in STEPS:
        step(run, scorer, run.settings.finish)
