"""Plans for a model: repairs first, a few designs from scratch, and then breeding."""

import random
from collections import deque
from collections.abc import Sequence
from dataclasses import replace

from evoheur.evolution.selection.bandit import Bandit
from evoheur.evolution.selection.breeder import Breeder
from evoheur.evolution.selection.operators import CREATE, REPAIR, REPAIR_TIMEOUT, SPEED_UP
from evoheur.settings.groups import Selection
from evoheur.settings.model import Model
from evoheur.store.records import Author, Candidate, Status

_REPAIRABLE = (Status.ERROR, Status.INFEASIBLE, Status.MALFORMED, Status.MEMORY, Status.TIMEOUT)


class ModelPlanner(Breeder):
    def __init__(self, selection: Selection, model: Model, seed: int) -> None:
        super().__init__(selection, model, seed)
        self._model_bandit = Bandit(enabled=selection.bandit)
        self._failures: deque[Candidate] = deque()

    def plan(self, id: int) -> Candidate:
        selection = self._selection
        blank = Candidate(id, CREATE, Author.MODEL, Status.ASKED, island=self._next_island)
        blank = replace(blank, model=self._model_for(id))
        while self._failures:
            failure = self._failures.popleft()
            if not self._children[failure.id]:
                return _repair(blank, failure)
        pool = self._pool(id, selection.parents or "weighted")
        unasked = {CREATE} if selection.timed else {CREATE, SPEED_UP}
        options = self._options(pool, [name for name in self.operators if name not in unasked])
        is_opening = not self._starts and self.proposals < selection.initial
        return blank if is_opening or not options else self._bred(blank, options, pool)

    def adopt(self, candidate: Candidate) -> Candidate | None:
        if candidate.author is not Author.MODEL:
            return None
        if candidate.model in self._model.names:
            return candidate
        return replace(candidate, model=self._model_for(candidate.id))

    def planned(self, candidate: Candidate) -> None:
        super().planned(candidate)
        if candidate.is_proposal:
            self._model_bandit.pull(candidate.model or "")

    def settled(self, candidate: Candidate, scores: Sequence[float], tokens: int) -> None:
        if candidate.is_proposal:
            self._model_bandit.reward(candidate.model or "", self._gain(candidate), tokens)
        super().settled(candidate, scores, tokens)
        repairable = candidate.edit_failed or candidate.status in _REPAIRABLE
        if repairable and candidate.repairs < self._selection.repair_tries:
            self._failures.append(candidate)

    def _model_for(self, id: int) -> str:
        """Replies that no --model names are labelled with where they came from."""
        names = self._model.names or [self._model.proposer or "unnamed"]
        return self._model_bandit.choose(names, random.Random(f"model {self._seed} {id}"))


def _repair(blank: Candidate, failure: Candidate) -> Candidate:
    return replace(
        blank,
        operator=REPAIR_TIMEOUT if failure.status is Status.TIMEOUT else REPAIR,
        parents=(failure.id,),
        island=failure.island,
        repairs=failure.repairs + 1,
    )
