"""One run, from its settings or from its folder to its summary."""

import contextlib
import logging
import shlex
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from evoheur.errors import RunPaused, SandboxError
from evoheur.evolution.blueprint import Blueprint
from evoheur.evolution.finish.steps import finish
from evoheur.evolution.finish.tuning import require_optuna
from evoheur.evolution.hooks import Hooks, Onlooker
from evoheur.evolution.prompts.prompter import Prompter
from evoheur.evolution.rescoring.reconciling import reconcile
from evoheur.evolution.rescoring.results import rate_requeued
from evoheur.evolution.scorer import Scorer
from evoheur.evolution.search import Search
from evoheur.evolution.steering import new_course
from evoheur.evolution.ways import name_of_way
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.executors import Executor, open_executor
from evoheur.store.database import require_unused
from evoheur.store.records import Split, State
from evoheur.store.run import Run
from evoheur.store.summary import Summary, summarise

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Runner:
    hooks: Hooks = field(default_factory=Hooks)
    open_executor: Callable[..., AbstractContextManager[Executor]] = open_executor
    advice: str = ""
    """How to continue a run that stops early, if not by `resume`."""

    def start(self, blueprint: Blueprint, folder: Path) -> Summary:
        settings = blueprint.settings
        require_unused(folder)
        require_optuna(settings.finish)
        search = Search(settings, folder, self.hooks)
        search.require_proposer()
        with self.open_executor(settings.scoring, bundled_only=blueprint.bundled_only) as executor:
            prompter = search.prompter(blueprint.header, blueprint.cases)
            _ = executor.sandbox  # if none works, no run is made
            with blueprint.create(folder) as run:
                return self._carry_on(run, search, executor, prompter)

    def resume(
        self,
        folder: Path,
        changes: Mapping[str, Any],
        *,
        rescore: bool = False,
        problem: ProblemSpec | None = None,
    ) -> Summary:
        with Run.open(folder, write=True) as run:
            course = new_course(run, changes)
            settings = course.settings
            require_optuna(settings.finish)
            search = Search(settings, run.folder, self.hooks)
            bundled_only = run.progress.bundled_only and not search.reads_prompts
            bundled_only &= all(start.bundled for start in course.starts)
            with self.open_executor(settings.scoring, bundled_only=bundled_only) as executor:
                reconcile(run, settings.scoring, rescore=rescore, given=problem)
                prompter = search.prompter(run.header, {s: run.cases(s) for s in Split})
                run.save_progress(bundled_only=bundled_only)
                course.store(run)
                return self._carry_on(run, search, executor, prompter)

    def _carry_on(
        self, run: Run, search: Search, executor: Executor, prompter: Prompter | None
    ) -> Summary:
        how = self.advice or f"continue with: evoheur resume {shlex.quote(str(run.folder))}"
        _announce(run, executor)
        try:
            run.save_progress(state=State.RUNNING, reason="", sandbox=executor.sandbox)
            scorer = Scorer(run, executor)
            rate_requeued(run, scorer)
            onlooker = Onlooker(run, self.hooks.callback)
            reason = search.run(run, scorer, prompter, onlooker)
            log.info("The search is over: %s", reason)
            finish(run, scorer)
            onlooker.wants_to_stop()  # it has yet to see any tuned children
            run.save_progress(state=State.FINISHED, reason=reason)
        except KeyboardInterrupt:
            _mark_paused(run, "interrupted")
            log.warning("Interrupted; %s", how)
            raise
        except (RunPaused, SandboxError) as error:
            _mark_paused(run, str(error))
            raise RunPaused(f"{error}\nThe run is paused; {how}") from error.__cause__
        except OSError as error:
            _mark_paused(run, str(error))
            log.warning("The run is paused; %s", how)
            raise
        except Exception as error:
            _mark_paused(run, str(error) or type(error).__name__)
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
