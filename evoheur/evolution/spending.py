"""What a run has spent, and whether it may make another call."""

import time
from dataclasses import replace

from evoheur.proposers.protocol import Gate
from evoheur.settings.groups import Budget
from evoheur.settings.model import Model
from evoheur.store.records import Usage
from evoheur.store.run import Run


class Spending:
    """A call in flight is held at the most that it can cost, so only the last one can overrun."""

    def __init__(self, budget: Budget, model: Model, run: Run, *, metered: bool) -> None:
        self._budget, self._model = budget, model
        replies, progress = run.usage().values(), run.progress
        self.tokens = sum(reply.tokens for reply in replies)
        self.money = sum(reply.cost for reply in replies)
        self.gate = Gate(progress.calls if metered else len(replies), budget.calls)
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

    def allows_proposal(self, made: int) -> bool:
        return self._budget.candidates is None or made < self._budget.candidates

    def most_proposals(self, made: int, *, call_each: bool) -> int | None:
        """In all. Where each takes a call, the calls that are left limit them too."""
        candidates, calls = self._budget.candidates, self._budget.calls
        by_calls = made + calls - self.gate.sent if call_each and calls is not None else None
        return min((most for most in (candidates, by_calls) if most is not None), default=None)

    def spent(self) -> str | None:
        """The name of a budget that allows no call now, counting those in flight."""
        budget = self._budget
        held = [usage for usage in self._held.values() if usage]
        unknown = len(held) < len(self._held)
        tokens = self.tokens + sum(usage.tokens for usage in held)
        money = self.money + sum(usage.cost for usage in held)
        checks = {
            "minutes": self.out_of_time,
            "calls": self.gate.spent,
            "tokens": budget.tokens is not None and (unknown or tokens >= budget.tokens),
            "money": budget.money is not None and (unknown or money >= budget.money),
        }
        return next((name for name, is_spent in checks.items() if is_spent), None)

    def hold(self, id: int, model: str | None, prompt: str) -> None:
        """No token is shorter than a byte. Without --max-tokens, a reply may be any length."""
        most = self._model.longest_reply
        self._held[id] = self.priced(Usage(len(prompt.encode()), most), model) if most else None

    def release(self, id: int, usage: Usage | None = None) -> None:
        del self._held[id]
        if usage:
            self.tokens += usage.tokens
            self.money += usage.cost

    def priced(self, usage: Usage, model: str | None) -> Usage:
        """A cost that came with the usage stands."""
        prompt, completion = self._model.price_of(model) or (0, 0)
        cost = (usage.prompt_tokens * prompt + usage.completion_tokens * completion) / 1e6
        return replace(usage, cost=usage.cost or cost)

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
