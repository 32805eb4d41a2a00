"""The training instances in brief, for any problem: their scalars, sizes and ranges."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from evoheur.files.exact import exact
from evoheur.scoring.job import Case

_MOST_INSTANCES = 6
_MOST_FIELDS = 40
_CELL_CHARS = 200
_FEW = 4
_NAMED_KEYS = 16


def profile(cases: Sequence[Case]) -> str:
    """A Markdown table, with a column for each of a few instances from smallest to largest."""
    last, count = len(cases) - 1, min(len(cases), _MOST_INSTANCES)
    shown = [cases[round(i * last / max(1, count - 1))] for i in range(count)]
    columns = [_fields(exact.loads(case.text)) for case in shown]
    paths = list(dict.fromkeys(path for column in columns for path in column))
    rows = [["field", *(case.name for case in shown)], ["---"] * (count + 1)]
    rows += [[f"`{path}`", *(c.get(path, "") for c in columns)] for path in paths[:_MOST_FIELDS]]
    lines = ["| " + " | ".join(map(_cell, row)) + " |" for row in rows]
    if len(paths) > _MOST_FIELDS:
        lines.append(f"\n{len(paths) - _MOST_FIELDS} more fields are left out.")
    return "\n".join(lines)


def _cell(text: str) -> str:
    return " ".join(text.split())[:_CELL_CHARS].replace("|", "\\|")


def _fields(instance: Any) -> dict[str, str]:
    """By path, such as `jobs[].due`."""
    found: defaultdict[str, list[Any]] = defaultdict(list)

    def visit(path: str, value: Any) -> None:
        if hasattr(value, "dtype"):
            found[f"{path}.shape"].append(value.shape)
            visit(path, value.ravel().tolist())
        elif hasattr(value, "number_of_edges"):
            found[path].append(type(value).__name__)
            visit(path, {"nodes": list(value), "number_of_edges()": value.number_of_edges()})
        elif isinstance(value, dict) and (not path or _has_named_keys(value)):
            for key, item in value.items():
                visit(f"{path}.{key}" if path else key, item)
        elif isinstance(value, dict | list | tuple | set | frozenset):
            if not value:
                found.setdefault(f"{path}[]", [])
            for item in value.values() if isinstance(value, dict) else value:
                visit(f"{path}[]", item)
        else:
            found[path].append(value)

    visit("", instance)
    return {path: _summary(values) for path, values in found.items()}


def _has_named_keys(value: dict[Any, Any]) -> bool:
    return len(value) <= _NAMED_KEYS and all(isinstance(key, str) for key in value)


def _summary(values: list[Any]) -> str:
    if len(values) <= _FEW:
        return ", ".join(map(_literal, values)) or "empty"
    numbers = [value for value in values if type(value) in (int, float)]
    others = Counter(_literal(value) for value in values if type(value) not in (int, float))
    parts = [f"{literal} ×{count}" for literal, count in others.most_common(_FEW)]
    if len(others) > _FEW:
        parts = [f"{len(others)} different"]
    if numbers:
        low, high = _literal(min(numbers)), _literal(max(numbers))
        mean = sum(number / len(numbers) for number in numbers)  # their sum may pass any float
        parts.insert(0, low if low == high else f"{low} to {high}, mean {mean:.4g}")
    return f"{len(values)} values: {', '.join(parts)}"


def _literal(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else repr(value)[:40]
