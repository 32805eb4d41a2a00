"""Plan: when the next candidate may be planned, and from which results."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

from evoheur.evolution.selection.planner import Planner, Room, Stop
from evoheur.evolution.selection.population import Member
from evoheur.evolution.selection.race import Cutoffs
from evoheur.evolution.spending import Spending
from evoheur.store.records import Author, Candidate, Split, Status
from evoheur.store.run import Run

_IN_ORDER = 2


@dataclass(frozen=True)
class Plan:
    """A candidate, with the population that it is to be shown and raced against."""

    candidate: Candidate
    members: Sequence[Member] = ()
    cutoffs: Cutoffs = ()
    results: Sequence[Candidate] = ()
    """What its board is drawn from."""
    has_agent: bool = False
    """An agent is at work on its thread already."""


class Planning:
    """The window of unsettled candidates has a place for each worker and each call in flight.

    With a window of two, candidate n is planned from exactly the results up to n − 2. So its call
    overlaps the scoring of n − 1, and yet no decision depends on which ends first. In threads,
    each result is used as it arrives; one thread at a time is just as repeatable.
    """

    def __init__(
        self, run: Run, planner: Planner, spending: Spending, *, workers: int, parallel: int
    ) -> None:
        self._run, self._planner, self._spending = run, planner, spending
        self._parallel, self._window = parallel, workers + parallel
        stored = run.turns()
        self.reason = ""
        """Why there was no plan, the last time that there was none."""
        self._last_id = stored[-1].id if stored else 0
        self._starts = [c.id for c in stored if c.author is Author.START]
        self._open = {c.id for c in stored if c.status.pending}
        self._unasked = deque(c for c in stored if c.status is Status.ASKED)
        self._unseen = {c.id: c for c in stored if not c.status.pending}
        self._with_agents: set[int | None] = set()
        for candidate in stored:
            planner.planned(candidate)

    @property
    def tried(self) -> int:
        return max(0, self._planner.proposals - len(self._open))

    def plan(self) -> Plan | None:
        self._run.require_room()
        planner = self._planner
        most = self._spending.most_proposals(planner.proposals, call_each=not planner.for_agent)
        planner.room = Room(most, self._parallel, crowded=self._window > _IN_ORDER)
        try:
            candidate = self._for_waiting_agent() or self._within_budget()
        except Stop as stop:
            self.reason = str(stop)
            return None
        has_agent = candidate.thread in self._with_agents
        planner.planned(candidate)
        if planner.for_agent:
            self._with_agents.add(candidate.thread)
        members, cutoffs = planner.members(candidate), planner.cutoffs(candidate)
        return Plan(candidate, members, cutoffs, planner.results, has_agent)

    def put_back(self, candidate: Candidate) -> None:
        """It got no reply, and is asked for again before any new one."""
        self._unasked.append(candidate)
        self._with_agents.discard(candidate.thread)

    def settled(self, candidate: Candidate) -> None:
        self._open.remove(candidate.id)
        self._unseen[candidate.id] = candidate
        if candidate.status is Status.DONE:
            self._planner.refund(candidate)

    def _for_waiting_agent(self) -> Candidate | None:
        """Its call is under way already, so only the end of the search withholds its results."""
        if not self._with_agents or self._spending.is_over:
            return None
        self._show_results(self._last_id)
        turn = self._planner.next_turn(self._last_id + 1, self._with_agents)
        return turn and self._entered(turn)

    def _within_budget(self) -> Candidate:
        if reason := self._spending.spent():
            raise Stop(reason)
        return self._again() if self._unasked else self._new()

    def _new(self) -> Candidate:
        if not self._spending.allows_proposal(self._planner.proposals):
            raise Stop("the budget of candidates is spent")
        id, parents = self._planner.upcoming(self._last_id)
        self._show_results(self._horizon(id, [*self._starts, *parents]))
        return self._entered(self._planner.plan(id))

    def _entered(self, candidate: Candidate) -> Candidate:
        self._run.reopen()
        self._last_id = candidate.id
        self._open.add(candidate.id)
        return candidate

    def _again(self) -> Candidate:
        """The run may have been resumed with another model, or another way of proposing."""
        old = self._unasked[0]
        candidate = self._planner.adopt(old)
        if candidate is None or self._planner.in_threads or not self._run.prompt(old.id):
            self._show_results(old.id - 1)
        if candidate is None:
            candidate = self._planner.plan(old.id)
            self._run.save_prompt(candidate, "")
        self._unasked.popleft()
        return candidate

    def _horizon(self, id: int, needed: Sequence[int]) -> int:
        """The last id whose result `id` may be planned from. Raises Stop if it must wait."""
        if self._window == _IN_ORDER and not self._planner.in_threads:
            horizon = max([id - _IN_ORDER, *needed])
            awaited = any(open <= horizon for open in self._open)
        else:
            horizon, awaited = id, not self._open.isdisjoint(needed)
        if awaited or len(self._open) >= self._window:
            raise Stop("results are awaited")
        return horizon

    def _show_results(self, horizon: int) -> None:
        for id in sorted(id for id in self._unseen if id <= horizon):
            reply = self._run.reply(id)
            scores = [outcome.score for outcome in self._run.outcomes(id, Split.TRAIN)]
            self._planner.settled(self._unseen.pop(id), scores, reply.usage.tokens if reply else 0)
