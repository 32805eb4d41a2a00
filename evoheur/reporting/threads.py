"""A run's turns as threads: what each draft changed, which was best, and how the thread ended."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from evoheur.evolution.selection.threads import Ending
from evoheur.programs.replies import FILE, SILENT
from evoheur.store.records import Candidate, State, Status
from evoheur.store.run import Run
from evoheur.store.standings import merit


def is_candidate(turn: Candidate) -> bool:
    """A turn past its thread's allowance can only end it, even before its reply has come."""
    return turn.status is not Status.DONE and turn.draft <= turn.allowance


@dataclass(frozen=True)
class Step:
    draft: Candidate
    change: float | None
    """Its score less that of the thread's best before it, if both are feasible."""
    is_best: bool


@dataclass(frozen=True)
class Thread:
    turns: tuple[Candidate, ...]
    """Its drafts, and then any reply that ended it. That reply may be all there is."""

    @property
    def opener(self) -> Candidate:
        return self.turns[0]

    @property
    def id(self) -> int:
        return self.opener.id

    @cached_property
    def drafts(self) -> list[Candidate]:
        return [turn for turn in self.turns if is_candidate(turn)]

    @property
    def closing(self) -> Candidate | None:
        return self.turns[-1] if self.turns[-1].status is Status.DONE else None

    @cached_property
    def best(self) -> Candidate | None:
        return min((d for d in self.drafts if not d.status.pending), key=merit, default=None)

    @property
    def models(self) -> str:
        """More than one if the run was resumed with another in mid-thread."""
        return " + ".join(dict.fromkeys(turn.model for turn in self.turns if turn.model))

    @property
    def note(self) -> str:
        return next((turn.lesson for turn in reversed(self.turns) if turn.lesson), "")

    @cached_property
    def steps(self) -> list[Step]:
        steps: list[Step] = []
        leader: Candidate | None = None
        for draft in self.drafts:
            change = None
            if draft.feasible and draft.score is not None:
                if leader and leader.score is not None:
                    change = draft.score - leader.score
                leader = min(leader or draft, draft, key=merit)
            steps.append(Step(draft, change, draft.feasible and draft is self.best))
        return steps

    def ending(self, run: Run) -> str:
        """How it ended, or where it stands."""
        last = self.turns[-1]
        used = f"{len(self.drafts)} of {last.allowance} drafts"
        if self.closing:
            reply = run.reply(self.id)
            by_agent = reply is not None and reply.finish_reason in (FILE, SILENT)
            cause = "the agent's command stopped" if by_agent else "the model said it was done"
            return f"Ended after {used}: {last.note or cause}"
        if last.status.pending and is_candidate(last):
            return f"Draft {last.draft} of {last.allowance} has no result yet"
        if last.draft >= last.allowance:
            return f"Used {used}"
        if Ending(run.settings.selection.repair_tries, by_reply_only=False).gives_up(last):
            return f"Gave up after {used}, with no repairs left"
        finished = run.progress.state is State.FINISHED
        return (
            f"Cut short by the end of the search after {used}" if finished else f"Has used {used}"
        )


def threads_in(turns: Iterable[Candidate]) -> dict[int, Thread]:
    """By id, oldest first."""
    found: defaultdict[int, list[Candidate]] = defaultdict(list)
    for turn in turns:
        if turn.thread is not None:
            found[turn.thread].append(turn)
    return {id: Thread(tuple(members)) for id, members in found.items()}


def best_first(threads: Iterable[Thread], winner: Candidate | None) -> list[Thread]:
    """Reruns may have chosen a winner that is not the fittest. Its thread leads all the same."""
    won = winner.thread if winner else None
    return sorted(threads, key=lambda t: (t.id != won, t.best is None, merit(t.best or t.opener)))
