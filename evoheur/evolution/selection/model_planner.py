"""Plans for a model: open threads first, then repairs, designs from scratch, and breeding."""

import math
import random
from collections import deque
from collections.abc import Collection, Sequence
from dataclasses import replace

from evoheur.evolution.selection.bandit import Bandit
from evoheur.evolution.selection.breeder import Breeder
from evoheur.evolution.selection.operators import CREATE, REPAIR, REPAIR_TIMEOUT, REVISE, SPEED_UP
from evoheur.evolution.selection.planner import Stop
from evoheur.evolution.selection.threads import Thread, needs_repair
from evoheur.settings.groups import Selection
from evoheur.settings.model import Model
from evoheur.store.records import Author, Candidate, Status
from evoheur.store.standings import merit

_REPAIRS_OUTSIDE_THREADS = 2


class ModelPlanner(Breeder):
    def __init__(self, selection: Selection, model: Model, seed: int) -> None:
        super().__init__(selection, model, seed)
        self._model_bandit = Bandit(enabled=selection.bandit)
        self._failures: deque[Candidate] = deque()

    @property
    def in_threads(self) -> bool:
        return self._selection.tries > 1 or self.for_agent

    def plan(self, id: int) -> Candidate:
        if turn := self.next_turn(id, self._threads):
            return turn
        if not self.in_threads:
            return self._opening(id)
        under_way = sum(not thread.ended for thread in self._threads.values())
        if under_way >= self.room.threads or (under_way and self._unreserved < 1):
            raise Stop("results are awaited")
        if thread := self._worth_reopening():
            return self._turn(id, thread)
        allowance = int(min(self._selection.tries, max(1, self._unreserved)))
        return replace(self._opening(id), thread=id, allowance=allowance)

    def next_turn(self, id: int, among: Collection[int | None]) -> Candidate | None:
        for key, thread in self._threads.items():
            if key in among and not (thread.waiting or thread.ended):
                return self._turn(id, thread)
        return None

    def adopt(self, candidate: Candidate) -> Candidate | None:
        if candidate.author is not Author.MODEL:
            return None
        if self.for_agent and candidate.thread is None:
            candidate = replace(candidate, thread=candidate.id)
        return replace(candidate, model=self._model_for(candidate.id, candidate.model))

    def _opened(self, candidate: Candidate) -> None:
        super()._opened(candidate)
        self._model_bandit.pull(candidate.model or "")

    def _concluded(self, candidate: Candidate, scores: Sequence[float], tokens: int) -> None:
        if candidate.is_proposal:
            self._model_bandit.reward(candidate.model or "", self._gain(candidate), tokens)
        super()._concluded(candidate, scores, tokens)
        limit = self._selection.repair_tries
        has_code = candidate.edit_failed or candidate.status is not Status.UNUSABLE
        repairable = candidate.thread is None and needs_repair(candidate) and has_code
        if repairable and candidate.repairs < (
            _REPAIRS_OUTSIDE_THREADS if limit is None else limit
        ):
            self._failures.append(candidate)

    def _opening(self, id: int) -> Candidate:
        selection = self._selection
        blank = Candidate(id, CREATE, Author.MODEL, Status.ASKED, island=self._next_island)
        blank = replace(blank, model=self._model_for(id))
        while self._failures:
            failure = self._failures.popleft()
            if not self._children[failure.id]:
                return _child(blank, failure)
        if self._outruns_results(blank):
            raise Stop("results are awaited")
        pool = self._pool(id, selection.parents or "weighted")
        unasked = {CREATE} if selection.timed else {CREATE, SPEED_UP}
        options = self._options(pool, [name for name in self.operators if name not in unasked])
        from_scratch = not self._starts and self._openings < selection.initial
        return blank if from_scratch or not options else self._bred(blank, options, pool)

    def _outruns_results(self, blank: Candidate) -> bool:
        """Each result makes room for one more opening at a time, so that most have parents."""
        selection = self._selection
        if not self.room.crowded or self._starts or set(selection.operator) == {CREATE}:
            return False
        awaited = [island for id, island in self._unconcluded.items() if id < blank.id]
        concluded = self._openings - len(self._unconcluded)
        if len(awaited) >= max(1, selection.initial) + concluded:
            return True
        is_bare = not self.members(blank) and blank.island in awaited
        return is_bare and self._openings >= selection.initial

    def _turn(self, id: int, thread: Thread) -> Candidate:
        """Its allowance follows the budget: it takes up what is free, as far as --tries."""
        last = thread.last
        free = min(self._left, thread.reserved + max(0, self._unreserved))
        allowance = int(min(self._selection.tries, last.draft + max(0, free)))
        blank = Candidate(id, REVISE, Author.MODEL, Status.ASKED, thread=last.thread)
        return replace(
            _child(blank, last),
            model=self._model_for(id, last.model),
            draft=last.draft + 1,
            allowance=last.draft if self._ending.gives_up(last) else allowance,
        )

    def _worth_reopening(self) -> Thread | None:
        """The best that ran out of drafts and may now have more, unless it has been outdone."""
        nobody_leads = not self._population
        cut_short = {
            merit(thread.best): thread
            for thread in self._threads.values()
            if thread.ended
            and thread.best
            and thread.last.draft < self._selection.tries
            and thread.last.status is not Status.DONE
            and not self._ending.gives_up(thread.last)
            and (nobody_leads or thread.member in self._population)
        }
        return cut_short[min(cut_short)] if cut_short else None

    @property
    def _left(self) -> float:
        return math.inf if self.room.candidates is None else self.room.candidates - self.proposals

    @property
    def _unreserved(self) -> float:
        return self._left - sum(thread.reserved for thread in self._threads.values())

    def _model_for(self, id: int, so_far: str | None = None) -> str:
        """With no --model, replies are labelled by their proposer, which only a command implies."""
        names = self._model.names or [self._model.proposer or "command"]
        if so_far and so_far in names:
            return so_far
        return self._model_bandit.choose(names, random.Random(f"model {self._seed} {id}"))


class AgentPlanner(ModelPlanner):
    """Every thread has a closing turn, even with one try."""

    for_agent = True


def _child(blank: Candidate, parent: Candidate) -> Candidate:
    child = replace(blank, parents=(parent.id,), island=parent.island)
    if not needs_repair(parent):
        return child
    operator = REPAIR_TIMEOUT if parent.status is Status.TIMEOUT else REPAIR
    return replace(child, operator=operator, repairs=parent.repairs + 1)
