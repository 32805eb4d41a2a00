"""The rows of a run."""

from dataclasses import dataclass
from typing import Literal

Phase = Literal["train", "rerun", "test"]
Split = Literal["train", "test"]

ASKED = "asked"  # no reply yet
REPLIED = "replied"  # the reply is stored, and not yet read
QUEUED = "queued"  # the source is stored, and not yet scored
PENDING = (ASKED, REPLIED, QUEUED)

# A settled candidate has the status of its worst outcome, or one of these.
UNUSABLE = "unusable"  # the reply gave no program
DUPLICATE = "duplicate"
BEHIND = "behind"  # stopped early, clearly worse than the population
UNSCORED = "unscored"  # every sandbox that it was given broke


@dataclass(frozen=True, slots=True)
class Candidate:
    """Everything but the texts, which stay on disk."""

    id: int
    operator: str
    author: str
    status: str
    parents: tuple[int, ...] = ()
    island: int = 0
    model: str | None = None
    repairs: int = 0
    idea: str = ""
    note: str = ""
    fingerprint: str | None = None
    finished: bool = False
    score: float | None = None
    seconds: float | None = None
    fitness: float | None = None
    elapsed: float | None = None

    @property
    def is_proposal(self) -> bool:
        return self.author in ("model", "mutation")

    @property
    def origin(self) -> str:
        """Who wrote it, in words."""
        if self.author == "model":
            return f"model-written ({self.model})"
        return _ORIGINS[self.author]


_ORIGINS = {
    "start": "a starting heuristic",
    "mutation": "an offline mutation, made with no model",
    "tuning": "its parent with tuned parameters",
    "baseline": "a baseline",
}


@dataclass(frozen=True, slots=True)
class Usage:
    prompt_tokens: int = 0
    completion_tokens: int = 0
    estimated: bool = False
    """The service gave no counts, so these come from the lengths of the texts."""
    cost: float = 0.0

    @property
    def tokens(self) -> int:
        return self.prompt_tokens + self.completion_tokens


@dataclass(frozen=True)
class Reply:
    text: str
    reasoning: str = ""
    finish_reason: str = ""
    usage: Usage = Usage()
