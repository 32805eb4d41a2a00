"""A reply as it arrives, in either API, and whether what has come is a whole one."""

import logging
import re
from dataclasses import replace
from typing import Any

from evoheur.programs.replies import answer_in
from evoheur.proposers.openai.faults import Fault, Unfinished
from evoheur.proposers.openai.usage import read_usage
from evoheur.proposers.protocol import CHARS_PER_TOKEN, FLAGGED
from evoheur.store.records import Reply, Usage

log = logging.getLogger(__name__)

CUT_OFF, REFUSAL = "length", "refusal"
_MAX_CHARS = 16 * 2**20
_BROKEN = re.compile(r"error|abort|insufficient|cancel|time_?d?out|fail|interrupt|overload|unavail")
_FILTERED = re.compile(r"filter|safety|recitation|blocklist|prohibited|spii|sensitive|guardrail")
_AT_LIMIT = re.compile(r"length|max_?(\w+_)?tokens|limit|context")
_NORMAL = re.compile(r"^$|stop|^end|eo[st]|^complete|^finish|done|success|normal|^(tool|function)")
_THINKING_TAGS = re.compile(r"</?think(?:ing)?>")


class Arrival:
    def __init__(self, prompt_chars: int, cap: int | None) -> None:
        self.cap = cap
        self.finish_reason: str | None = None
        """None until the server has said that the reply is over."""
        self.counts: Any = None
        self.is_over = False
        """Nothing more is to come, not even the counts."""
        self.chars = 0
        self._prompt_tokens, self._reasoning_chars = _tokens(prompt_chars), 0
        self._parts: list[tuple[str, str, str]] = []

    def add(self, text: str = "", reasoning: str = "", refusal: str = "") -> None:
        if size := len(text) + len(reasoning) + len(refusal):
            self._parts.append((text, reasoning, refusal))
            self.chars += size
            self._reasoning_chars += len(reasoning)
        if self.chars > _MAX_CHARS:
            raise Fault("the reply is larger than 16 MB", billed=True)

    def clear(self) -> None:
        self._parts, self.chars, self._reasoning_chars = [], 0, 0

    @property
    def texts(self) -> tuple[str, ...]:
        """The answer, the reasoning and the refusal."""
        joined = ("".join(part[index] for part in self._parts) for index in range(3))
        # The halves of a surrogate pair may come in two chunks.
        return tuple(
            t.encode("utf-16", "surrogatepass").decode("utf-16", "replace") for t in joined
        )

    @property
    def usage(self) -> Usage:
        """So far. Counts that came in mid-stream may be behind the text."""
        guess = Usage(self._prompt_tokens, _tokens(self.chars), estimated=True)
        guess = replace(guess, reasoning_tokens=_tokens(self._reasoning_chars))
        usage = read_usage(self.counts, guess)
        if self.finish_reason is None and usage.completion_tokens < guess.completion_tokens:
            return replace(usage, completion_tokens=guess.completion_tokens, estimated=True)
        return usage

    def reply(self) -> Reply:
        if self.finish_reason is None:
            raise Unfinished("the stream ended before the reply did", billed=True)
        text, reasoning, refusal = self.texts
        if refusal:
            return Reply(text or refusal, reasoning, REFUSAL, self.usage)
        reason = _understood(self.finish_reason)
        if reason not in (CUT_OFF, FLAGGED, REFUSAL) and not answer_in(text).strip():
            thoughts = _THINKING_TAGS.sub("", f"{reasoning}{text}")  # the answer was left there
            text, reasoning = (thoughts, "") if thoughts.strip() else (text, reasoning)
        return Reply(text, reasoning, reason, self.usage)


def _understood(finish_reason: str) -> str:
    """One that is not known may not be a normal end, so its reply is read as a cut-off one."""
    word = finish_reason.lower()
    if _BROKEN.search(word):
        raise Fault(f"the reply broke off, with the finish reason {finish_reason}", billed=True)
    if _FILTERED.search(word):
        return FLAGGED
    if _AT_LIMIT.search(word):
        return CUT_OFF
    if word == REFUSAL or _NORMAL.search(word):
        return word if re.fullmatch(r"\w{0,15}", word) else "stop"
    log.warning("A reply has a finish reason that is not known, and is read as cut off")
    return CUT_OFF


def _tokens(chars: int) -> int:
    return -(-chars // CHARS_PER_TOKEN)
