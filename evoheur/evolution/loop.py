"""The loop: plan, ask, read, score, keep, validate."""

import threading
from collections.abc import Iterable
from dataclasses import dataclass

from evoheur.evolution.stages.asking import Asking
from evoheur.evolution.stages.keeping import Keeping
from evoheur.evolution.stages.planning import Plan, Planning
from evoheur.evolution.stages.reading import Reading
from evoheur.evolution.stages.scoring import ScoringQueue
from evoheur.evolution.stages.validating import Validating


@dataclass(frozen=True)
class Loop:
    """One thread makes every decision and every write; calls and scoring run beside it."""

    planning: Planning
    asking: Asking
    reading: Reading
    scoring: ScoringQueue
    keeping: Keeping
    validating: Validating
    interrupt: threading.Event

    def run(self, unscored: Iterable[Plan]) -> None:
        """Start with the replies and programs that are stored already, and go on while it can."""
        self.validating.catch_up()
        for plan in unscored:
            self._read_and_score(plan)
        while not self.interrupt.is_set():
            while self.asking.has_room and (next_plan := self.planning.plan()):
                self.asking.ask(next_plan)
            if not self.asking.wait(or_for=[*self.scoring.under_way, *self.validating.under_way]):
                return
            for plan in self.asking.answered():
                self._read_and_score(plan)
            for candidate, outcomes in self.scoring.results():
                self.keeping.keep(candidate, outcomes)
            self.validating.keep_results()
        raise KeyboardInterrupt

    def _read_and_score(self, plan: Plan) -> None:
        candidate = self.reading.read(plan.candidate)
        if candidate.status.pending:
            self.scoring.score(candidate, plan.cutoffs)
        else:  # there is no new program to score
            self.keeping.keep(candidate)
