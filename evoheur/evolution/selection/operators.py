"""Operators. Each is a rule for choosing parents and, for a model, the template of its name."""

import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from evoheur.evolution.selection.population import Member, hardest

CREATE, REVISE, REPAIR, REPAIR_TIMEOUT = "create", "revise", "repair", "repair_timeout"
SPEED_UP, NUDGE, SPLICE = "speed_up", "nudge", "splice"


@dataclass(frozen=True)
class Pool:
    """An island's members, best first, and the way to draw among them."""

    members: Sequence[Member]
    children: Mapping[int, int]
    child_discount: float
    rng: random.Random

    def draw(self, among: Sequence[Member]) -> Member:
        """By rank, less often the more children a member has had."""
        weights = [
            1 / rank**2 / (1 + self.child_discount * self.children.get(member.id, 0))
            for rank, member in enumerate(among, 1)
        ]
        return self.rng.choices(among, weights)[0]


Parents = tuple[Member, ...] | None
"""None if the pool has nobody that the operator could use."""
Rule = Callable[[Pool], Parents]


def _nobody(pool: Pool) -> Parents:
    return ()


def _only_ideas(pool: Pool) -> Parents:
    return () if pool.members else None


def _strong(pool: Pool) -> Parents:
    return (pool.draw(pool.members),) if pool.members else None


def _weak(pool: Pool) -> Parents:
    worse = pool.members[len(pool.members) // 2 :]
    return (pool.draw(worse[::-1]),) if worse else None


def _complementary(pool: Pool) -> Parents:
    """Two that each win on some instance."""

    def beats(one: Member, other: Member) -> bool:
        return any(mine < theirs for mine, theirs in zip(one.scores, other.scores, strict=True))

    partners = {a: [b for b in pool.members if beats(a, b) and beats(b, a)] for a in pool.members}
    if not (matched := [member for member in pool.members if partners[member]]):
        return None
    first = pool.draw(matched)
    return first, pool.draw(partners[first])


def _strong_and_weak(pool: Pool) -> Parents:
    half = len(pool.members) // 2
    if not half:
        return None
    return pool.draw(pool.members[:half]), pool.draw(pool.members[half:][::-1])


def _specialist(pool: Pool) -> Parents:
    if not pool.members or len(pool.members[0].scores) < 2:
        return None
    focus = hardest(pool.members)
    return (pool.draw(sorted(pool.members, key=lambda m: sum(m.scores[i] for i in focus))),)


def _slow(pool: Pool) -> Parents:
    better = pool.members[: (len(pool.members) + 1) // 2]
    return (pool.draw(sorted(better, key=lambda m: -m.seconds)),) if better else None


MODEL_OPERATORS: dict[str, Rule] = {
    "refine": _strong,
    "redesign": _weak,
    "cross": _complementary,
    "contrast": _strong_and_weak,
    "explore": _only_ideas,
    "specialise": _specialist,
    SPEED_UP: _slow,
    CREATE: _nobody,
}
MUTATION_OPERATORS: dict[str, Rule] = {
    NUDGE: _strong,
    "rewrite": _strong,
    SPLICE: _complementary,
}
