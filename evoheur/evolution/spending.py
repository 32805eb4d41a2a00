"""What a run has spent, and whether it may make another call."""

import time
from dataclasses import replace

from evoheur.proposers.protocol import Gate
from evoheur.settings.groups import Budget
from evoheur.settings.model import Model, Price
from evoheur.store.costs import Costs
from evoheur.store.records import Usage
from evoheur.store.run import Run

HALTED = "the callback stopped it"


class Spending:
    """A call in flight is held at the most that it can cost, so only the last one can overrun."""

    def __init__(self, budget: Budget, model: Model, run: Run, *, metered: bool) -> None:
        self._budget, self._model = budget, model
        so_far, progress = Costs.of(run).usage, run.progress
        self.tokens, self.money = so_far.tokens, so_far.cost
        self.gate = Gate(progress.calls if metered else len(run.usage()), budget.calls)
        self.halted = False
        """By the callback."""
        self._held: dict[int, Usage | None] = {}
        self._started = time.monotonic() - progress.elapsed
        self.one_at_a_time = (budget.tokens, budget.money) != (
            None,
            None,
        ) and not model.longest_reply

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def out_of_time(self) -> bool:
        return self._budget.minutes is not None and self.elapsed >= 60 * self._budget.minutes

    @property
    def is_over(self) -> bool:
        """Even for the threads that are under way."""
        return self.halted or self.out_of_time

    def allows_proposal(self, made: int) -> bool:
        return self._budget.candidates is None or made < self._budget.candidates

    def most_proposals(self, made: int, *, call_each: bool) -> int | None:
        """In all. Where each takes a call, the calls that are left limit them too."""
        candidates, calls = self._budget.candidates, self._budget.calls
        by_calls = made + calls - self.gate.sent if call_each and calls is not None else None
        return min((most for most in (candidates, by_calls) if most is not None), default=None)

    def spent(self) -> str | None:
        """Why no call is allowed now, counting those in flight."""
        if self.halted:
            return HALTED
        checks = {"minutes": self.out_of_time, "calls": self.gate.spent}
        checks |= self._used_up(list(self._held.values()))
        return next((f"the budget of {name} is spent" for name in checks if checks[name]), None)

    def allows_retry(self, id: int) -> bool:
        """The requests that it has lost may have used up the budget."""
        others = [usage for other, usage in self._held.items() if other != id]
        return not any(self._used_up(others).values())

    def _used_up(self, in_flight: list[Usage | None]) -> dict[str, bool]:
        budget = self._budget
        held = [usage for usage in in_flight if usage]
        unknown = len(held) < len(in_flight)
        tokens = self.tokens + sum(usage.tokens for usage in held)
        money = self.money + sum(usage.cost for usage in held)
        return {
            "tokens": budget.tokens is not None and (unknown or tokens >= budget.tokens),
            "money": budget.money is not None and (unknown or money >= budget.money),
        }

    def hold(self, id: int, model: str | None, prompt: str) -> None:
        """No token is shorter than a byte. Without --max-tokens, a reply may be any length."""
        most, size = self._model.longest_reply, len(prompt.encode())
        self._held[id] = None
        if most:
            ways = (Usage(size, most), Usage(size, most, cache_write_tokens=size))
            self._held[id] = max((self.priced(way, model) for way in ways), key=lambda u: u.cost)

    def release(self, id: int, usage: Usage | None = None) -> None:
        del self._held[id]
        if usage:
            self.charge(usage)

    def charge(self, usage: Usage) -> None:
        self.tokens += usage.tokens
        self.money += usage.cost

    def priced(self, usage: Usage, model: str | None) -> Usage:
        return priced(usage, self._model.price_of(model))

    def fraction(self, proposals: int) -> float:
        """Progress, by the budget that is nearest its end."""
        budget = self._budget
        pairs = [
            (proposals, budget.candidates),
            (self.gate.sent, budget.calls),
            (self.tokens, budget.tokens),
            (self.money, budget.money),
            (self.elapsed / 60, budget.minutes),
        ]
        return min(1.0, max((used / limit for used, limit in pairs if limit), default=0.0))


def priced(usage: Usage, price: Price | None) -> Usage:
    """A cost that came with the usage stands. Reasoning costs what the rest of a reply does."""
    if usage.cost or price is None:
        return usage
    cached, written = usage.cached_tokens, usage.cache_write_tokens
    counts = (usage.prompt_tokens - cached - written, usage.completion_tokens, cached, written)
    return replace(usage, cost=sum(n * rate for n, rate in zip(counts, price, strict=True)) / 1e6)
