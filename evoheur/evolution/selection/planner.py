"""What every planner does: keep a population from the results that it has been shown."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from evoheur.evolution.selection import race
from evoheur.evolution.selection.operators import MODEL_OPERATORS, Rule
from evoheur.evolution.selection.population import Member, Population, Survival
from evoheur.evolution.selection.threads import Ending, Thread
from evoheur.settings.groups import Selection
from evoheur.settings.model import Model
from evoheur.store.records import Author, Candidate, Status


class Stop(Exception):
    """No candidate can be planned now. The message says why."""


@dataclass(frozen=True)
class Room:
    """What threads have to share."""

    candidates: int | None = None
    threads: int = 1
    """How many may be open at once."""
    crowded: bool = False
    """More than two candidates may be under way, so plans can outrun results."""


class Planner(ABC):
    """Its state follows from the stored candidates, so a resumed run rebuilds it by rereading."""

    operators: ClassVar[Mapping[str, Rule]] = MODEL_OPERATORS
    ignores: ClassVar[tuple[str, ...]] = ()
    """Settings of the search that make no difference to it."""
    converses: ClassVar[bool] = True
    """If not, a thread that another planner left open is taken as ended."""
    for_agent: ClassVar[bool] = False

    def __init__(self, selection: Selection, model: Model, seed: int) -> None:
        self._selection, self._model, self._seed = selection, model, seed
        pareto = selection.pareto and selection.timed
        survival = Survival(selection.population, pareto, selection.specialists)
        self._population = Population(survival, selection.islands, selection.migrate_every)
        self._starts: list[Member] = []
        self._ending = Ending(selection.repair_tries, self.for_agent)
        self._threads: dict[int, Thread] = {}
        self._proposed: set[int] = set()
        self._openings = 0
        self._unconcluded: dict[int, int] = {}
        """The island of each opening that has given the population nothing yet."""
        self.room = Room()
        self.results: list[Candidate] = []
        """All that it has been shown, in that order."""

    @property
    def proposals(self) -> int:
        """Those that count in the budget of candidates."""
        return len(self._proposed)

    @property
    def in_threads(self) -> bool:
        """Whether it plans conversations, which need each result as soon as there is one."""
        return False

    @abstractmethod
    def plan(self, id: int) -> Candidate:
        """The candidate to ask for. Raises Stop if there is none."""

    @abstractmethod
    def adopt(self, candidate: Candidate) -> Candidate | None:
        """A candidate that has no reply yet, fit to ask for again; None if it is another way's."""

    def upcoming(self, last_id: int) -> tuple[int, tuple[int, ...]]:
        """The next id, and any candidates whose results it must wait for. May raise Stop."""
        return last_id + 1, ()

    def next_turn(self, id: int, among: Collection[int | None]) -> Candidate | None:
        """For one of these threads, if any is ready for it."""
        return None

    def planned(self, candidate: Candidate) -> None:
        if candidate.thread is not None:
            self._threads.setdefault(candidate.thread, Thread(candidate, candidate)).plan(candidate)
        is_draft = candidate.status is not Status.DONE and candidate.draft <= candidate.allowance
        if candidate.is_proposal and is_draft:
            is_new = candidate.id not in self._proposed
            self._proposed.add(candidate.id)
            if is_new and candidate.draft == 1:
                self._opened(candidate)

    def refund(self, closing: Candidate) -> None:
        """The reply ended its thread, so it is no candidate."""
        self._proposed.discard(closing.id)

    def settled(self, candidate: Candidate, scores: Sequence[float], tokens: int) -> None:
        self.results.append(candidate)
        if candidate.thread is None:
            self._unconcluded.pop(candidate.id, None)
            self._concluded(candidate, scores, tokens)
            return
        thread = self._threads[candidate.thread]
        ends = self._ending.comes_with(candidate) or not self.converses
        thread.settle(candidate, scores, tokens, ends=ends)
        if ends:
            self._unconcluded.pop(candidate.thread, None)
        if ends and (best := thread.best) and best.id != thread.member:
            self._population.remove(thread.member)
            origin = replace(best, operator=thread.first.operator, parents=thread.first.parents)
            self._concluded(origin, thread.scores, thread.tokens)
            thread.member, thread.tokens = best.id, 0

    def members(self, candidate: Candidate) -> list[Member]:
        """Of its island, best first."""
        return self._population.on(candidate.island)

    def cutoffs(self, candidate: Candidate) -> race.Cutoffs:
        """Only a thread's last draft is raced: the model needs the others' results whole."""
        selection = self._selection
        if not (
            selection.race and candidate.is_proposal and candidate.draft == candidate.allowance
        ):
            return ()
        return race.cutoffs(self.members(candidate), selection.population, selection.race_margin)

    def _opened(self, candidate: Candidate) -> None:
        """It begins a thread, or stands alone."""
        self._openings += 1
        self._unconcluded[candidate.id] = candidate.island

    def _concluded(self, candidate: Candidate, scores: Sequence[float], tokens: int) -> None:
        """It stands alone, or is a thread's best draft with that thread's operator and parents."""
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
