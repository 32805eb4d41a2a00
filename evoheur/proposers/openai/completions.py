"""Reading a chat completion, or an error, from servers that promise neither's shape."""

import contextlib
import json
import re
import time
from email.utils import parsedate_to_datetime
from typing import Any

from evoheur.proposers.protocol import estimated_usage
from evoheur.store.records import Reply, Usage

_TOO_LONG = re.compile(
    r"context[ _](length|size|window)|maximum model length|(prompt|input) is too long", re.I
)
_NO_CREDIT = re.compile(r"insufficient_quota|insufficient credit|exceeded your current quota", re.I)
_REMEDIES = {
    401: "the key was refused; check OPENAI_API_KEY",
    402: "the account has no credit",
    403: "the key may not use this model; check OPENAI_API_KEY and --model",
    404: "no such model or address; check --model and --base-url",
}


class Fault(Exception):
    """A request gave no reply. A passing fault is worth another try."""

    def __init__(
        self, reason: str, *, passing: bool = True, too_long: bool = False, retry_after: float = 0
    ) -> None:
        self.reason, self.retry_after = reason, retry_after
        self.passing, self.too_long = passing, too_long

    def __str__(self) -> str:
        return self.reason


class Unsent(Fault):
    """No connection was made, so the request is no call."""


def read_fault(status: int, body: object, retry_after: str = "") -> Fault:
    said = " ".join(str(_at(body, "message") or _at(body, "error") or body).split())[:400]
    reason = f"HTTP {status}: {said}"
    remedy = _REMEDIES.get(402 if _NO_CREDIT.search(str(body)) else status)
    if remedy:
        return Fault(f"{remedy} ({reason})", passing=False)
    passing = status in (408, 409, 429) or status >= 500
    too_long = status == 413 or (status != 429 and bool(_TOO_LONG.search(str(body))))
    return Fault(reason, passing=passing, too_long=too_long, retry_after=_seconds(retry_after))


def read_completion(body: bytes, prompt: str) -> Reply:
    try:
        data = json.loads(body.decode(errors="replace"), strict=False)
    except (ValueError, RecursionError):
        raise Fault(f"the response is not JSON: {body[:80]!r}") from None
    choice = _at(data, "choices", 0)
    if error := _at(data, "error") or _at(choice, "error"):
        code = _at(error, "code")
        raise read_fault(int(code) if str(code).isdecimal() else 500, error)
    counts = [_at(data, "usage", key) for key in ("prompt_tokens", "completion_tokens")]
    counted = all(isinstance(count, int | float) and 0 <= count < 1e12 for count in counts)
    if not isinstance(choice, dict) and not (counted and counts[1]):  # unless it was paid for
        raise Fault(f"the response holds no reply: {body[:80]!r}")
    message = _at(choice, "message")
    text, reason = _text(_at(message, "content")), _text(_at(choice, "finish_reason"))
    reasoning = _text(_at(message, "reasoning_content") or _at(message, "reasoning"))
    if refusal := _text(_at(message, "refusal")):
        text, reason = text or refusal, "refusal"
    if counted and any(counts):
        return Reply(text, reasoning, reason, Usage(int(counts[0]), int(counts[1])))
    return Reply(text, reasoning, reason, estimated_usage(prompt, text + reasoning))


def _at(value: Any, *path: str | int) -> Any:
    try:
        for step in path:
            value = value[step]
    except (LookupError, TypeError):
        return None
    return value


def _text(content: object) -> str:
    if isinstance(content, list):
        return "".join(_text(_at(part, "text")) for part in content)
    return content if isinstance(content, str) else ""


def _seconds(retry_after: str) -> float:
    with contextlib.suppress(ValueError):
        return max(0.0, float(retry_after))
    with contextlib.suppress(ValueError):
        return max(0.0, parsedate_to_datetime(retry_after).timestamp() - time.time())
    return 0.0
