"""Running an experiment: several arms, each repeated."""

import contextlib
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from evoheur.errors import InputError, RunPaused
from evoheur.evolution.hooks import Callback, Hooks
from evoheur.experiments.plans.agenda import agenda
from evoheur.experiments.plans.conductor import ADVICE, Conductor
from evoheur.experiments.plans.folder import Manifest, is_experiment, is_run
from evoheur.experiments.plans.plan import Plan, read_plan
from evoheur.files.paths import given_path
from evoheur.store.lock import locked

if TYPE_CHECKING:
    from evoheur.experiments.findings.arms import Findings


def experiment(
    plan: str | Path | Mapping[str, Any],
    *,
    out: str | Path,
    callback: Callback | None = None,
    **settings: Any,
) -> "Findings":
    """Carry out what is left of a plan, a file or a dict, and write its report in `out`.

    `settings` replace those that the plan gives all arms. Raises RunPaused, once the other arms
    are done, if a run stopped early.
    """
    Hooks(callback)
    chosen, folder = read_plan(plan, settings), given_path(out)
    if is_run(folder) or folder.is_file():
        raise InputError(f"{folder} is in use for something else: choose another --out")
    with contextlib.ExitStack() as stack:
        if is_known := is_experiment(folder):
            stack.callback(locked(folder).release)
        earlier = _earlier_arms(folder)
        tasks = agenda(chosen, folder, earlier)
        if not is_known:  # a plan that is refused leaves no folder
            _make(folder)
            stack.callback(locked(folder).release)
        _manifest(chosen, earlier).write(folder)
        paused = Conductor(chosen, tasks, callback).run()

        from evoheur.experiments.findings.page import write_report

        findings = write_report(folder, folder / "report.html")
    if paused:
        causes = [f"{task.name}: {str(error).partition(chr(10))[0]}" for task, error in paused]
        advice = f"The experiment is paused; {ADVICE}"
        raise RunPaused("\n".join([*causes, advice])) from paused[0][1].__cause__
    return findings


def _earlier_arms(folder: Path) -> dict[str, dict[str, Any]]:
    manifest = Manifest.read(folder) if is_experiment(folder) else None
    return manifest.dropped | manifest.arms if manifest else {}


def _manifest(plan: Plan, earlier: Mapping[str, dict[str, Any]]) -> Manifest:
    arms = {arm.name: arm.written for arm in plan.arms}
    dropped = {name: written for name, written in earlier.items() if name not in arms}
    return Manifest(repeats=plan.shape.repeats, arms=arms, dropped=dropped)


def _make(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot create {folder}: {(error.strerror or '').lower()}") from None
