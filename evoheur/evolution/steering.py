"""What the user adds to a run on resuming it: a hint, starting heuristics, or more tries."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from evoheur.errors import InputError
from evoheur.evolution.blueprint import queued
from evoheur.evolution.config import changed_settings
from evoheur.scoring.heuristics import Heuristic, announce_extras, find_heuristic
from evoheur.settings.whole import Settings
from evoheur.store.records import Author, Steering
from evoheur.store.run import Run


@dataclass(frozen=True)
class Course:
    """A run's new settings and starts, read and checked before anything is stored."""

    settings: Settings
    starts: list[Heuristic]

    def store(self, run: Run) -> None:
        last, old, new = run.last_id, run.settings.flat(), self.settings.flat()
        changes = [Steering(last, n, str(new[n])) for n in ("hint", "tries") if new[n] != old[n]]
        changes += [Steering(last, "start", start.name) for start in self.starts]
        hinted = any(change.setting == "hint" for change in run.steering())
        if old["hint"] not in ("", new["hint"]) and not hinted:  # or the first would be lost
            changes.insert(0, Steering(0, "hint", old["hint"], run.header.created))
        for start in self.starts:
            announce_extras(run.header.problem, self.settings.scoring.tools, start)
        ids = range(last + 1, last + 1 + len(self.starts))
        run.save_settings(self.settings, changes, queued(Author.START, self.starts, ids))


def new_course(run: Run, changes: Mapping[str, Any]) -> Course:
    """A start that the run has already is passed over, so the same command can be given again."""
    settings = changed_settings(run.settings, changes)
    places = settings.inputs.start if "start" in changes else ()
    if places and settings.model.replay:
        raise InputError("a replay has the starting heuristics of its original")
    known = {run.source(c.id) for c in run.candidates() if c.author is Author.START}
    found = {place: find_heuristic(run.header.problem, place) for place in places}
    added = {place: start for place, start in found.items() if start.source not in known}
    inputs = run.settings.inputs.model_copy(update={"start": (*run.settings.inputs.start, *added)})
    return Course(settings.model_copy(update={"inputs": inputs}), list(added.values()))
