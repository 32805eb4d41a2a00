"""Values from JSON whose shape no server promises."""

import json
from typing import Any


def parsed(text: str) -> Any:
    """None if it is not JSON."""
    try:
        return json.loads(text, strict=False)
    except (ValueError, RecursionError):
        return None


def at(value: Any, *path: str | int) -> Any:
    for step in path:
        if not isinstance(value, dict | list):
            return None
        try:
            value = value[step]  # type: ignore[index]
        except (LookupError, TypeError):
            return None
    return value


def listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def text_in(content: object, field: str = "text") -> str:
    """A string, or that field of each part in a list."""
    if isinstance(content, list):
        parts = (at(part, field) for part in content)
        return "".join(part for part in parts if isinstance(part, str))
    return content if isinstance(content, str) else ""


def count_in(value: Any) -> int | None:
    if isinstance(value, str) and value.isdecimal() and len(value) < 13:
        return int(value)
    return int(value) if type(value) in (int, float) and 0 <= value < 1e12 else None
