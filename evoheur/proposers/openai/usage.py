"""Token counts, from the many ways in which services report them.

Prompt tokens include cache reads and writes, and completion tokens include reasoning, each once.
"""

from dataclasses import replace
from typing import Any

from evoheur.proposers.openai.values import at, count_in
from evoheur.store.records import Usage

_PROMPT = ("prompt_tokens", "input_tokens")
_COMPLETION = ("completion_tokens", "output_tokens")
_REASONING = (
    *("completion_tokens_details.reasoning_tokens", "output_tokens_details.reasoning_tokens"),
    "reasoning_tokens",
)
_CACHED = (
    *("prompt_tokens_details.cached_tokens", "input_tokens_details.cached_tokens"),
    *("prompt_cache_hit_tokens", "cached_tokens", "cache_read_input_tokens"),
)
_WRITTEN = (
    *("prompt_tokens_details.cache_write_tokens", "input_tokens_details.cache_write_tokens"),
    *("prompt_tokens_details.cache_creation_tokens", "cache_creation_input_tokens"),
)


def read_usage(counts: Any, guess: Usage) -> Usage:
    """`guess`, from the lengths of the texts, stands in for what is missing."""
    prompt, completion = _first(counts, *_PROMPT), _first(counts, *_COMPLETION)
    reasoning, total = _first(counts, *_REASONING), _first(counts, "total_tokens")
    cached, written = _first(counts, *_CACHED), _first(counts, *_WRITTEN)
    cache = cached + written
    has_own_names = _first(counts, "cache_read_input_tokens", "cache_creation_input_tokens")
    if cache > prompt or (has_own_names and total == prompt + cache + completion):
        prompt += cache  # they were counted apart
    estimated = not (prompt or (completion and total > completion))
    if not (prompt or completion or total):
        return guess
    if not prompt:
        prompt = min(guess.prompt_tokens, total or guess.prompt_tokens)
        prompt = prompt if estimated else total - completion
    if (beyond := total - prompt - completion) > 0:  # reasoning that only the total holds
        reasoning = max(reasoning, beyond) if completion else reasoning
        completion += beyond
    elif reasoning > completion:
        completion += reasoning
    usage = Usage(prompt, completion, estimated, 0.0, reasoning, cached, written)
    if not completion and guess.completion_tokens:  # counted before the reply was written
        return replace(usage, completion_tokens=guess.completion_tokens, estimated=True)
    return usage


def _first(counts: Any, *paths: str) -> int:
    return next(filter(None, (count_in(at(counts, *path.split("."))) for path in paths)), 0)
