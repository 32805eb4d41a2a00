"""Short labels for heuristics that stay distinct, for a narrow table or a legend."""

from collections import Counter
from collections.abc import Iterable
from pathlib import PurePath

_MOST_CHARS = 44


def labels(names: Iterable[str]) -> dict[str, str]:
    """A path keeps as many of its last parts as tell it from the others."""
    parts = {name: PurePath(name).parts for name in names}

    def tail(name: str) -> str:
        others = [parts[other] for other in parts if other != name]
        for count in range(1, len(parts[name]) + 1):
            if all(other[-count:] != parts[name][-count:] for other in others):
                return str(PurePath(*parts[name][-count:]))
        return name

    short = {name: shortened(tail(name)) for name in parts}
    counts = Counter(short.values())
    numbered = enumerate(short.items(), 1)
    return {name: text if counts[text] == 1 else f"{text} ({n})" for n, (name, text) in numbered}


def shortened(text: str) -> str:
    half = _MOST_CHARS // 2
    return text if len(text) <= _MOST_CHARS else f"{text[:half]}…{text[-half:]}"
