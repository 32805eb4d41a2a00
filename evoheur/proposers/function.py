"""A Python function as the proposer."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Annotated

from pydantic import Field, StringConstraints

from evoheur.errors import InputError, RunPaused
from evoheur.files.records import Amount, Count, Record, quoted, validated
from evoheur.files.text import MAX_SOURCE_BYTES
from evoheur.proposers.protocol import Gate, Kind, Request, estimated_usage
from evoheur.store.records import Reply, Usage

ABSENT = "the function proposer is for Python: give the function itself, as `proposer=`"


@dataclass(frozen=True)
class Question:
    """What the function is given."""

    messages: list[dict[str, str]]
    """The thread's conversation, each with a `role` and its `content`."""
    id: int
    operator: str
    parents: tuple[str, ...]
    """Their source code."""
    thread: int | None
    draft: int
    model: str | None

    @property
    def prompt(self) -> str:
        """The new message."""
        return self.messages[-1]["content"]


Function = Callable[[Question], object]


class _Answer(Record):
    text: Annotated[str, StringConstraints(strip_whitespace=False)] = Field(
        max_length=MAX_SOURCE_BYTES
    )
    prompt_tokens: Count | None = None
    completion_tokens: Count | None = None
    cost: Amount = 0.0


class FunctionProposer:
    """A run cannot store the function, so one that is resumed without it pauses when it asks."""

    def __init__(self, function: Function | None = None) -> None:
        self._function = function

    def propose(self, request: Request, gate: Gate) -> Reply:
        if self._function is None:
            gate.refund()
            raise RunPaused(ABSENT)
        try:
            returned = self._function(_question(request))
        except (Exception, SystemExit, KeyboardInterrupt) as error:
            raise RunPaused(f"the proposer raised {type(error).__name__}: {error}") from error
        answer = _checked(returned)
        usage = estimated_usage(request.text, answer.text)
        if answer.prompt_tokens is not None and answer.completion_tokens is not None:
            usage = Usage(answer.prompt_tokens, answer.completion_tokens)
        return Reply(answer.text, usage=replace(usage, cost=answer.cost))


def _question(request: Request) -> Question:
    texts = [*(text for turn in request.history for text in turn), request.prompt]
    messages = [{"role": ("user", "assistant")[n % 2], "content": t} for n, t in enumerate(texts)]
    place = (request.thread, request.draft, request.model)
    return Question(messages, request.id, request.operator, request.parents, *place)


def _checked(returned: object) -> _Answer:
    if not isinstance(returned, str | Mapping):
        raise RunPaused(f"the proposer must return text or a dict, not {quoted(returned)}")
    given = {"text": returned} if isinstance(returned, str) else dict(returned)
    if isinstance(text := given.get("text"), str):  # half of a surrogate pair cannot be stored
        given["text"] = text.encode("utf-8", "replace").decode()
    try:
        return validated(_Answer, given)
    except InputError as error:
        raise RunPaused(f"what the proposer returned is wrong: {error}") from None


KIND = Kind(lambda model, seed, folder: FunctionProposer(), serial=True)
