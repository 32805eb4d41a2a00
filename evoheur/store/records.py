"""The rows of a run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from enum import StrEnum, auto
from importlib import metadata

from evoheur.problems.registry import ProblemSpec
from evoheur.programs.modules import Sources
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import Outcome

FUNCTION = "function"
"""The proposer that is a Python function, and the label of its replies if no model is named."""


class Split(StrEnum):
    TRAIN = auto()
    VALIDATION = auto()
    TEST = auto()


class Sense(StrEnum):
    MINIMISE = auto()
    MAXIMISE = auto()


class State(StrEnum):
    RUNNING = auto()  # or killed while it was
    PAUSED = auto()
    FINISHED = auto()


class Author(StrEnum):
    START = auto()
    MODEL = auto()
    MUTATION = auto()
    TUNING = auto()
    BASELINE = auto()  # compared with at the end, and no part of the search

    @property
    def proposes(self) -> bool:
        return self in (Author.MODEL, Author.MUTATION)

    def in_words(self, model: str | None) -> str:
        if model == FUNCTION:
            return "proposed by a Python function"
        return {
            Author.START: "a starting heuristic",
            Author.MODEL: f"model-written ({model})",
            Author.MUTATION: "an offline mutation, made with no model",
            Author.TUNING: "its parent with tuned parameters",
            Author.BASELINE: "a baseline",
        }[self]


class Status(StrEnum):
    ASKED = auto()  # no reply yet
    REPLIED = auto()  # the reply is stored, and not yet read
    QUEUED = auto()  # the source is stored, and not yet scored

    # The status of its worst outcome.
    OK = auto()
    INFEASIBLE = auto()
    MALFORMED = auto()
    ERROR = auto()
    TIMEOUT = auto()
    MEMORY = auto()
    UNJUDGED = auto()  # the evaluator failed

    UNUSABLE = auto()  # the reply gave no program
    DUPLICATE = auto()
    BEHIND = auto()  # stopped early, clearly worse than the population
    UNSCORED = auto()  # every sandbox that it was given broke

    DONE = auto()  # no candidate after all: the reply ended its thread

    @property
    def pending(self) -> bool:
        return self in (Status.ASKED, Status.REPLIED, Status.QUEUED)


def _now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


@dataclass(frozen=True)
class Header:
    """What is fixed when a run starts. Only rescoring replaces the problem."""

    problem: ProblemSpec
    """Loading a spec that has a `source` runs that source, unsandboxed."""
    problem_name: str
    templates: Mapping[str, str] = field(default_factory=dict)
    sense: Sense = Sense.MINIMISE
    version: str = field(default_factory=lambda: metadata.version("evoheur"))
    created: str = field(default_factory=_now)
    problem_digest: str = ""
    test_seed_offset: int = 0
    flat_charge: bool = False


@dataclass(frozen=True)
class Progress:
    state: State = State.RUNNING
    reason: str = ""
    sandbox: str = ""
    calls: int = 0
    elapsed: float = 0.0
    bundled_only: bool = False
    leader: int | None = None


@dataclass(frozen=True, slots=True)
class Candidate:
    """Everything but the texts, which stay on disk. schema.sql explains the fields."""

    id: int
    operator: str
    author: Author
    status: Status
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
    name: str = ""
    imports: tuple[str, ...] = ()
    edit_failed: bool = False
    thread: int | None = None
    draft: int = 1
    allowance: int = 1
    lesson: str = ""
    repeats: tuple[tuple[float, ...], ...] = ()
    helpers: Sources = ()

    @property
    def is_proposal(self) -> bool:
        return self.author.proposes

    @property
    def label(self) -> str:
        return self.name or f"#{self.id}"

    @property
    def feasible(self) -> bool:
        """On every training instance."""
        return self.status is Status.OK

    @property
    def origin(self) -> str:
        return self.author.in_words(self.model)


@dataclass(frozen=True, slots=True)
class Measurement:
    """The outcomes that share all but the last two of these fields."""

    candidate: int
    split: Split
    seed: int
    status: str
    disturbed: str
    count: int
    total_score: float


@dataclass(frozen=True, slots=True)
class Usage:
    prompt_tokens: int = 0
    completion_tokens: int = 0
    estimated: bool = False
    """The service gave no counts, so these come from the lengths of the texts; or no reply."""
    cost: float = 0.0
    reasoning_tokens: int = 0
    """Among the completion's."""
    cached_tokens: int = 0
    """Among the prompt's, as are those written to the cache."""
    cache_write_tokens: int = 0

    @property
    def tokens(self) -> int:
        return self.prompt_tokens + self.completion_tokens

    def __add__(self, other: "Usage") -> "Usage":
        return Usage(
            self.prompt_tokens + other.prompt_tokens,
            self.completion_tokens + other.completion_tokens,
            self.estimated or other.estimated,
            self.cost + other.cost,
            self.reasoning_tokens + other.reasoning_tokens,
            self.cached_tokens + other.cached_tokens,
            self.cache_write_tokens + other.cache_write_tokens,
        )


@dataclass(frozen=True, slots=True)
class LostCall:
    """A request that gave no reply, and may have been billed."""

    reason: str
    usage: Usage


@dataclass(frozen=True)
class Reply:
    text: str
    reasoning: str = ""
    finish_reason: str = ""
    usage: Usage = Usage()


@dataclass(frozen=True)
class Steering:
    """A change that the user made on resuming, when `after` was the last id given out."""

    after: int
    setting: str
    value: str
    time: str = field(default_factory=_now)


@dataclass(frozen=True)
class Sample:
    """Values that tuning has tried for a candidate's parameters."""

    values: Mapping[str, int | float]
    fitness: float


@dataclass(frozen=True)
class Results:
    """What rescoring puts in place of a run's own."""

    header: Header
    cases: Mapping[Split, Sequence[Case]]
    candidates: Sequence[Candidate]
    outcomes: Sequence[tuple[int, Split, Outcome]]
