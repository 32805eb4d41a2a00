"""Validate: each new best in training is run on the validation instances, beside the search.

Its result decides only who leads, and so what `best.py` holds. Planning never hears of it.
"""

import logging
from collections.abc import Collection
from concurrent.futures import Future

from evoheur.evolution.scorer import Scorer
from evoheur.evolution.selection.fitness import fitness_on
from evoheur.scoring.outcome import Outcome, failures_in, mean_shown
from evoheur.scoring.runner import SandboxLost
from evoheur.scoring.starvation import warn_if_disturbed
from evoheur.store.export import write_best
from evoheur.store.records import Candidate, Split
from evoheur.store.run import Run
from evoheur.store.standings import records

log = logging.getLogger(__name__)


class Validating:
    def __init__(self, run: Run, scorer: Scorer) -> None:
        self._run, self._scorer = run, scorer
        self._fitness = fitness_on(run, Split.VALIDATION)
        self._under_way: dict[Future[list[Outcome]], Candidate] = {}

    @property
    def under_way(self) -> Collection[Future[list[Outcome]]]:
        return self._under_way.keys()

    def catch_up(self) -> None:
        """With any that a kill or a rescoring left unvalidated."""
        if self._fitness.instances and not self._run.finalists():
            for record in records(self._run.candidates()):
                if outcomes := self._run.outcomes(record.id, Split.VALIDATION):
                    self._challenge(record, outcomes)
                else:
                    self.validate(record)

    def validate(self, record: Candidate) -> None:
        """Until one has passed, the best in training leads."""
        if self._run.progress.leader is None:
            write_best(self._run, record)
        if self._fitness.instances:
            self._under_way[self._scorer.submit_validation(record)] = record

    def keep_results(self) -> None:
        for future in [future for future in self._under_way if future.done()]:
            record = self._under_way.pop(future)
            try:
                outcomes = future.result()
            except SandboxLost as error:
                cases, seed = self._scorer.cases(Split.VALIDATION), self._run.seed(Split.VALIDATION)
                outcomes = self._scorer.lost(cases, seed, error)
            self._run.save_outcomes(record, Split.VALIDATION, outcomes, solutions=False)
            warn_if_disturbed(record.label, outcomes)
            result = failures_in(outcomes) or f"{mean_shown(outcomes):.4f}"
            remark = ", now leading" if self._challenge(record, outcomes) else ""
            log.info("#%d on validation: %s%s", record.id, result, remark)

    def _challenge(self, record: Candidate, outcomes: list[Outcome]) -> bool:
        leader, fitness = self._run.progress.leader, self._fitness.of
        to_beat = [] if leader is None else self._run.outcomes(leader, Split.VALIDATION)
        if failures_in(outcomes) or (to_beat and fitness(to_beat) <= fitness(outcomes)):
            return False
        write_best(self._run, record)
        self._run.save_progress(leader=record.id)
        return True
