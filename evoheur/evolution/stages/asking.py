"""Ask: calls are made in the background, counted, and stored as soon as they return."""

import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import replace
from typing import Any, Self

from evoheur.evolution.ledger import Ledger
from evoheur.evolution.prompts.fitting import Fitting
from evoheur.evolution.spending import Spending
from evoheur.evolution.stages.planning import Plan
from evoheur.proposers.protocol import Closable, PromptTooLong, Proposer, Request, Withdrawn
from evoheur.store.lineage import code_of
from evoheur.store.records import Candidate, Reply, Status
from evoheur.store.run import Run

_TICK_SECONDS = 0.5


class Asking:
    """Use it in a `with`: however that ends, what has been paid for is stored."""

    def __init__(
        self,
        run: Run,
        proposer: Proposer,
        prompts: Fitting,
        spending: Spending,
        *,
        parallel: int,
        put_back: Callable[[Candidate], None],
        billed: bool,
    ) -> None:
        """If requests are `billed`, one that gives no reply counts too."""
        self._run, self._proposer, self._prompts, self._spending = run, proposer, prompts, spending
        self._parallel, self._put_back = parallel, put_back
        self._in_flight: dict[Future[Reply], Plan] = {}
        self._ledger, self._billed = Ledger(run, spending), billed

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        self._spending.gate.closed.set()
        try:
            if isinstance(error, Exception):  # Ctrl-C waits for nothing
                wait(self._in_flight)
        finally:
            if isinstance(self._proposer, Closable):
                self._proposer.close()
            for future in [f for f in self._in_flight if f.done() and not f.exception()]:
                self._store_reply(future)
            self._ledger.close_all()
            self._store_spending()

    @property
    def has_room(self) -> bool:
        return len(self._in_flight) < self._parallel

    def ask(self, plan: Plan) -> None:
        candidate = plan.candidate
        prompt, history = self._prompts.prompt_for(plan)
        self._run.save_prompt(candidate, prompt, continues=bool(history))
        parents = tuple(code_of(self._run, id)[1] for id in candidate.parents)
        place = (history, candidate.thread, candidate.draft, candidate.allowance)
        request = Request(
            candidate.id, candidate.operator, candidate.model, prompt, parents, *place
        )
        request = replace(request, tab=self._ledger.open(candidate, request.text))
        self._spending.hold(candidate.id, candidate.model, request.text)
        future: Future[Reply] = Future()
        self._in_flight[future] = plan
        try:
            if not plan.has_agent and candidate.draft <= candidate.allowance:
                self._spending.gate.admit()
        except Withdrawn as withdrawn:  # a retry took the last call
            future.set_exception(withdrawn)
            return
        if self._billed:
            self._ledger.send(candidate.id)  # which stores the spending too
        else:
            self._store_spending()
        threading.Thread(target=self._call, args=(request, future), daemon=True).start()

    def wait(self, or_for: Iterable[Future[Any]]) -> bool:
        """Wait a moment for a reply, or for the other work. False if neither is under way."""
        self._run.require_room()
        if self._spending.is_over:
            self._spending.gate.closed.set()
        self._ledger.update()
        under_way = [*self._in_flight, *or_for]
        if under_way:
            wait([*under_way, self._ledger.knock], _TICK_SECONDS, FIRST_COMPLETED)
        return bool(under_way)

    def answered(self) -> Iterator[Plan]:
        for future in [future for future in self._in_flight if future.done()]:
            if error := future.exception():
                self._unanswered(self._in_flight.pop(future).candidate, error)
            else:
                yield self._store_reply(future)

    def _call(self, request: Request, future: Future[Reply]) -> None:
        try:
            future.set_result(self._proposer.propose(request, self._spending.gate))
        except Exception as error:  # noqa: BLE001 - it is raised again in the main thread
            future.set_exception(error)

    def _store_reply(self, future: Future[Reply]) -> Plan:
        plan, reply = self._in_flight[future], future.result()
        candidate = replace(plan.candidate, status=Status.REPLIED)
        usage = self._spending.priced(reply.usage, candidate.model)
        lost = self._ledger.lost_before_reply(candidate.id)
        self._run.save_reply(candidate, replace(reply, usage=usage), lost)
        del self._in_flight[future]
        self._ledger.close(candidate.id, answered=True)
        self._spending.release(candidate.id, usage)
        return replace(plan, candidate=candidate)

    def _unanswered(self, candidate: Candidate, error: BaseException) -> None:
        self._ledger.close(candidate.id)
        self._spending.release(candidate.id)
        if isinstance(error, PromptTooLong):
            self._prompts.shrink(candidate, error)
        elif not isinstance(error, Withdrawn):
            raise error
        self._put_back(candidate)

    def _store_spending(self) -> None:
        self._run.save_progress(calls=self._spending.gate.sent, elapsed=self._spending.elapsed)
