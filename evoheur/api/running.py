"""Starting and resuming runs."""

import contextlib
import logging
import shlex
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import Any

from evoheur.errors import InputError, RunPaused, SandboxError
from evoheur.evolution.config import blaming_file, new_settings
from evoheur.evolution.finish.steps import finish
from evoheur.evolution.finish.tuning import require_optuna
from evoheur.evolution.prompts.prompter import Prompter
from evoheur.evolution.rescoring.reconciling import reconcile
from evoheur.evolution.rescoring.results import rate_requeued
from evoheur.evolution.scorer import Scorer
from evoheur.evolution.search import Search
from evoheur.evolution.steering import new_course
from evoheur.evolution.ways import name_of_way, way_of
from evoheur.files.paths import given_path
from evoheur.problems.protocol import Problem
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.executors import Executor, open_executor
from evoheur.store.database import require_unused
from evoheur.store.records import Split, State
from evoheur.store.run import Run
from evoheur.store.summary import Summary, summarise

log = logging.getLogger(__name__)


def evolve(
    *, out: str | Path | None = None, config: str | Path | None = None, **settings: Any
) -> Summary:
    """Start a run. `settings` are the flags of `evoheur evolve`, with underscores.

    Raises RunPaused if the run stops early and can be resumed.
    """
    if given := _take_object(settings):
        settings["problem"] = given.name
    chosen = new_settings(config, settings)
    with blaming_file(config, settings):
        blueprint = way_of(chosen.model).draw_up(chosen)
    folder = given_path(out) if out else _fresh_folder(blueprint.header.problem_name)
    require_unused(folder)
    require_optuna(chosen.finish)
    search = Search(chosen, folder)
    with open_executor(chosen.scoring, bundled_only=blueprint.bundled_only) as executor:
        prompter = search.prompter(blueprint.header, blueprint.cases)
        _ = executor.sandbox  # if none works, no run is made
        with blueprint.create(folder) as run:
            return _carry_on(run, search, executor, prompter)


def resume(run: str | Path, *, rescore: bool = False, **changes: Any) -> Summary:
    """Continue a run. `changes` may raise a budget, steer it, or change the model or machine.

    With `rescore`, every candidate is first run again, with the problem as it is today. For a
    run of a `Problem` object, `problem` may be today's object.
    """
    given = _take_object(changes)
    with Run.open(given_path(run), write=True) as opened:
        course = new_course(opened, changes)
        settings = course.settings
        require_optuna(settings.finish)
        search = Search(settings, opened.folder)
        bundled_only = opened.progress.bundled_only and not search.reads_prompts
        bundled_only &= all(start.bundled for start in course.starts)
        with open_executor(settings.scoring, bundled_only=bundled_only) as executor:
            reconcile(opened, settings.scoring, rescore=rescore, given=given)
            prompter = search.prompter(opened.header, {s: opened.cases(s) for s in Split})
            opened.save_progress(bundled_only=bundled_only)
            course.store(opened)
            return _carry_on(opened, search, executor, prompter)


def _take_object(settings: dict[str, Any]) -> ProblemSpec | None:
    given = settings.get("problem")
    is_object = isinstance(given, Problem | type)
    return ProblemSpec.find(settings.pop("problem")) if is_object else None


def _carry_on(run: Run, search: Search, executor: Executor, prompter: Prompter | None) -> Summary:
    how = f"continue with: evoheur resume {shlex.quote(str(run.folder))}"
    _announce(run, executor)
    try:
        run.save_progress(state=State.RUNNING, reason="", sandbox=executor.sandbox)
        scorer = Scorer(run, executor)
        rate_requeued(run, scorer)
        reason = search.run(run, scorer, prompter)
        log.info("The search is over: %s", reason)
        finish(run, scorer)
        run.save_progress(state=State.FINISHED, reason=reason)
    except KeyboardInterrupt:
        _mark_paused(run, "interrupted")
        log.warning("Interrupted; %s", how)
        raise
    except (RunPaused, SandboxError) as error:
        _mark_paused(run, str(error))
        raise RunPaused(f"{error}\nThe run is paused; {how}") from None
    except OSError as error:
        _mark_paused(run, str(error))
        log.warning("The run is paused; %s", how)
        raise
    except InputError as error:
        _mark_paused(run, str(error))
        raise
    summary = summarise(run)
    for warning in summary.warnings:
        log.warning("%s", warning, extra={"in_summary": True})
    return summary


def _announce(run: Run, executor: Executor) -> None:
    log.info(
        "Run %s: %s proposer, %s sandbox, %d worker(s), %d training and %d validation instances",
        *(run.folder, name_of_way(run.settings.model), executor.sandbox),
        *(executor.workers, run.count(Split.TRAIN), run.count(Split.VALIDATION)),
    )
    if (before := run.progress.sandbox) not in ("", executor.sandbox):
        log.warning("Earlier results are from the %s sandbox, so timings may not compare", before)


def _mark_paused(run: Run, reason: str) -> None:
    with contextlib.suppress(RunPaused):  # the disk may be the reason
        run.save_progress(state=State.PAUSED, reason=reason.replace(str(run.folder), run.name))


def _fresh_folder(problem: str) -> Path:
    stem = f"{problem}-{datetime.now():%Y%m%d-%H%M%S}"
    folders = (Path("runs", stem if number == 1 else f"{stem}-{number}") for number in count(1))
    return next(folder for folder in folders if not folder.exists())
