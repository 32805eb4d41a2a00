"""Why a request gave no reply, from errors that each service words in its own way."""

import re
from collections.abc import Iterator, Mapping
from enum import Enum, auto

from evoheur.proposers.openai.delays import delay_in
from evoheur.proposers.openai.values import at, parsed

_TIMED_OUT_UPSTREAM = (504, 524)
_ECHOES = ("input", "flagged_input", "messages", "prompt")
"""Fields that repeat the request, whose words must not pass for the server's."""

_OVERFLOW = re.compile(
    r"context[ _-](length|size|window|limit)|maximum (model|prompt|input) length"
    r"|(prompt|input|request) (is )?too (long|large)|input (token count|length).{0,40}exceed"
    r"|too many (input )?tokens|tokens.{0,40}must be <=|reduce the length|max_model_len"
    r"|exceeded model token limit|tokens exceed the configured limit|range of input length"
    r"|max_tokens must be at least 1, got [-0]",
    re.I,
)
_NEVER_PASSES = re.compile(r"request too large|reduce your message size", re.I)
_LIMIT = re.compile(
    r"(?:context (?:length|size|window|limit)|model length|prompt length|tokens allowed|must be <="
    r"|\blimit)(?: is| of| only|:|=|\s)*\(?(?:\d+ \+ \d+ > )?(\d{3,9})\b(?! \+)|> (\d+) maximum",
    re.I,
)
_USED = re.compile(
    r"(?:request \(|token count \(|requested |resulted in |request has |too long: )(\d{3,9})\b",
    re.I,
)
_CAP = re.compile(r"max[_ ]?(?:completion|output|new)?[_ ]?tokens", re.I)
_CAP_TOO_LARGE = re.compile(r"too (large|high|big)|less than|range|at most|maximum|exceed|<=", re.I)
_NO_QUOTA = re.compile(r"\blimit:? 0(?![.\d]*[1-9])|quota_?value: 0\b", re.I)
_NO_CREDIT = re.compile(
    r"insufficient[_ ](quota|credit|balance|funds)|credit balance|billing[_ ]hard[_ ]limit", re.I
)
_QUOTA = re.compile(r"exceeded your current quota", re.I)
_DAILY = re.compile(r"per[ _-]?day|daily", re.I)
_BRIEF = re.compile(r"per[ _-]?(min|sec)|this minute|RESOURCE_EXHAUSTED", re.I)
_FLAGGED = re.compile(
    r"invalid_prompt|flagged|moderation|content[_ ](filter|policy|management|exists risk)"
    r"|usage polic|(bio|cyber)_policy|data_inspection_failed|prohibited_content|ResponsibleAI",
    re.I,
)
_BAD_KEY = re.compile(r"api[_ ]key[_ ](is )?(not valid|invalid)|(invalid|incorrect) api key", re.I)
_REMEDIES = {
    401: "the key was refused; check OPENAI_API_KEY",
    402: "the account has no credit",
    403: "the key may not use this model; check OPENAI_API_KEY and --model",
    404: "no such model or address; check --model and --base-url",
    405: "no model is served at this address; check --base-url",
}
_STATUS_OF_CODE = {
    **{"rate_limit_exceeded": 429, "insufficient_quota": 429, "invalid_api_key": 401},
    **{"model_not_found": 404, "invalid_request_error": 400, "invalid_prompt": 400},
}


class Cause(Enum):
    PASSING = auto()  # worth another try
    LASTING = auto()
    TOO_LONG = auto()
    CAP = auto()  # the longest reply that was asked for is too long
    FLAGGED = auto()


class Fault(Exception):
    """A request gave no reply."""

    def __init__(
        self, reason: str, cause: Cause = Cause.PASSING, *, billed: bool = False, status: int = 0
    ) -> None:
        self.reason, self.cause, self.billed, self.status = reason, cause, billed, status
        self.words = ""
        """All that the server said, in any field. It may hold the key, so it is never shown."""
        self.retry_after = 0.0
        self.share = 1.0
        """Of a prompt that is too long, how much would fit."""

    def __str__(self) -> str:
        return self.reason

    def blames_path(self, model: str) -> bool:
        """Whether something answered that is no model's endpoint."""
        names_model = re.search(rf"\bmodel\b|['\"`]{re.escape(model)}['\"`]", self.words, re.I)
        return self.status in (200, 404, 405) and not (self.billed or names_model)


class Unsent(Fault):
    """No connection was made, so the request is no call."""


class Unfinished(Fault):
    """A stream was closed in good order, with no finish reason."""


def read_fault(status: int, body: object, headers: Mapping[str, str], cap: int | None) -> Fault:
    """`cap` is the longest reply that the request asked for."""
    words = " ".join(_words(body))[:20_000]
    delay = delay_in(headers, words)
    limit, used = _number(_LIMIT, words), _number(_USED, words)
    crowded_out = bool(cap and limit and cap > 0.9 * limit)
    cap_fits = not crowded_out if limit or not cap else None
    cause, remedy = _diagnosis(status, words, delay, cap_fits)
    reason = f"HTTP {status}: {_message(body)}"
    billed = status in _TIMED_OUT_UPSTREAM
    fault = Fault(f"{remedy} ({reason})" if remedy else reason, cause, billed=billed, status=status)
    fault.words, fault.retry_after = words, delay or 0.0
    fault.share = min(1.0, limit / used) if limit and used else 1.0
    return fault


def fault_inside(error: object, cap: int | None) -> Fault:
    """An error that came with HTTP 200, as when a service fails while the model writes."""
    codes = [str(at(error, name)) for name in ("code", "status", "type")]
    numbers = (int(code) for code in codes if re.fullmatch(r"[45]\d\d", code))
    status = next(numbers, None) or next(filter(None, map(_STATUS_OF_CODE.get, codes)), 500)
    fault = read_fault(status, error, {}, cap)
    fault.billed = status >= 500 and fault.cause is Cause.PASSING
    return fault


def _diagnosis(
    status: int, words: str, delay: float | None, cap_fits: bool | None
) -> tuple[Cause, str]:
    """`cap_fits` says whether the longest reply leaves room for a prompt, if that is known."""
    lower_cap = Cause.CAP, "the model cannot give so long a reply; lower --max-tokens"
    if status in (403, 429) and _NO_QUOTA.search(words):
        return Cause.LASTING, "the account has no quota for this model; change its plan, or --model"
    if status == 429:
        if _NEVER_PASSES.search(words):
            return lower_cap if cap_fits is False else (Cause.TOO_LONG, "")
        if _DAILY.search(words) and (delay is None or _QUOTA.search(words)):
            return Cause.LASTING, "the account's quota for the day is spent"
        if delay is not None or _BRIEF.search(words):
            return Cause.PASSING, ""
    if status == 402 or _NO_CREDIT.search(words) or _QUOTA.search(words):
        return Cause.LASTING, _REMEDIES[402]
    if status not in (401, 404, 429):
        overflows = status == 413 or _OVERFLOW.search(words)
        blames_cap = status < 500 and _CAP.search(words) and _CAP_TOO_LARGE.search(words)
        if (overflows and cap_fits is False) or (blames_cap and not (overflows and cap_fits)):
            return lower_cap
        if overflows:
            return Cause.TOO_LONG, ""
        if status < 500 and _FLAGGED.search(words):
            return Cause.FLAGGED, ""
    if remedy := _REMEDIES.get(401 if status == 400 and _BAD_KEY.search(words) else status):
        return Cause.LASTING, remedy
    is_passing = status in (408, 409, 425, 429, 499) or status >= 500
    return Cause.PASSING if is_passing else Cause.LASTING, ""


def _message(body: object, depth: int = 0) -> str:
    """With the cause that a router passes on from the provider behind it."""
    if isinstance(body, str) and isinstance(inner := parsed(body), dict | list):
        body = inner
    if isinstance(body, list) and body:
        body = body[0]
    if not isinstance(body, dict) or depth > 4:
        return " ".join(re.sub(r"</?[A-Za-z!][^<>]{0,200}>", " ", str(body)[:9000]).split())
    if isinstance(body.get("error"), dict):
        return _message(body["error"], depth + 1)
    said = body.get("message") or body.get("detail") or body.get("error")
    text = _message(said, depth + 1) if said else " ".join(_words(body))
    if isinstance(more := body.get("metadata"), dict):
        causes = [more.get(name) for name in ("provider_name", "raw", "reasons")]
        told = [", ".join(_words(c)) if isinstance(c, list) else c for c in causes if c]
        text += f" [{': '.join(_message(one, depth + 1) for one in told or [more])}]"
    return text


def _words(value: object, name: str = "", depth: int = 0) -> Iterator[str]:
    if isinstance(value, dict) and depth < 9:
        for key, item in value.items():
            if key not in _ECHOES:
                yield from _words(item, name if key == "seconds" else key, depth + 1)
    elif isinstance(value, list) and depth < 9:
        for item in value:
            yield from _words(item, name, depth + 1)
    elif isinstance(value, str | int | float):
        yield f"{name}: {value}" if name else str(value)


def _number(pattern: re.Pattern[str], words: str) -> int | None:
    found = pattern.search(re.sub(r"(?<=\d),(?=\d{3}\b)", "", words))
    return int(next(filter(None, found.groups()))) if found else None
