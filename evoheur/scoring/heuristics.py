"""Heuristics that users name: a file, or `baseline:NAME`."""

import ast
import importlib.util
import warnings
from dataclasses import dataclass
from pathlib import Path

from evoheur.errors import InputError
from evoheur.files.text import MAX_SOURCE_BYTES, read_text
from evoheur.problems.registry import ProblemSpec

BASELINE = "baseline:"


@dataclass(frozen=True)
class Heuristic:
    name: str
    source: str
    bundled: bool = False


def find_heuristic(spec: ProblemSpec, given: str | Path) -> Heuristic:
    if not str(given).lower().startswith(BASELINE):
        source = read_text(Path(given).expanduser(), MAX_SOURCE_BYTES)
        try:
            parse_source(source)
        except InputError as error:
            raise InputError(f"{given}: {error}") from None
        return Heuristic(Path(given).name.encode("utf-8", "replace").decode(), source)
    name = str(given)[len(BASELINE) :].strip().lower()
    baselines = spec.load().baselines()
    if name not in baselines:
        known = ", ".join(baselines) or "none"
        raise InputError(f"{spec.load().name} has no baseline {name!r}; it has: {known}")
    if name == "cpsat" and not importlib.util.find_spec("ortools"):
        raise InputError("baseline:cpsat needs OR-Tools: install evoheur's `exact` extra")
    return Heuristic(BASELINE + name, baselines[name], bundled=True)


def parse_source(source: str) -> ast.Module:
    """The syntax tree. Parsing runs none of the code."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source)
    except SyntaxError as error:
        raise InputError(f"line {error.lineno}: {type(error).__name__}: {error.msg}") from None
    except (ValueError, MemoryError, RecursionError):
        raise InputError("not Python that can be parsed: too deeply nested, or not text") from None
