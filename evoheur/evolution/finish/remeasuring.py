"""Takes again the measurements that the machine disturbed."""

from evoheur.evolution.scorer import Scorer
from evoheur.settings.groups import Finish
from evoheur.store.records import Split
from evoheur.store.run import Run

_PATIENCE = 2  # disturbed again this often in a row, the machine is still busy


def measure_again(run: Run, scorer: Scorer, finish: Finish) -> None:
    """New results reopen the choice of the winner, unless they are a test's or a baseline's."""
    disturbed = {(m.candidate, m.split, m.seed): None for m in run.measurements() if m.disturbed}
    setbacks = 0
    for id, split, seed in disturbed:
        is_first = seed == run.seed(split)
        if split is not Split.TEST and id > 0:
            run.reopen()
        outcomes = scorer.measure(run.candidate(id), split, None if is_first else seed)
        setbacks = setbacks + 1 if any(outcome.disturbed for outcome in outcomes) else 0
        if setbacks == _PATIENCE:
            return
