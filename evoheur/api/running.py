"""Starting and resuming runs."""

import contextlib
import logging
import shlex
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import Any

from evoheur.errors import RunPaused, SandboxError
from evoheur.evolution.blueprint import draw_up
from evoheur.evolution.config import changed_settings, new_settings
from evoheur.evolution.context import Context
from evoheur.evolution.finale import finish
from evoheur.evolution.prompts import Prompter
from evoheur.evolution.search import Search
from evoheur.evolution.settings import Settings
from evoheur.evolution.sources import make_proposer
from evoheur.evolution.tuning import require_optuna
from evoheur.problems.registry import ProblemSpec
from evoheur.proposers.protocol import Proposer
from evoheur.scoring.executors import open_executor
from evoheur.scoring.job import Case
from evoheur.store.database import require_unused
from evoheur.store.run import Run
from evoheur.store.summary import Summary, summarise

log = logging.getLogger(__name__)


def evolve(
    *, out: str | Path | None = None, config: str | Path | None = None, **settings: Any
) -> Summary:
    """Start a run. `settings` are the flags of `evoheur evolve`, with underscores.

    Raises RunPaused if the run stops early and can be resumed.
    """
    chosen = new_settings(config, settings)
    blueprint = draw_up(chosen)
    folder = Path(out).expanduser() if out else _fresh_folder(blueprint.problem.load().name)
    require_unused(folder)
    proposer = _proposer(chosen, folder)
    with open_executor(chosen, bundled_only=blueprint.bundled_only) as executor:
        train = blueprint.training_cases()
        prompter = _prompter(chosen, blueprint.problem, train, blueprint.templates)
        with blueprint.create(folder, train) as run:
            return _carry_on(Context(run, chosen, executor), proposer, prompter)


def resume(run: str | Path, **changes: Any) -> Summary:
    """Continue a run. `changes` may raise a budget, or change the model or where scoring runs."""
    with Run.open(run, write=True) as opened:
        settings = changed_settings(opened, changes)
        proposer = _proposer(settings, opened.folder)
        prompter = _prompter(
            settings, opened.problem, opened.cases("train"), opened.meta("templates")
        )
        bundled_only = opened.meta("bundled_only") and settings.proposer_kind == "mutation"
        with open_executor(settings, bundled_only=bundled_only) as executor:
            opened.save_meta(settings=settings.model_dump(mode="json"), bundled_only=bundled_only)
            return _carry_on(Context(opened, settings, executor), proposer, prompter)


def _carry_on(context: Context, proposer: Proposer, prompter: Prompter | None) -> Summary:
    run, executor = context.run, context.executor
    how = f"continue with: evoheur resume {shlex.quote(str(run.folder))}"
    log.info(
        "Run %s: %s proposer, %s sandbox, %d worker(s), %d training instances",
        *(run.folder, context.settings.proposer_kind, executor.sandbox),
        *(executor.workers, len(context.train)),
    )
    try:
        run.save_meta(state="running", reason="", sandbox=executor.sandbox)
        if context.settings.minutes is not None:
            context.set_up()  # before the clock starts
        reason = Search(context, proposer, prompter).run()
        log.info("The search is over: %s", reason)
        finish(context)
        run.save_meta(state="finished", reason=reason)
    except KeyboardInterrupt:
        _mark_paused(run, "interrupted")
        log.warning("Interrupted; %s", how)
        raise
    except (RunPaused, SandboxError) as error:
        _mark_paused(run, str(error))
        raise RunPaused(f"{error}\nThe run is paused; {how}") from None
    return summarise(run)


def _mark_paused(run: Run, reason: str) -> None:
    with contextlib.suppress(RunPaused):  # the disk may be the reason
        run.save_meta(state="paused", reason=reason.replace(str(run.folder), run.name))


def _proposer(settings: Settings, folder: Path) -> Proposer:
    if settings.tune:
        require_optuna()
    capped = settings.tokens is not None or settings.money is not None
    if capped and settings.proposer_kind == "openai" and not settings.max_tokens:
        log.info("To keep the budget, calls go one at a time; --max-tokens lets them overlap")
    return make_proposer(settings, folder)


def _prompter(
    settings: Settings, problem: ProblemSpec, train: list[Case], templates: dict[str, str]
) -> Prompter | None:
    if settings.proposer_kind == "mutation":
        return None
    return Prompter(settings, problem, train, templates)


def _fresh_folder(problem: str) -> Path:
    stem = f"{problem}-{datetime.now():%Y%m%d-%H%M%S}"
    folders = (Path("runs", stem if number == 1 else f"{stem}-{number}") for number in count(1))
    return next(folder for folder in folders if not folder.exists())
