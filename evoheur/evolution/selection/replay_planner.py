"""Plans what a stored run planned: an edit only makes sense for the parent it was written for."""

from dataclasses import replace

from evoheur.evolution.selection.planner import Planner, Stop
from evoheur.proposers.replay import replayable
from evoheur.settings.groups import Selection
from evoheur.settings.model import Model
from evoheur.store.records import Candidate, Status
from evoheur.store.run import Run


class ReplayPlanner(Planner):
    ignores = ("initial", "operator", "bandit", "parents", "child_discount", "repair_tries")

    def __init__(self, selection: Selection, model: Model, seed: int) -> None:
        super().__init__(selection, model, seed)
        with Run.open(model.replay or "") as original:
            self._script = {candidate.id: candidate for candidate in replayable(original)}

    def upcoming(self, last_id: int) -> tuple[int, tuple[int, ...]]:
        for id, candidate in self._script.items():
            if id > last_id:
                return id, candidate.parents
        raise Stop("every stored reply has been replayed")

    def plan(self, id: int) -> Candidate:
        old = self._script[id]
        island = old.island % self._selection.islands
        blank = Candidate(id, old.operator, old.author, Status.ASKED, old.parents, island)
        return replace(blank, model=old.model, repairs=old.repairs, imports=old.imports)

    def adopt(self, candidate: Candidate) -> Candidate | None:
        return candidate
