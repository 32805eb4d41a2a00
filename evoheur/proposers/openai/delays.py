"""How long a service asks to be left alone."""

import contextlib
import re
import time
from collections.abc import Mapping
from email.utils import parsedate_to_datetime

_UNITS = {"ms": 0.001, "mil": 0.001, "s": 1, "m": 60, "h": 3600}
_PART = r"(\d{1,9}(?:\.\d+)?) ?(ms|mil|s|m|h)[a-z]*"
_IN_WORDS = re.compile(rf"(?:(?:retry|again) (?:in|after)|wait|retry_?delay:) ((?:{_PART} ?)+)")
_IN_A_FIELD = re.compile(r"retry[_-]?(?:after|delay)(?:_seconds)?: (\d{1,9}(?:\.\d+)?)(?![\w.])")


def delay_in(headers: Mapping[str, str], words: str) -> float | None:
    """In seconds: the longest that the headers or the error's words name."""
    words = words.lower()
    delays = [float(number) for number in _IN_A_FIELD.findall(words)]
    for found in _IN_WORDS.finditer(words):
        delays.append(sum(float(n) * _UNITS[unit] for n, unit in re.findall(_PART, found[1])))
    with contextlib.suppress(ValueError):
        delays.append(float(headers.get("retry-after-ms", "")) / 1000)
    with contextlib.suppress(ValueError):
        delays.append(float(headers.get("retry-after", "")))
    with contextlib.suppress(ValueError, OverflowError):
        until = parsedate_to_datetime(headers.get("retry-after", ""))
        delays.append(until.timestamp() - time.time())
    return max(0.0, *delays) if delays else None
