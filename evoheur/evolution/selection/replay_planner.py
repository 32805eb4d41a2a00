"""Plans what a stored run planned: an edit only makes sense for the parent it was written for."""

from dataclasses import replace

from evoheur.evolution.selection.planner import Planner, Stop
from evoheur.proposers.replay import replayable
from evoheur.settings.groups import Selection
from evoheur.settings.model import Model
from evoheur.store.records import Candidate, Status
from evoheur.store.run import Run


class ReplayPlanner(Planner):
    ignores = (
        "initial",
        "operator",
        "bandit",
        "parents",
        "child_discount",
        "repair_tries",
        "tries",
    )

    def __init__(self, selection: Selection, model: Model, seed: int) -> None:
        super().__init__(selection, model, seed)
        with Run.open(model.replay or "") as original:
            self._script = {candidate.id: candidate for candidate in replayable(original)}

    def upcoming(self, last_id: int) -> tuple[int, tuple[int, ...]]:
        for id, candidate in self._script.items():
            if id > last_id:
                return id, (*candidate.parents, *self._turns_before(candidate, last_id))
        raise Stop("every stored reply has been replayed")

    def plan(self, id: int) -> Candidate:
        old = self._script[id]
        island = old.island % self._selection.islands
        blank = Candidate(id, old.operator, old.author, Status.ASKED, old.parents, island)
        kept = ("model", "repairs", "imports", "helpers", "name", "thread", "draft", "allowance")
        return replace(blank, **{name: getattr(old, name) for name in kept})

    def adopt(self, candidate: Candidate) -> Candidate | None:
        return candidate

    def _turns_before(self, candidate: Candidate, last_id: int) -> list[int]:
        """Where threads go one at a time, each is shown how the one before it ended."""
        if candidate.thread is None:
            return []
        if self.room.threads == 1:
            return [last_id]
        thread = self._threads.get(candidate.thread)
        return [thread.last.id] if thread else []
