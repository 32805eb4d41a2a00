"""Who stays in the running: the fittest, the Pareto front and the per-instance winners."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from evoheur.scoring.outcome import INFEASIBLE


@dataclass(frozen=True, slots=True)
class Member:
    """A candidate that ran on every training instance."""

    id: int
    fitness: float
    score: float
    seconds: float
    scores: tuple[float, ...]


def ranked(members: Iterable[Member]) -> list[Member]:
    return sorted(set(members), key=lambda member: (member.fitness, member.id))


def pareto_front(members: Iterable[Member]) -> list[Member]:
    """Those that nobody beats in both score and time."""
    front: list[Member] = []
    for member in sorted(members, key=lambda m: (m.score, m.seconds, m.id)):
        if not front or member.seconds < front[-1].seconds:
            front.append(member)
    return front


@dataclass(frozen=True)
class Survival:
    size: int
    pareto: bool
    specialists: bool

    def survivors(self, members: Iterable[Member]) -> list[Member]:
        order = ranked(members)
        kept = order[: self.size]
        # A crash is quick, and would hold the fast end of the front for ever.
        sound = [member for member in order if max(member.scores) < INFEASIBLE]
        if self.pareto:
            kept += pareto_front(sound)
        if self.specialists:
            kept += [min(order, key=lambda m: m.scores[i]) for i in range(len(order[0].scores))]
        return ranked(kept)


class Population:
    """Islands in a ring. At each migration, every island's best is copied to the next.

    Those that nothing has set apart are kept as one, so unused islands cost nothing.
    """

    def __init__(self, survival: Survival, islands: int, migrate_every: int) -> None:
        self._survival, self._count, self._migrate_every = survival, islands, migrate_every
        self._members: dict[int | None, list[Member]] = {None: []}
        self._seen = 0

    def on(self, island: int) -> list[Member]:
        return self._members.get(island, self._members.get(None, []))

    def add(self, member: Member, island: int) -> None:
        self._members[island] = self._survival.survivors([*self.on(island), member])
        if len(self._members) > self._count:  # every one is apart now
            del self._members[None]

    def add_everywhere(self, member: Member) -> None:
        for island, members in self._members.items():
            self._members[island] = self._survival.survivors([*members, member])

    def remove(self, id: int | None) -> None:
        for island, members in self._members.items():
            self._members[island] = [member for member in members if member.id != id]

    def __contains__(self, id: int | None) -> bool:
        return any(member.id == id for members in self._members.values() for member in members)

    def __bool__(self) -> bool:
        return any(self._members.values())

    def count_proposal(self) -> None:
        self._seen += 1
        if self._migrate_every and self._seen % self._migrate_every == 0:
            apart = [island for island in self._members if island is not None]
            targets = {(island + step) % self._count for island in apart for step in (0, 1)}
            for target, leaders in [(to, self.on((to - 1) % self._count)[:1]) for to in targets]:
                for leader in leaders:
                    self.add(leader, target)


def hardest(members: Sequence[Member]) -> list[int]:
    """The third of the instances on which the population's best score is worst."""
    best = [min(scores) for scores in zip(*(member.scores for member in members), strict=True)]
    return sorted(range(len(best)), key=lambda i: -best[i])[: math.ceil(len(best) / 3)]
