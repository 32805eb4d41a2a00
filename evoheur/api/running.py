"""Starting and resuming runs."""

from datetime import datetime
from itertools import count
from pathlib import Path
from typing import Any

from evoheur.evolution.config import blaming_file, new_settings
from evoheur.evolution.hooks import Callback, Hooks, take_function, take_object
from evoheur.evolution.running import Runner
from evoheur.evolution.ways import way_of
from evoheur.files.paths import given_path
from evoheur.store.summary import Summary


def evolve(
    *,
    out: str | Path | None = None,
    config: str | Path | None = None,
    callback: Callback | None = None,
    **settings: Any,
) -> Summary:
    """Start a run. `settings` are the flags of `evoheur evolve`, with underscores.

    `proposer` may be a function. `callback` sees each candidate, and ends the search by returning
    True. Raises RunPaused if the run stops early and can be resumed.
    """
    hooks = Hooks(callback, take_function(settings))
    if given := take_object(settings):
        settings["problem"] = given.name
    chosen = new_settings(config, settings)
    with blaming_file(config, settings):
        blueprint = way_of(chosen.model).draw_up(chosen)
    folder = given_path(out) if out else _fresh_folder(blueprint.header.problem_name)
    return Runner(hooks).start(blueprint, folder)


def resume(
    run: str | Path, *, rescore: bool = False, callback: Callback | None = None, **changes: Any
) -> Summary:
    """Continue a run. `changes` may raise a budget, steer it, or change the model or machine.

    With `rescore`, every candidate is first run again, with the problem as it is today. For a
    run of a `Problem` object, `problem` may be today's object.
    """
    hooks, given = Hooks(callback, take_function(changes)), take_object(changes)
    return Runner(hooks).resume(given_path(run), changes, rescore=rescore, problem=given)


def _fresh_folder(problem: str) -> Path:
    stem = f"{problem}-{datetime.now():%Y%m%d-%H%M%S}"
    folders = (Path("runs", stem if number == 1 else f"{stem}-{number}") for number in count(1))
    return next(folder for folder in folders if not folder.exists())
