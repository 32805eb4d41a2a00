"""How a model is spoken to. It starts from the settings, and changes as the server objects."""

import re
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from evoheur.proposers.openai.address import CHAT, RESPONSES
from evoheur.proposers.openai.faults import Cause, Fault, Unfinished
from evoheur.proposers.openai.values import count_in
from evoheur.proposers.protocol import Request
from evoheur.settings.model import CAPS

_MARKS = {"cache_control": {"type": "ephemeral"}, "prompt_cache_breakpoint": {"mode": "explicit"}}
_MOVED = {"reasoning_effort": ("reasoning", "effort"), "verbosity": ("text", "verbosity")}
_ONLY_RESPONSES = re.compile(
    r"v1/responses|\bresponses\W{0,2}(api|endpoint)|\s\W?/responses|not a chat model"
    r"|not supported in the v1/chat/completions|chatCompletion operation does not work"
    r"|not accessible via the /chat/completions",
    re.I,
)
_OPTIONS = re.compile(
    r"stream_?options|include_?usage"
    r"|(extra (inputs|fields|parameters)|additional properties) (are )?not \w+\W*(\w+: \S+ ?)*$",
    re.I,
)
_ONLY_STREAMS = re.compile(
    r"only\W+(\w+\W+){0,4}stream|\bstream(ing)?\W+(\w+\W+){0,2}(only|required)|non-?stream"
    r"|\bstream\W+(must|should|has to)\W+(\w+\W+){1,3}true|(must|requires?)\W+(\w+\W+){0,2}stream",
    re.I,
)
_STREAM = re.compile(r"\bstream(s|ed|ing)?\b", re.I)
_UNSUPPORTED = re.compile(r"not (\w+ )?(support|implement|available|allow)|unsupported", re.I)
_UNFINISHED_STREAMS = 2


@dataclass(frozen=True)
class Dialect:
    parameters: dict[str, Any]
    api: str = CHAT
    may_switch_api: bool = True
    base: int = 0
    """Which of the address's possible paths."""
    stream: bool = True
    stream_options: bool = True
    cache_mark: str | None = None
    on_trial: bool = False
    """Streams were possible but poor, and it goes back to them if plain replies are no better."""
    settled: bool = False
    """That trial is over, or streams have proved good."""
    unfinished: int = 0

    @property
    def cap(self) -> int | None:
        return cap_in(self.parameters)

    def messages(self, request: Request) -> list[Any]:
        """Plain turns, which every server takes."""
        texts: list[Any] = [*chain.from_iterable(request.history), request.prompt]
        if self.cache_mark:
            # A write costs extra, so only a prompt that a later draft may repeat is marked.
            read = [len(texts) - 3] if request.history else []
            for index in [*read, -1] if request.draft < request.allowance else read:
                part = {"type": "text" if self.api == CHAT else "input_text", "text": texts[index]}
                texts[index] = [part | {self.cache_mark: _MARKS[self.cache_mark]}]
        kind = {} if self.api == CHAT else {"type": "message"}
        roles = ("user", "assistant")
        return [kind | {"role": roles[i % 2], "content": text} for i, text in enumerate(texts)]

    def fields(self) -> dict[str, Any]:
        """All of a request but the model and the messages."""
        fields = dict(self.parameters)
        options = fields.pop("stream_options", {"include_usage": True})
        if self.api == RESPONSES:
            fields = {"store": False} | _for_responses(fields, self.cap)
        elif self.stream and self.stream_options:
            fields["stream_options"] = options
        return fields | ({"stream": True} if self.stream else {})

    def mended(self, fault: Fault, model: str, bases: int) -> tuple["Dialect", str] | None:
        """The change that the fault calls for, and what to tell the user of it."""
        words, was_refused = fault.words, fault.status >= 400 and not fault.billed
        if self.on_trial and (fault.billed or _ONLY_STREAMS.search(words)):
            return replace(self, stream=True, on_trial=False, settled=True), "streaming again"
        if fault.cause not in (Cause.PASSING, Cause.LASTING) or fault.status in (401, 402, 429):
            return None
        if self.api == CHAT and self.may_switch_api and wants_responses(fault):
            return replace(self, api=RESPONSES), "using the Responses API"
        if fault.blames_path(model) and self.base + 1 < bases:
            return replace(self, base=self.base + 1), "trying another path"
        if not was_refused:
            return None
        if "max_tokens" in self.parameters and "max_completion_tokens" in words:
            names = {"max_tokens": "max_completion_tokens"}
            renamed = {names.get(name, name): value for name, value in self.parameters.items()}
            return replace(self, parameters=renamed), "sending max_completion_tokens"
        if self.cache_mark and self.cache_mark in words:
            return replace(self, cache_mark=None), "going on without --cache-mark"
        if "stream_options" in self.fields() and _OPTIONS.search(words):
            return replace(self, stream_options=False), "streaming without stream_options"
        blames_stream = _STREAM.search(words) and (fault.status < 500 or _UNSUPPORTED.search(words))
        if self.stream and (blames_stream or fault.status in (406, 501)) and fault.status != 408:
            return replace(self, stream=False), "going on without streams"
        return None

    def after_loss(self, fault: Fault) -> "Dialect":
        """Some servers never end a stream with a finish reason."""
        if not isinstance(fault, Unfinished) or self.settled or not self.stream:
            return self
        gives_up = self.unfinished + 1 >= _UNFINISHED_STREAMS
        return replace(self, unfinished=self.unfinished + 1, stream=not gives_up, on_trial=gives_up)

    def after_reply(self, *, streamed: bool, counted: bool) -> "Dialect":
        """Some servers count tokens only in plain replies, and a true count is worth the wait."""
        if self.on_trial and not counted and self.unfinished < _UNFINISHED_STREAMS:
            return replace(self, stream=True, on_trial=False, settled=True)
        if self.stream and streamed and not self.settled:
            return replace(
                self, stream=counted, on_trial=not counted, settled=counted, unfinished=0
            )
        return self


def cap_in(parameters: dict[str, Any]) -> int | None:
    """The longest reply that they ask for."""
    return next(filter(None, (count_in(parameters.get(name)) for name in reversed(CAPS))), None)


def wants_responses(fault: Fault) -> bool:
    return fault.status in (400, 404, 405, 422) and bool(_ONLY_RESPONSES.search(fault.words))


def wants_streams(fault: Fault) -> bool:
    return bool(_ONLY_STREAMS.search(fault.words))


def _for_responses(fields: dict[str, Any], cap: int | None) -> dict[str, Any]:
    """The same settings, where that API has them."""
    moved = {name: value for name, value in fields.items() if name not in (*CAPS, *_MOVED)}
    for name, (group, inner) in _MOVED.items():
        if name in fields and isinstance(moved.get(group, {}), dict):
            moved[group] = {inner: fields[name], **moved.get(group, {})}
    return moved | ({"max_output_tokens": cap} if cap else {})
