"""Heuristics that users name: a file, or `baseline:NAME`."""

import importlib.util
import logging
import os
import re
from dataclasses import dataclass
from pathlib import Path

from evoheur.errors import InputError
from evoheur.files.paths import given_path
from evoheur.files.text import MAX_SOURCE_BYTES, read_text
from evoheur.isolation.grants import extras, toolkit_needs
from evoheur.isolation.library import library_of
from evoheur.isolation.packages import is_grantable, require_grantable
from evoheur.problems.faults import own_code
from evoheur.problems.instance_files import printable
from evoheur.problems.protocol import entry_of
from evoheur.problems.registry import ProblemSpec
from evoheur.programs.imports import imported, imported_at_once
from evoheur.programs.modules import Module, Sources, as_utf8, neighbours
from evoheur.programs.pasted import NOTEBOOK, program_in
from evoheur.scoring.options import ScoringOptions

log = logging.getLogger(__name__)

BASELINE = "baseline:"
_EXPORTED = re.compile(r"# Exported by evoheur.*\n(?:#.*\n){2}# Problem (.*), --tools")
_TAKEN = ("worker", "problem_tools")


@dataclass(frozen=True)
class Heuristic:
    name: str
    source: str
    imports: tuple[str, ...]
    """What it is granted beyond the tools level."""
    bundled: bool = False
    helpers: Sources = ()
    """The modules beside it that it imports."""
    packages: tuple[str, ...] = ()
    """For a run's winner, those that its run granted."""


def find_heuristic(spec: ProblemSpec, given: str | Path) -> Heuristic:
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"a heuristic runs in a sandbox, so give its file, not {given!r:.60}")
    if not str(given).lower().startswith(BASELINE):
        return _from_file(spec, given_path(given))
    name = str(given)[len(BASELINE) :].strip().lower()
    with own_code(spec.name):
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


def require_packages(spec: ProblemSpec, options: ScoringOptions) -> None:
    """Before any work. No tool is ever dropped in silence."""
    for name in (*options.grant, *spec.load().packages):
        require_grantable(name)
    library = library_of(spec)
    for name in (n for n in toolkit_needs(spec, options.tools) if not is_grantable(n)):
        need = f"the tools of {spec.load().name} need {name}, which is not installed"
        if any(
            name in imported_at_once(library.modules[m].source) for m in library.at(options.tools)
        ):
            raise InputError(f"{need}: pip install {name}, or offer fewer --tools")
        log.warning("Some of %s, and will fail when called: pip install %s", need, name)


def _from_file(spec: ProblemSpec, file: Path) -> Heuristic:
    if file.suffix.lower() == ".ipynb":
        raise InputError(f"{file}: {NOTEBOOK}")
    text, entry = read_text(file, MAX_SOURCE_BYTES), entry_of(spec.load())
    try:
        source = program_in(text, entry)
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    made_for = _EXPORTED.match(text)
    if made_for and made_for[1] != spec.load().name:
        log.warning("%s was made for the problem %s: see --problem", file, made_for[1])
    # What it may have of the problem's own package is for the library to say.
    homes = {type(spec.load()).__module__.partition(".")[0], library_of(spec).home}
    helpers = neighbours(file.absolute().parent, source, without=homes)
    for path, code in helpers:
        if spec.source and code == as_utf8(spec.source):
            raise InputError(
                f"{file} imports {path}, the problem's own file, which no sandbox holds"
            )
        if Module.at(path, "").name.partition(".")[0] in _TAKEN:
            raise InputError(f"{file} imports {path}, whose name the sandbox uses: rename it")
    asked = {
        *imported(source),
        *(name for helper in helpers for name in Module.at(*helper).imports),
    }
    return Heuristic(printable(file.name), source, tuple(sorted(asked)), helpers=helpers)
