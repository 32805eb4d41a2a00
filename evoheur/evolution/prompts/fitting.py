"""Keeps a run's prompts within the model's context, which shows itself only by overflowing."""

import logging
from collections import Counter

from evoheur.errors import InputError, RunPaused
from evoheur.evolution.prompts.conversation import History, history_before
from evoheur.evolution.prompts.prompter import Prompter
from evoheur.evolution.stages.planning import Plan
from evoheur.proposers.protocol import FLAGGED, PromptTooLong
from evoheur.store.records import Author, Candidate, Status
from evoheur.store.run import Run

log = logging.getLogger(__name__)

_SHRINK = 0.7
_PROMPT_SHARE = 0.8  # of a context whose size is known; the rest is for the reply
_MAX_OVERFLOWS = 4


class Fitting:
    def __init__(self, run: Run, prompter: Prompter | None) -> None:
        self._run, self._prompter = run, prompter
        self._overflows: Counter[int] = Counter()
        self._too_long: dict[int, tuple[int, PromptTooLong]] = {}
        """The length of each candidate's last prompt that overflowed, and what the server said."""

    def prompt_for(self, plan: Plan) -> tuple[str, History]:
        """A stored prompt that fits is sent as it is: someone may be answering it."""
        run, prompter, candidate = self._run, self._prompter, plan.candidate
        if prompter is None or candidate.author is not Author.MODEL:
            return "", ()
        stored = self._stored(candidate)
        if stored[0] and _length(*stored) <= prompter.limit and not prompter.for_agent:
            return stored
        try:
            written = _written(run, prompter, plan)
        except InputError as error:
            raise RunPaused(str(error)) from None
        if overflow := self._too_long.pop(candidate.id, None):
            length, said = overflow
            if _length(*written) >= length:
                raise RunPaused(
                    f"the prompt does not fit the context of {candidate.model}, and has nothing "
                    f"left to cut ({said}). Raise the server's context length, lower "
                    "--max-tokens, or start a run with fewer --tools"
                )
            log.warning("%s; asking again with %d characters", said, _length(*written))
        return written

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
        length, floor = _length(*self._stored(candidate)), self._prompter.floor
        self._too_long[candidate.id] = length, error
        shorter = int(min(_SHRINK, _PROMPT_SHARE * error.share) * length)
        if floor < error.share * length:  # keep room for parents, while that may fit
            shorter = max(shorter, floor)
        self._prompter.limit = min(self._prompter.limit, shorter)

    def _stored(self, candidate: Candidate) -> tuple[str, History]:
        run = self._run
        history = history_before(run, candidate) if run.continues(candidate.id) else ()
        return run.prompt(candidate.id), history


def _written(run: Run, prompter: Prompter, plan: Plan) -> tuple[str, History]:
    """An agent looks after its own context, and one that starts in mid-thread has none."""
    candidate = plan.candidate
    if candidate.draft == 1:
        return prompter.opening(run, candidate, plan.members, plan.results), ()
    if plan.has_agent or not (prompter.for_agent or _follows_flagged(run, candidate)):
        message = prompter.next_message(run, candidate, plan.members)
        history = history_before(run, candidate)
        if plan.has_agent or _length(message, history) <= prompter.limit:
            return message, history
    return prompter.compacted(run, candidate, plan.members), ()


def _follows_flagged(run: Run, turn: Candidate) -> bool:
    """A conversation that a filter has stopped once would be stopped at every later turn."""
    reply = run.reply(run.thread(turn.thread)[turn.draft - 2].id)
    return reply is not None and reply.finish_reason == FLAGGED


def _length(prompt: str, history: History) -> int:
    return len(prompt) + sum(len(asked) + len(said) for asked, said in history)
