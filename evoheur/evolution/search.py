"""The loop: plan, ask, read, score, keep."""

import logging
from collections import deque
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import replace
from typing import Any

from evoheur.errors import RunPaused, SandboxError
from evoheur.evolution.budget import Budget
from evoheur.evolution.calls import Calls
from evoheur.evolution.context import Context
from evoheur.evolution.intake import Intake
from evoheur.evolution.ledger import Ledger
from evoheur.evolution.planner import Planner
from evoheur.evolution.prompts import Prompter
from evoheur.evolution.ranking import rated
from evoheur.proposers.protocol import Proposer
from evoheur.proposers.replay import ReplayProposer
from evoheur.scoring.outcome import Outcome
from evoheur.scoring.runner import SandboxLost
from evoheur.store.records import ASKED, PENDING, QUEUED, REPLIED, UNSCORED, Candidate

log = logging.getLogger(__name__)

_TICK_SECONDS = 0.5


class Search:
    """One thread makes every decision and every write; calls and scoring run beside it."""

    def __init__(self, context: Context, proposer: Proposer, prompter: Prompter | None) -> None:
        self._context = context
        run, settings = self._run, self._settings = context.run, context.settings
        workers = context.executor.workers
        least = 4 if settings.proposer_kind == "inbox" else 1
        self._parallel = settings.parallel_calls or max(least, workers)
        self._window = workers + self._parallel
        self._budget = Budget(
            settings, run.usage().values(), run.meta("calls", 0), run.meta("elapsed", 0)
        )
        self._planner = Planner(settings)
        self._ledger = Ledger(context, self._planner, self._budget, in_order=self._window == 2)
        self._calls = Calls(run, proposer, prompter, self._budget)
        self._intake = Intake(run, skip_duplicates=settings.skip_duplicates)
        self._script: deque[Candidate] | None = None
        if isinstance(proposer, ReplayProposer):
            self._script = deque(c for c in proposer.script if c.id > self._ledger.last_id)
        self._unasked: deque[Candidate] = deque()
        self._cutoffs: dict[int, tuple[float | None, ...]] = {}
        self._scoring: dict[Future[list[Outcome]], Candidate] = {}

    def run(self) -> str:
        """Search until a budget is spent, and say which."""
        try:
            self._take_up_pending()
            while True:
                reason = self._ask_more()
                futures: list[Future[Any]] = [*self._calls.in_flight, *self._scoring]
                if not futures:
                    return reason
                done = wait(futures, _TICK_SECONDS, FIRST_COMPLETED).done
                for future in [future for future in futures if future in done]:
                    if future in self._scoring:
                        self._scored(future)
                    else:
                        self._advance(self._calls.collect(future))
                self._run.require_room()
                if self._budget.out_of_time:
                    self._budget.gate.closed.set()
        except BaseException as error:
            self._calls.save_the_rest(patiently=isinstance(error, RunPaused | SandboxError))
            raise
        finally:
            self._run.save_meta(calls=self._budget.gate.sent, elapsed=self._budget.elapsed)

    def _take_up_pending(self) -> None:
        for candidate in self._run.candidates():
            if candidate.status == ASKED and self._script is None:
                candidate = self._for_this_proposer(candidate)
            if candidate.status == QUEUED and candidate.fingerprint is None:
                candidate = self._intake.admit(candidate, self._run.source(candidate.id) or "")
                self._advance(candidate)
            elif candidate.status in PENDING:
                self._advance(candidate)

    def _for_this_proposer(self, candidate: Candidate) -> Candidate:
        """The model may have changed since the candidate was planned."""
        if (candidate.author == "mutation") != (self._settings.proposer_kind == "mutation"):
            self._run.save_prompt(candidate, "")
            self._ledger.show(candidate.id - 1)
            return self._planner.plan(candidate.id) or candidate
        if candidate.model in self._settings.model:
            return candidate
        return replace(candidate, model=self._planner.model_for(candidate.id))

    def _ask_more(self) -> str:
        """Make every call that is allowed now, and say what stops the next."""
        while len(self._calls.in_flight) < self._parallel:
            if spent := self._budget.spent():
                return f"the budget of {spent} is spent"
            if not self._unasked and (reason := self._plan()):
                return reason
            candidate = self._unasked.popleft()
            self._cutoffs[candidate.id] = self._planner.cutoffs(candidate)
            self._calls.ask(candidate, self._planner.population.islands[candidate.island])
        return "calls are in flight"

    def _plan(self) -> str | None:
        ledger, limit = self._ledger, self._settings.candidates
        if limit is not None and ledger.proposals >= limit:
            return "the budget of candidates is spent"
        if self._script is not None and not self._script:
            return "every stored reply has been replayed"
        id = self._script[0].id if self._script else ledger.last_id + 1
        needed = self._script[0].parents if self._script else ()
        if len(ledger.open) >= self._window or not ledger.show_for(id, needed):
            return "results are awaited"
        if self._script:
            old = self._script.popleft()
            island = old.island % self._settings.islands
            blank = Candidate(id, old.operator, old.author, ASKED, old.parents, island, old.model)
            candidate: Candidate | None = replace(blank, repairs=old.repairs)
        else:
            candidate = self._planner.plan(id)
        if candidate is None:
            return "no heuristic has run on every instance, so there is nothing to mutate"
        ledger.planned(candidate)
        self._unasked.append(candidate)
        return None

    def _advance(self, candidate: Candidate) -> None:
        source = None
        if candidate.status == REPLIED:
            candidate, source = self._intake.read(candidate)
        if candidate.status == ASKED:
            self._unasked.append(candidate)
            return
        cutoffs = self._cutoffs.pop(candidate.id, ())
        if candidate.status == QUEUED:
            self._run.save(candidate, source)
            job = self._context.training_job(self._run.source(candidate.id) or "")
            job = replace(
                job, trial=self._settings.trial and candidate.is_proposal, cutoffs=cutoffs
            )
            self._scoring[self._context.executor.submit(job)] = candidate
        else:
            self._ledger.settle(candidate, source=source)

    def _scored(self, future: Future[list[Outcome]]) -> None:
        candidate = self._scoring.pop(future)
        try:
            outcomes = future.result()
        except SandboxLost as error:
            self._ledger.settle(replace(candidate, status=UNSCORED, note=str(error)))
        else:
            count = len(self._context.train)
            self._ledger.settle(rated(candidate, outcomes, count, self._settings), outcomes)
