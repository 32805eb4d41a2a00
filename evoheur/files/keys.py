"""Keys in any case or spacing. Sandboxes import this, so it needs only the standard library."""

from collections.abc import Iterable, Mapping
from typing import Any


def fold(key: object) -> str:
    """`Vessel Num`, `vesselNum` and `vessel-num` all fold to the same text."""
    return "".join(filter(str.isalnum, str(key))).lower()


def match_keys(data: Mapping[Any, Any], names: Iterable[str]) -> dict[str, Any]:
    """Respell the keys that match one of `names`. Raises ValueError if two spellings disagree."""
    exact = set(names)
    if exact.issuperset(data):
        return dict(data)
    spelling = {fold(name): name for name in exact}
    matched: dict[str, Any] = {}
    for key, value in data.items():
        name = key if key in exact else spelling.get(fold(key), str(key))
        if name in matched and matched[name] != value:
            raise ValueError(f"{name} is given twice, with different values")
        matched[name] = value
    return matched
