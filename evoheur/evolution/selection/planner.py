"""What every planner does: keep a population from the results that it has been shown."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar

from evoheur.evolution.selection import race
from evoheur.evolution.selection.operators import MODEL_OPERATORS, Rule
from evoheur.evolution.selection.population import Member, Population, Survival
from evoheur.settings.groups import Selection
from evoheur.settings.model import Model
from evoheur.store.records import Author, Candidate


class Stop(Exception):
    """No candidate can be planned now. The message says why."""


class Planner(ABC):
    """Its state follows from the stored candidates, so a resumed run rebuilds it by rereading."""

    operators: ClassVar[Mapping[str, Rule]] = MODEL_OPERATORS
    ignores: ClassVar[tuple[str, ...]] = ()
    """Settings of the search that make no difference to it."""

    def __init__(self, selection: Selection, model: Model, seed: int) -> None:
        self._selection, self._model, self._seed = selection, model, seed
        pareto = selection.pareto and selection.timed
        survival = Survival(selection.population, pareto, selection.specialists)
        self._population = Population(survival, selection.islands, selection.migrate_every)
        self._starts: list[Member] = []
        self.proposals = 0

    @abstractmethod
    def plan(self, id: int) -> Candidate:
        """The candidate to ask for. Raises Stop if there is none."""

    @abstractmethod
    def adopt(self, candidate: Candidate) -> Candidate | None:
        """A candidate that has no reply yet, fit to ask for again; None if it is another way's."""

    def upcoming(self, last_id: int) -> tuple[int, tuple[int, ...]]:
        """The next id, and any candidates whose results it must wait for. May raise Stop."""
        return last_id + 1, ()

    def planned(self, candidate: Candidate) -> None:
        if candidate.is_proposal:
            self.proposals += 1

    def settled(self, candidate: Candidate, scores: Sequence[float], tokens: int) -> None:
        if candidate.finished:
            measures = (candidate.fitness or 0, candidate.score or 0, candidate.seconds or 0)
            member = Member(candidate.id, *measures, tuple(scores))
            if candidate.author is Author.START:
                self._starts.append(member)
                self._population.add_everywhere(member)
            else:
                self._population.add(member, candidate.island)
        if candidate.is_proposal:
            self._population.count_proposal()

    def members(self, candidate: Candidate) -> list[Member]:
        """Of its island, best first."""
        return self._population.islands[candidate.island]

    def cutoffs(self, candidate: Candidate) -> race.Cutoffs:
        selection = self._selection
        if not (selection.race and candidate.is_proposal):
            return ()
        return race.cutoffs(self.members(candidate), selection.population, selection.race_margin)
