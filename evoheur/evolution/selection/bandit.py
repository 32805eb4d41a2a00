"""Chooses what to spend on next: discounted UCB, on improvement per token."""

import math
import random
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

_MEMORY = 0.98  # early gains are large, and say little about what pays later
_EXPLORATION = 0.5


@dataclass
class _Arm:
    pulls: float = 0.0
    gain: float = 0.0
    tokens: float = 0.0


class Bandit:
    def __init__(self, *, enabled: bool) -> None:
        self._enabled = enabled
        self._arms: defaultdict[str, _Arm] = defaultdict(_Arm)

    def choose(self, names: Sequence[str], rng: random.Random) -> str:
        if not self._enabled:
            return rng.choice(names)
        arms = {name: self._arms[name] for name in names}
        if untried := [name for name, arm in arms.items() if not arm.pulls]:
            return untried[0]
        rates = {name: arm.gain / arm.tokens if arm.tokens else 0 for name, arm in arms.items()}
        best = max(rates.values()) or 1
        spread = math.log(1 + sum(arm.pulls for arm in arms.values()))
        return max(
            names, key=lambda n: rates[n] / best + _EXPLORATION * math.sqrt(spread / arms[n].pulls)
        )

    def pull(self, name: str) -> None:
        """Counted when the call is made, so that calls in flight spread over the arms."""
        for arm in self._arms.values():
            arm.pulls *= _MEMORY
        self._arms[name].pulls += 1

    def reward(self, name: str, gain: float, tokens: int) -> None:
        for arm in self._arms.values():
            arm.gain *= _MEMORY
            arm.tokens *= _MEMORY
        self._arms[name].gain += gain
        self._arms[name].tokens += max(tokens, 1)
