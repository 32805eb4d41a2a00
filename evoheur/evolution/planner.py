"""Decides what to try next, from the results that it has been shown."""

import random
from collections import Counter, deque
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median

from evoheur.evolution.bandit import Bandit
from evoheur.evolution.operators import (
    CREATE,
    MODEL_OPERATORS,
    MUTATION_OPERATORS,
    REPAIR,
    REPAIR_TIMEOUT,
    Pool,
)
from evoheur.evolution.population import Member, Population, Survival, ranked
from evoheur.evolution.settings import Settings
from evoheur.scoring.outcome import INFEASIBLE
from evoheur.store.records import ASKED, UNUSABLE, Candidate

FAILED_EDIT = "the edits could not be applied: "
_REPAIRABLE = ("error", "infeasible", "malformed", "memory", "timeout")


@dataclass(frozen=True)
class _Failure:
    id: int
    island: int
    repairs: int
    operator: str


class Planner:
    """Its state follows from the stored candidates, so a resumed run rebuilds it by rereading."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        timed = settings.runtime_weight > 0  # otherwise no choice may depend on a clock
        survival = Survival(settings.population, settings.pareto and timed, settings.specialists)
        self.population = Population(survival, settings.islands, settings.migrate_every)
        self._offline = settings.proposer_kind == "mutation"
        self._rules = MUTATION_OPERATORS if self._offline else MODEL_OPERATORS
        unasked = {CREATE} if timed else {CREATE, "speed_up"}
        self._operators = settings.operator or [n for n in self._rules if n not in unasked]
        self._operator_bandit = Bandit(enabled=settings.bandit)
        self._model_bandit = Bandit(enabled=settings.bandit)
        self._children: Counter[int] = Counter()
        self._starts: list[Member] = []
        self._failures: deque[_Failure] = deque()
        self._proposals = 0

    def plan(self, id: int) -> Candidate | None:
        """None if there is nothing to build on."""
        rng = random.Random(f"plan {self._settings.seed} {id}")
        model = self.model_for(id)
        island = self._proposals % self._settings.islands
        blank = Candidate(id, CREATE, "model", ASKED, island=island, model=model)
        while self._failures:
            failure = self._failures.popleft()
            if not self._offline and not self._children[failure.id]:
                repair = replace(blank, operator=failure.operator, parents=(failure.id,))
                return replace(repair, island=failure.island, repairs=failure.repairs + 1)
        pool = Pool(self._members(island), self._children, self._settings.child_discount, rng)
        options = {n: p for n in self._operators if (p := self._rules[n](pool)) is not None}
        if self._offline:
            if not options and pool.members:  # nobody to cross yet
                options = {"nudge": (pool.members[0],)}
            if not options:
                return None
            blank = replace(blank, author="mutation")
        elif not options or (not self._starts and self._proposals < self._settings.initial):
            return blank
        operator = self._operator_bandit.choose(list(options), rng)
        return replace(blank, operator=operator, parents=tuple(p.id for p in options[operator]))

    def model_for(self, id: int) -> str | None:
        if self._offline:
            return None
        rng = random.Random(f"model {self._settings.seed} {id}")
        return self._model_bandit.choose(self._settings.model or ["inbox"], rng)

    def planned(self, candidate: Candidate) -> None:
        if candidate.is_proposal:
            self._proposals += 1
            self._children.update(candidate.parents)
            self._operator_bandit.pull(candidate.operator)
            self._model_bandit.pull(candidate.model or "")

    def settled(self, candidate: Candidate, scores: Sequence[float], tokens: int) -> None:
        if candidate.is_proposal:
            gain = self._gain(candidate)
            self._operator_bandit.reward(candidate.operator, gain, tokens)
            self._model_bandit.reward(candidate.model or "", gain, tokens)
        if candidate.finished:
            measures = (candidate.fitness or 0, candidate.score or 0, candidate.seconds or 0)
            member = Member(candidate.id, *measures, tuple(scores))
            is_start = candidate.author == "start"
            self._starts += [member] * is_start
            for island in range(self._settings.islands) if is_start else [candidate.island]:
                self.population.add(member, island)
        if candidate.is_proposal:
            self.population.count_proposal()
        failed_edit = candidate.status == UNUSABLE and candidate.note.startswith(FAILED_EDIT)
        worth_repair = failed_edit or candidate.status in _REPAIRABLE
        if worth_repair and candidate.repairs < self._settings.repair_tries:
            operator = REPAIR_TIMEOUT if candidate.status == "timeout" else REPAIR
            self._failures.append(
                _Failure(candidate.id, candidate.island, candidate.repairs, operator)
            )

    def cutoffs(self, candidate: Candidate) -> tuple[float | None, ...]:
        if not (self._settings.race and candidate.is_proposal):
            return ()
        return self.population.cutoffs(candidate.island, self._settings.race_margin)

    def _members(self, island: int) -> list[Member]:
        if self._settings.parent_rule == "start":
            return ranked(self._starts)[:1]
        members = self.population.islands[island]
        return members[:1] if self._settings.parent_rule == "best" else members

    def _gain(self, candidate: Candidate) -> float:
        """How far it beats both its parents and the median: beating a weak parent is no feat."""
        members = self.population.islands[candidate.island]
        if candidate.status != "ok" or candidate.fitness is None or not members:
            return 0.0
        parents = [member.fitness for member in members if member.id in candidate.parents]
        bar = min([median(member.fitness for member in members), *parents, INFEASIBLE])
        return min(1.0, max(0.0, bar - candidate.fitness) / max(abs(bar), 1e-9))
