"""Tokens and cost, from the JSON that coding agents print.

Prompt tokens include cache reads and writes, and completion tokens include reasoning, each once.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

from evoheur.store.records import Usage

_LONGEST_BYTES = 16 * 2**20
_LARGEST_NUMBER = 10**12
_OPENING = re.compile(rb"^[{\[]", re.MULTILINE)


class Meter:
    """Reads as the output comes, since the log may leave out the middle."""

    def __init__(self) -> None:
        self.usage: Usage | None = None
        self._pending = bytearray()

    def feed(self, data: bytes) -> None:
        self._pending += data
        if b"\n" in data:
            self._read_values()
        if len(self._pending) > _LONGEST_BYTES:
            self._pending.clear()

    def _read_values(self) -> None:
        """A value opens at the margin, and fills one line or is indented up to its closing line."""
        whole = self._pending.rfind(b"\n") + 1
        starts = [found.start() for found in _OPENING.finditer(self._pending, 0, whole)]
        for start, following in zip(starts, [*starts[1:], whole], strict=False):
            end = self._pending.find(b"\n", start)
            if self._pending[start:end].rstrip() == b"{":
                end = self._pending.find(b"\n}", start, following) + 2
                if end < start + 2 and following == whole:
                    whole = start
            self._count(self._pending[start:end])
        del self._pending[:whole]

    def _count(self, text: bytearray) -> None:
        if b"tokens" not in text:
            return
        try:
            value = json.loads(text.decode(errors="replace"))
        except (ValueError, RecursionError):
            return
        for event in value if isinstance(value, list) else [value]:
            for more in _reported(event):
                self.usage = (self.usage or Usage()) + more


def _reported(event: Any) -> Iterator[Usage]:
    kind = _at(event, "type")
    if isinstance(models := _at(event, "stats.models"), dict):
        yield from map(_gemini, models.values())
    elif isinstance(_at(event, "part.tokens"), dict):
        yield _opencode(event["part"])
    elif isinstance(_at(event, "usage"), dict) and kind == "result":
        yield _claude(event)
    elif isinstance(_at(event, "usage"), dict) and kind == "turn.completed":
        yield _codex(event["usage"])


def _claude(result: Any) -> Usage:
    usage = result["usage"]
    read, written = (
        _sum(usage, "cache_read_input_tokens"),
        _sum(usage, "cache_creation_input_tokens"),
    )
    prompt, cost = _sum(usage, "input_tokens") + read + written, _number(result, "total_cost_usd")
    return Usage(prompt, _sum(usage, "output_tokens"), False, cost, 0, read, written)


def _codex(usage: Any) -> Usage:
    prompt = _sum(usage, "input_tokens")
    return Usage(
        prompt,
        _sum(usage, "output_tokens"),
        reasoning_tokens=_sum(usage, "reasoning_output_tokens"),
        cached_tokens=min(prompt, _sum(usage, "cached_input_tokens")),
    )


def _gemini(model: Any) -> Usage:
    """The stream's names, then plain JSON's. In the stream, only the total holds reasoning."""
    prompt = _sum(model, "input_tokens", "tokens.prompt")
    said = _sum(model, "output_tokens", "tokens.candidates")
    beyond = _sum(model, "total_tokens", "tokens.total") - prompt - said
    thoughts, cached = (
        max(_sum(model, "tokens.thoughts"), beyond),
        _sum(model, "cached", "tokens.cached"),
    )
    return Usage(
        prompt, said + thoughts, reasoning_tokens=thoughts, cached_tokens=min(prompt, cached)
    )


def _opencode(part: Any) -> Usage:
    """Only a total shows whether `output` holds the reasoning already."""
    tokens = part["tokens"]
    prompt = _sum(tokens, "input", "cache.read", "cache.write")
    beyond = _sum(tokens, "total") - prompt
    completion = beyond if beyond > 0 else _sum(tokens, "output", "reasoning")
    parts = (_sum(tokens, name) for name in ("reasoning", "cache.read", "cache.write"))
    return Usage(prompt, completion, False, _number(part, "cost"), *parts)


def _sum(value: Any, *paths: str) -> int:
    return sum(int(_number(value, path)) for path in paths)


def _number(value: Any, path: str) -> float:
    number = _at(value, path)
    return float(number) if type(number) in (int, float) and 0 <= number < _LARGEST_NUMBER else 0.0


def _at(value: Any, path: str) -> Any:
    for key in path.split("."):
        value = value.get(key) if isinstance(value, dict) else None
    return value
