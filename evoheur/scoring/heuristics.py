"""Heuristics that users name: a file, or `baseline:NAME`."""

import importlib.util
import logging
from dataclasses import dataclass
from pathlib import Path

from evoheur.errors import InputError
from evoheur.files.text import MAX_SOURCE_BYTES, read_text
from evoheur.isolation.grants import extras
from evoheur.problems.registry import ProblemSpec
from evoheur.programs.imports import imported
from evoheur.programs.syntax import parse_source

log = logging.getLogger(__name__)

BASELINE = "baseline:"


@dataclass(frozen=True)
class Heuristic:
    name: str
    source: str
    imports: tuple[str, ...]
    """What it is granted beyond the tools level."""
    bundled: bool = False


def find_heuristic(spec: ProblemSpec, given: str | Path) -> Heuristic:
    if not str(given).lower().startswith(BASELINE):
        source = read_text(Path(given).expanduser(), MAX_SOURCE_BYTES)
        try:
            parse_source(source)
        except InputError as error:
            raise InputError(f"{given}: {error}") from None
        name = Path(given).name.encode("utf-8", "replace").decode()
        return Heuristic(name, source, imported(source))
    name = str(given)[len(BASELINE) :].strip().lower()
    baselines = spec.load().baselines()
    if name not in baselines:
        known = ", ".join(baselines) or "none"
        raise InputError(f"{spec.load().name} has no baseline {name!r}; it has: {known}")
    if name == "cpsat" and not importlib.util.find_spec("ortools"):
        raise InputError("baseline:cpsat needs OR-Tools: install evoheur's `exact` extra")
    return Heuristic(BASELINE + name, baselines[name], imported(baselines[name]), bundled=True)


def announce_extras(spec: ProblemSpec, level: str, heuristic: Heuristic) -> None:
    """Its results are not comparable with those of code that had only the level."""
    if not heuristic.bundled and (unlocked := extras(spec, level, heuristic.imports)):
        log.warning(
            "%s imports more than --tools %s grants, and is given it: %s",
            *(heuristic.name, level, ", ".join(unlocked)),
        )
