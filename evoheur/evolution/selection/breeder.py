"""A planner that draws parents from the population, and lets a bandit choose the operator."""

import random
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from statistics import median

from evoheur.evolution.selection.bandit import Bandit
from evoheur.evolution.selection.operators import Pool
from evoheur.evolution.selection.planner import Planner
from evoheur.evolution.selection.population import Member, ranked
from evoheur.scoring.outcome import INFEASIBLE
from evoheur.settings.groups import Selection
from evoheur.settings.model import Model
from evoheur.store.records import Candidate

Options = Mapping[str, tuple[Member, ...]]
"""Operators that can be used now, each with the parents that it drew."""


class Breeder(Planner):
    def __init__(self, selection: Selection, model: Model, seed: int) -> None:
        super().__init__(selection, model, seed)
        self._bandit = Bandit(enabled=selection.bandit)
        self._children: Counter[int] = Counter()

    def _opened(self, candidate: Candidate) -> None:
        super()._opened(candidate)
        self._children.update(candidate.parents)
        self._bandit.pull(candidate.operator)

    def _concluded(self, candidate: Candidate, scores: Sequence[float], tokens: int) -> None:
        if candidate.is_proposal:
            self._bandit.reward(candidate.operator, self._gain(candidate), tokens)
        super()._concluded(candidate, scores, tokens)

    @property
    def _next_island(self) -> int:
        return self._openings % self._selection.islands

    def _pool(self, id: int, parent_rule: str) -> Pool:
        members = self._population.on(self._next_island)
        if parent_rule == "start":
            members = ranked(self._starts)[:1]
        elif parent_rule == "best":
            members = members[:1]
        rng = random.Random(f"plan {self._seed} {id}")
        return Pool(members, self._children, self._selection.child_discount, rng)

    def _options(self, pool: Pool, by_default: Iterable[str]) -> Options:
        names = self._selection.operator or by_default
        return {n: parents for n in names if (parents := self.operators[n](pool)) is not None}

    def _bred(self, blank: Candidate, options: Options, pool: Pool) -> Candidate:
        operator = self._bandit.choose(list(options), pool.rng)
        return replace(blank, operator=operator, parents=tuple(p.id for p in options[operator]))

    def _gain(self, candidate: Candidate) -> float:
        """How far it beats both its parents and the median: beating a weak parent is no feat."""
        members = self.members(candidate)
        if not candidate.feasible or candidate.fitness is None or not members:
            return 0.0
        parents = [member.fitness for member in members if member.id in candidate.parents]
        bar = min([median(member.fitness for member in members), *parents, INFEASIBLE])
        return min(1.0, max(0.0, bar - candidate.fitness) / (abs(bar) or 1e-9))
