"""Puts each request on record before it leaves, so that one that is lost still counts."""

import threading
import time
from collections.abc import Sequence
from concurrent.futures import Future, wait
from dataclasses import dataclass, replace

from evoheur.evolution.spending import Spending
from evoheur.proposers.protocol import estimated_usage
from evoheur.proposers.tab import Tab
from evoheur.store.records import Candidate, LostCall, Usage
from evoheur.store.run import Run

_SECONDS_BETWEEN_WRITES = 2.0


@dataclass
class _Account:
    tab: Tab
    model: str | None
    prompt: Usage
    earlier: Sequence[LostCall]
    """From the times that the candidate was asked for before."""
    stored: Sequence[LostCall]
    charged: int = 0


class Ledger:
    """A request in flight is stored as lost, until its reply takes its place."""

    def __init__(self, run: Run, spending: Spending) -> None:
        self._run, self._spending = run, spending
        self._accounts: dict[int, _Account] = {}
        self._retries: list[tuple[int, Future[bool]]] = []
        self._lock = threading.Lock()
        self._written = time.monotonic()
        self.knock: Future[None] = Future()
        """Done when a retry waits for `update`."""

    def open(self, candidate: Candidate, text: str) -> Tab:
        id = candidate.id
        tab, earlier = Tab(lambda: self._approve(id)), self._run.lost_calls(id).get(id, [])
        self._accounts[id] = _Account(
            tab, candidate.model, estimated_usage(text, ""), earlier, earlier
        )
        return tab

    def send(self, id: int) -> None:
        """Its next request is about to leave."""
        account = self._accounts[id]
        account.tab.run_up(account.prompt)
        self._store(id)

    def update(self) -> None:
        """Answer the retries that wait, and now and then store how far the streams have got."""
        with self._lock:
            retries, self._retries, self.knock = self._retries, [], Future()
        for id, verdict in retries:
            if id in self._accounts:
                self._store(id)
                is_open = not self._spending.gate.closed.is_set()
                if affordable := is_open and self._spending.allows_retry(id):
                    self.send(id)
                verdict.set_result(affordable)
        is_due = time.monotonic() - self._written >= _SECONDS_BETWEEN_WRITES
        for id, account in self._accounts.items():
            lost, in_flight = account.tab.state
            has_text = in_flight and account.stored and account.stored[-1].usage.completion_tokens
            if is_due or not has_text or len(lost) > account.charged:
                self._store(id)

    def lost_before_reply(self, id: int) -> list[LostCall]:
        """To be stored with the reply, in one transaction."""
        self._accounts[id].tab.waive()
        return self._charge(self._accounts[id])

    def close(self, id: int, *, answered: bool = False) -> None:
        if not answered:
            self._store(id)
        del self._accounts[id]

    def close_all(self) -> None:
        for id in list(self._accounts):
            self.close(id)

    def _approve(self, id: int) -> bool:
        """In the call's own thread."""
        verdict: Future[bool] = Future()
        with self._lock:
            self._retries.append((id, verdict))
            if not self.knock.done():
                self.knock.set_result(None)
        while not (wait([verdict], 0.05).done or self._spending.gate.closed.is_set()):
            pass
        return verdict.done() and verdict.result()

    def _store(self, id: int) -> None:
        account = self._accounts[id]
        if (calls := self._charge(account)) != account.stored:
            self._run.save_lost_calls(id, calls, self._spending.gate.sent, self._spending.elapsed)
            account.stored, self._written = calls, time.monotonic()

    def _charge(self, account: _Account) -> list[LostCall]:
        """All that it has with no reply. The budgets hold a place for the one in flight already."""
        lost, in_flight = account.tab.state
        priced = [
            replace(call, usage=self._spending.priced(call.usage, account.model))
            for call in [*lost, *filter(None, [in_flight])]
        ]
        for call in priced[account.charged : len(lost)]:
            self._spending.charge(call.usage)
        account.charged = len(lost)
        return [*account.earlier, *priced]
