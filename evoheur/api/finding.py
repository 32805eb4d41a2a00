"""One line of what `doctor` reports."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    name: str
    ok: bool
    detail: str
    """What was seen or, if it is not ok, how to mend it."""
