"""What a run has spent, and whether it may make another call."""

import time
from collections.abc import Iterable
from dataclasses import replace

from evoheur.evolution.settings import Settings
from evoheur.proposers.protocol import Gate
from evoheur.store.records import Usage


class Budget:
    """A call in flight is held at the most that it can cost, so only the last one can overrun."""

    def __init__(
        self, settings: Settings, usage: Iterable[Usage], calls: int, elapsed: float
    ) -> None:
        self._settings = settings
        spent = list(usage)
        self.tokens = sum(call.tokens for call in spent)
        self.money = sum(call.cost for call in spent)
        resent = settings.proposer_kind == "openai"  # an unanswered inbox prompt is still one call
        self.gate = Gate(calls if resent else len(spent), settings.calls)
        self._held: dict[int, Usage | None] = {}
        self._started = time.monotonic() - elapsed

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def out_of_time(self) -> bool:
        return self._settings.minutes is not None and self.elapsed >= 60 * self._settings.minutes

    def spent(self) -> str | None:
        """The name of a budget that allows no call now, counting those in flight."""
        settings = self._settings
        held = [usage for usage in self._held.values() if usage]
        unknown = len(held) < len(self._held)
        tokens = self.tokens + sum(usage.tokens for usage in held)
        money = self.money + sum(usage.cost for usage in held)
        checks = {
            "minutes": self.out_of_time,
            "calls": self.gate.spent,
            "tokens": settings.tokens is not None and (unknown or tokens >= settings.tokens),
            "money": settings.money is not None and (unknown or money >= settings.money),
        }
        return next((name for name, is_spent in checks.items() if is_spent), None)

    def hold(self, id: int, model: str | None, prompt: str) -> None:
        """No token is shorter than a byte. Without --max-tokens, a reply may be any length."""
        most = self._settings.max_tokens
        self._held[id] = self.priced(Usage(len(prompt.encode()), most), model) if most else None

    def release(self, id: int, usage: Usage | None = None) -> None:
        del self._held[id]
        if usage:
            self.tokens += usage.tokens
            self.money += usage.cost

    def priced(self, usage: Usage, model: str | None) -> Usage:
        prompt, completion = self._settings.price_of(model) or (0, 0)
        cost = (usage.prompt_tokens * prompt + usage.completion_tokens * completion) / 1e6
        return replace(usage, cost=cost)

    def fraction(self, proposals: int) -> float:
        """Progress, by the budget that is nearest its end."""
        settings = self._settings
        pairs = [
            (proposals, settings.candidates),
            (self.gate.sent, settings.calls),
            (self.tokens, settings.tokens),
            (self.money, settings.money),
            (self.elapsed / 60, settings.minutes),
        ]
        return min(1.0, max((used / limit for used, limit in pairs if limit), default=0.0))
