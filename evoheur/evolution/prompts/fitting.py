"""Keeps a run's prompts within the model's context, which shows itself only by overflowing."""

import logging
from collections import Counter

from evoheur.errors import InputError, RunPaused
from evoheur.evolution.prompts.conversation import History, history_before
from evoheur.evolution.prompts.prompter import Prompter
from evoheur.evolution.stages.planning import Plan
from evoheur.proposers.protocol import PromptTooLong
from evoheur.store.records import Author, Candidate, Status
from evoheur.store.run import Run

log = logging.getLogger(__name__)

_SHRINK = 0.7
_MAX_OVERFLOWS = 4


class Fitting:
    def __init__(self, run: Run, prompter: Prompter | None) -> None:
        self._run, self._prompter = run, prompter
        self._overflows: Counter[int] = Counter()

    def prompt_for(self, plan: Plan) -> tuple[str, History]:
        """A stored prompt that fits is sent as it is: someone may be answering it."""
        run, prompter, candidate = self._run, self._prompter, plan.candidate
        if prompter is None or candidate.author is not Author.MODEL:
            return "", ()
        stored = self._stored(candidate)
        if stored[0] and _length(*stored) <= prompter.limit and not prompter.for_agent:
            return stored
        try:
            return _written(run, prompter, plan)
        except InputError as error:
            raise RunPaused(str(error)) from None

    def store_feedback(self, draft: Candidate) -> None:
        """For reports. A thread's last draft has no next prompt to hold it."""
        is_settled = not draft.status.pending and draft.status is not Status.DONE
        if self._prompter and draft.thread and is_settled and not self._run.feedback(draft.id):
            try:
                self._run.save_feedback(draft.id, self._prompter.feedback(self._run, draft))
            except InputError as error:  # a user's template must not keep the run from finishing
                log.warning("#%d has no feedback: %s", draft.id, error)

    def shrink(self, candidate: Candidate, error: PromptTooLong) -> None:
        self._overflows[candidate.id] += 1
        if self._prompter is None or self._overflows[candidate.id] == _MAX_OVERFLOWS:
            raise RunPaused(
                f"the prompt does not fit the context of {candidate.model} ({error}). "
                "Raise the server's context length, or lower --max-tokens or --prompt-chars"
            )
        shorter = int(_SHRINK * _length(*self._stored(candidate)))
        self._prompter.limit = min(self._prompter.limit, max(shorter, self._prompter.floor))
        log.warning("%s; prompts now have at most %d characters", error, self._prompter.limit)

    def _stored(self, candidate: Candidate) -> tuple[str, History]:
        run = self._run
        history = history_before(run, candidate) if run.continues(candidate.id) else ()
        return run.prompt(candidate.id), history


def _written(run: Run, prompter: Prompter, plan: Plan) -> tuple[str, History]:
    """An agent looks after its own context, and one that starts in mid-thread has none."""
    candidate = plan.candidate
    if candidate.draft == 1:
        return prompter.opening(run, candidate, plan.members, plan.results), ()
    if plan.has_agent or not prompter.for_agent:
        message = prompter.next_message(run, candidate, plan.members)
        history = history_before(run, candidate)
        if plan.has_agent or _length(message, history) <= prompter.limit:
            return message, history
    return prompter.compacted(run, candidate, plan.members), ()


def _length(prompt: str, history: History) -> int:
    return len(prompt) + sum(len(asked) + len(said) for asked, said in history)
