"""Calls to the proposer: made in the background, counted, and stored as soon as they return."""

import logging
import threading
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import Future, wait
from dataclasses import replace

from evoheur.errors import InputError, RunPaused
from evoheur.evolution.budget import Budget
from evoheur.evolution.population import Member
from evoheur.evolution.prompts import Prompter
from evoheur.proposers.protocol import PromptTooLong, Proposer, Request, Withdrawn
from evoheur.store.lineage import code_of
from evoheur.store.records import REPLIED, Candidate, Reply
from evoheur.store.run import Run

log = logging.getLogger(__name__)

_SHRINK = 0.7
_MAX_OVERFLOWS = 4


class Calls:
    def __init__(
        self, run: Run, proposer: Proposer, prompter: Prompter | None, budget: Budget
    ) -> None:
        self._run, self._proposer, self._prompter, self._budget = run, proposer, prompter, budget
        self.in_flight: dict[Future[Reply], Candidate] = {}
        self._overflows: Counter[int] = Counter()

    def ask(self, candidate: Candidate, members: Sequence[Member]) -> None:
        """A prompt that is stored already is sent as it is: someone may be answering it."""
        run = self._run
        prompt = run.prompt(candidate.id)
        if self._prompter and candidate.author == "model":
            prompt = self._fitting(self._prompter, candidate, members, prompt)
        run.save_prompt(candidate, prompt)
        parents = tuple(code_of(run, id)[1] for id in candidate.parents)
        request = Request(candidate.id, candidate.operator, candidate.model, prompt, parents)
        self._budget.hold(candidate.id, candidate.model, prompt)
        future: Future[Reply] = Future()
        self.in_flight[future] = candidate
        try:
            self._budget.gate.admit()
        except Withdrawn as withdrawn:  # a retry took the last call
            future.set_exception(withdrawn)
            return
        run.save_meta(calls=self._budget.gate.sent, elapsed=self._budget.elapsed)
        threading.Thread(target=self._call, args=(request, future), daemon=True).start()

    def collect(self, future: Future[Reply]) -> Candidate:
        """The candidate with its reply stored, or as it was if it must be asked again."""
        candidate = self.in_flight[future]
        error = future.exception()
        usage = None
        if error is None:
            usage = self._budget.priced(future.result().usage, candidate.model)
            candidate = replace(candidate, status=REPLIED)
            self._run.save_reply(candidate, replace(future.result(), usage=usage))
        del self.in_flight[future]
        self._budget.release(candidate.id, usage)
        if isinstance(error, PromptTooLong):
            self._shrink(candidate, error)
        elif error and not isinstance(error, Withdrawn):
            raise error
        return candidate

    def save_the_rest(self, *, patiently: bool) -> None:
        """Send nothing more, but keep what has been paid for."""
        self._budget.gate.closed.set()
        try:
            if patiently and self.in_flight:
                wait(self.in_flight)
        finally:
            for future in [f for f in self.in_flight if f.done() and not f.exception()]:
                self.collect(future)

    def _call(self, request: Request, future: Future[Reply]) -> None:
        try:
            future.set_result(self._proposer.propose(request, self._budget.gate))
        except Exception as error:  # noqa: BLE001 - `collect` raises it again, in the main thread
            future.set_exception(error)

    def _fitting(
        self, prompter: Prompter, candidate: Candidate, members: Sequence[Member], stored: str
    ) -> str:
        if stored and len(stored) <= prompter.limit:
            return stored
        try:
            return prompter.for_run(self._run, candidate, members)
        except InputError as error:
            raise RunPaused(str(error)) from None

    def _shrink(self, candidate: Candidate, error: PromptTooLong) -> None:
        self._overflows[candidate.id] += 1
        if self._prompter is None or self._overflows[candidate.id] == _MAX_OVERFLOWS:
            raise RunPaused(
                f"the prompt does not fit the context of {candidate.model} ({error}). "
                "Raise the server's context length, or lower --max-tokens or --prompt-chars"
            )
        shorter = int(_SHRINK * len(self._run.prompt(candidate.id)))
        self._prompter.limit = min(self._prompter.limit, max(shorter, self._prompter.floor))
        log.warning("%s; prompts now have at most %d characters", error, self._prompter.limit)
