"""Heuristics that users name: a file, or `baseline:NAME`."""

import importlib.util
from dataclasses import dataclass
from pathlib import Path

from evoheur.errors import InputError
from evoheur.files.text import MAX_SOURCE_BYTES, read_text
from evoheur.problems.registry import ProblemSpec
from evoheur.programs.syntax import parse_source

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
