"""Score: candidates run on the training instances in the background, and may stop early."""

from collections.abc import Collection, Iterator
from concurrent.futures import Future
from dataclasses import replace

from evoheur.evolution.scorer import Scorer
from evoheur.evolution.selection.race import Cutoffs
from evoheur.scoring.outcome import Outcome
from evoheur.scoring.runner import SandboxLost
from evoheur.store.records import Candidate, Split, Status
from evoheur.store.run import Run
from evoheur.store.standings import merit

_NOISE_SEEDS_FROM = 10**6  # past those of the reruns, which must be fresh


class ScoringQueue:
    """A draft that leads its thread is run with more seeds, to tell its author the noise."""

    def __init__(self, run: Run, scorer: Scorer) -> None:
        self._run, self._scorer, self._selection = run, scorer, run.settings.selection
        self._under_way: dict[Future[list[Outcome]], tuple[Candidate, list[Outcome]]] = {}

    @property
    def under_way(self) -> Collection[Future[list[Outcome]]]:
        return self._under_way.keys()

    def score(self, candidate: Candidate, cutoffs: Cutoffs) -> None:
        trial = self._selection.trial and candidate.is_proposal
        future = self._scorer.submit(candidate, trial=trial, cutoffs=cutoffs)
        self._under_way[future] = (candidate, [])

    def results(self) -> Iterator[tuple[Candidate, list[Outcome]]]:
        for future in [future for future in self._under_way if future.done()]:
            candidate, outcomes = self._under_way.pop(future)
            try:
                arrived = self._scorer.in_order(Split.TRAIN, future.result())
            except SandboxLost as error:
                lost = replace(candidate, status=Status.UNSCORED, note=str(error))
                yield candidate if outcomes else lost, outcomes
                continue
            if outcomes:
                scores = tuple(outcome.score for outcome in arrived)
                candidate = replace(candidate, repeats=(*candidate.repeats, scores))
            else:
                candidate, outcomes = self._scorer.fitness.rated(candidate, arrived), arrived
            if self._needs_repeat(candidate):
                seed = self._run.settings.scoring.seed + _NOISE_SEEDS_FROM + len(candidate.repeats)
                self._under_way[self._scorer.submit(candidate, seed=seed)] = (candidate, outcomes)
            else:
                yield candidate, outcomes

    def _needs_repeat(self, draft: Candidate) -> bool:
        if not draft.feasible or draft.draft >= draft.allowance:
            return False
        leads = all(merit(draft) < merit(other) for other in self._run.thread(draft.thread)[:-1])
        return leads and len(draft.repeats) < self._selection.noise_seeds
