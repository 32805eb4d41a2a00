"""Score: candidates run on the training instances in the background, and may stop early."""

from collections.abc import Collection, Iterator
from concurrent.futures import Future
from dataclasses import replace

from evoheur.evolution.scorer import Scorer
from evoheur.evolution.selection.race import Cutoffs
from evoheur.scoring.outcome import Outcome
from evoheur.scoring.runner import SandboxLost
from evoheur.store.records import Candidate, Status


class ScoringQueue:
    def __init__(self, scorer: Scorer, *, trial: bool) -> None:
        self._scorer, self._trial = scorer, trial
        self._under_way: dict[Future[list[Outcome]], Candidate] = {}

    @property
    def under_way(self) -> Collection[Future[list[Outcome]]]:
        return self._under_way.keys()

    def score(self, candidate: Candidate, cutoffs: Cutoffs) -> None:
        trial = self._trial and candidate.is_proposal
        self._under_way[self._scorer.submit(candidate, trial=trial, cutoffs=cutoffs)] = candidate

    def results(self) -> Iterator[tuple[Candidate, list[Outcome]]]:
        for future in [future for future in self._under_way if future.done()]:
            candidate = self._under_way.pop(future)
            try:
                outcomes = future.result()
            except SandboxLost as error:
                yield replace(candidate, status=Status.UNSCORED, note=str(error)), []
            else:
                yield self._scorer.fitness.rated(candidate, outcomes), outcomes
