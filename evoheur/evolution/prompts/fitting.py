"""Keeps a run's prompts within the model's context, which shows itself only by overflowing."""

import logging
from collections import Counter
from collections.abc import Sequence

from evoheur.errors import InputError, RunPaused
from evoheur.evolution.prompts.prompter import Prompter
from evoheur.evolution.selection.population import Member
from evoheur.proposers.protocol import PromptTooLong
from evoheur.store.records import Author, Candidate
from evoheur.store.run import Run

log = logging.getLogger(__name__)

_SHRINK = 0.7
_MAX_OVERFLOWS = 4


class Fitting:
    def __init__(self, run: Run, prompter: Prompter | None) -> None:
        self._run, self._prompter = run, prompter
        self._overflows: Counter[int] = Counter()

    def prompt_for(self, candidate: Candidate, members: Sequence[Member]) -> str:
        """A stored prompt that fits is sent as it is: someone may be answering it."""
        if self._prompter is None or candidate.author is not Author.MODEL:
            return ""
        stored = self._run.prompt(candidate.id)
        if stored and len(stored) <= self._prompter.limit:
            return stored
        try:
            return self._prompter.for_run(self._run, candidate, members)
        except InputError as error:
            raise RunPaused(str(error)) from None

    def shrink(self, candidate: Candidate, error: PromptTooLong) -> None:
        self._overflows[candidate.id] += 1
        if self._prompter is None or self._overflows[candidate.id] == _MAX_OVERFLOWS:
            raise RunPaused(
                f"the prompt does not fit the context of {candidate.model} ({error}). "
                "Raise the server's context length, or lower --max-tokens or --prompt-chars"
            )
        shorter = int(_SHRINK * len(self._run.prompt(candidate.id)))
        self._prompter.limit = min(self._prompter.limit, max(shorter, self._prompter.floor))
        log.warning("%s; prompts now have at most %d characters", error, self._prompter.limit)
