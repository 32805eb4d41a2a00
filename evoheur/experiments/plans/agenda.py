"""What is left of a plan: the runs to start and to resume. All are checked before any spends."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.evolution.blueprint import Blueprint
from evoheur.evolution.config import changed_settings
from evoheur.evolution.finish.tuning import require_optuna
from evoheur.evolution.hooks import Hooks
from evoheur.evolution.search import Search
from evoheur.evolution.spending import HALTED
from evoheur.evolution.ways import way_of
from evoheur.experiments.plans.folder import is_run, run_folder, runs_in
from evoheur.experiments.plans.plan import Arm, Plan, blaming
from evoheur.files.records import quoted
from evoheur.problems.spec import Kind
from evoheur.settings.groups import Budget
from evoheur.settings.whole import CHANGEABLE, Settings
from evoheur.store.database import require_unused
from evoheur.store.records import State
from evoheur.store.run import Run

_EFFORT = (*Budget.model_fields, "tune")
CIRCUMSTANCES = (
    *("workers", "sandbox", "scheduler", "evaluator_limit", "base_url", "api", "stream", "price"),
    *("idle_timeout", "call_timeout", "cache_mark", "command_timeout", "confine", "share"),
)
"""Settings that say where an arm runs, and not what it is."""
_FREE = (*_EFFORT, *CIRCUMSTANCES, "parallel_calls", "max_tokens", "prompt_chars")
_FREE_AT_FIRST = tuple(name for name in CHANGEABLE if name not in ("start", "grant"))


@dataclass(frozen=True)
class Task:
    arm: Arm
    repeat: int
    folder: Path
    bundled_only: bool
    blueprint: Blueprint | None = None
    """For a run that has not started."""
    changes: Mapping[str, Any] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return f"{self.arm.name}/{self.repeat}"


def agenda(plan: Plan, folder: Path, earlier: Mapping[str, Mapping[str, Any]]) -> list[Task]:
    """Every arm's first repeat comes first, so that a drifting machine or service favours none."""
    tasks: list[Task] = []
    for arm in plan.arms:
        with blaming(f"arm {arm.name}"):
            tasks += _tasks(arm, plan.shape.repeats, folder, earlier.get(arm.name))
    return sorted(tasks, key=lambda task: task.repeat)


def _tasks(
    arm: Arm, repeats: int, folder: Path, earlier: Mapping[str, Any] | None
) -> Iterator[Task]:
    stored = [place for place in runs_in(folder) if place.parent.name == arm.name]
    if stored:
        _require_same_arm(arm, earlier, stored)
    blueprint = None
    for repeat in range(1, repeats + 1):
        place = run_folder(folder, arm.name, repeat)
        if is_run(place):
            with Run.open(place) as run:
                if (changes := _changes(arm, run)) is not None:
                    _require_able(arm, changed_settings(run.settings, changes), place)
                    yield Task(arm, repeat, place, run.progress.bundled_only, changes=changes)
        else:
            require_unused(place)
            blueprint = blueprint or _draw_up(arm, place, stored)
            seeded = blueprint.with_scoring(seed=arm.settings.scoring.seed + repeat - 1)
            yield Task(arm, repeat, place, blueprint.bundled_only, seeded)


def _draw_up(arm: Arm, place: Path, stored: list[Path]) -> Blueprint:
    """Bounds are computed now, so that they take no core from a heuristic."""
    search = _require_able(arm, arm.settings, place)
    blueprint = replace(way_of(arm.settings.model).draw_up(arm.settings), bounds_first=True)
    search.prompter(blueprint.header, blueprint.cases)
    for other in stored[:1]:
        with Run.open(other) as run:
            if changed := _changed_input(blueprint, run):
                raise InputError(
                    f"{changed} changed since {other} began, so a new run would be no repeat of "
                    "it. Undo that, or give the arm a new name"
                )
    return blueprint


def _changed_input(blueprint: Blueprint, run: Run) -> str | None:
    for split, cases in blueprint.cases.items():
        if sorted(case.text for case in cases) != sorted(case.text for case in run.cases(split)):
            return f"the instances for {split} have"
    problem = blueprint.problem
    if problem.kind is not Kind.OBJECT and problem.digest != run.header.problem.digest:
        return "the problem's files have"
    if blueprint.templates != run.header.templates:
        return "the templates have"
    known = {run.source(candidate.id) for candidate in run.candidates()[: len(blueprint.starts)]}
    return None if known >= {start.source for start in blueprint.starts} else "a start has"


def _require_able(arm: Arm, settings: Settings, place: Path) -> Search:
    require_optuna(settings.finish)
    search = Search(settings, place, Hooks(proposer=arm.proposer))
    search.require_proposer()
    return search


def _require_same_arm(arm: Arm, earlier: Mapping[str, Any] | None, stored: list[Path]) -> None:
    if earlier is None:
        raise InputError(f"{stored[0]} holds a run that is not this experiment's")
    before, now = (Settings.from_flat(values).flat() for values in (earlier, arm.written))
    changed = [name for name in now if now[name] != before[name] and name not in _FREE]
    if changed and not any(map(_has_programs_in, stored)):
        changed = [name for name in changed if name not in _FREE_AT_FIRST]
    for name in changed:
        was, now_is = (quoted(v[name]) if name in v else "unset" for v in (earlier, arm.written))
        raise InputError(
            f"{name} was {was} in {stored[0]}, and is now {now_is}. Give it as before, or give "
            "the arm a new name, or choose another --out"
        )


def _has_programs_in(place: Path) -> bool:
    with Run.open(place) as run:
        return _has_programs(run)


def _has_programs(run: Run) -> bool:
    """Until it has, it may be mended, as when its model's name was wrong."""
    return any(c.is_proposal and c.fingerprint for c in run.candidates())


def _changes(arm: Arm, run: Run) -> dict[str, Any] | None:
    """What to resume it with; None if it is complete."""
    old, new, progress = run.settings.flat(), arm.settings.flat(), run.progress
    names = _FREE if _has_programs(run) else _FREE_AT_FIRST
    changes = {name: new[name] for name in names if new[name] != old[name]}
    if "model" in changes:
        changes["price"] = new["price"]
    has_more = any(_limit(new[name]) > _limit(old[name]) for name in _EFFORT)
    in_doubt = progress.reason != HALTED and any(one.disturbed for one in run.measurements())
    return changes if progress.state is not State.FINISHED or has_more or in_doubt else None


def _limit(value: float | None) -> float:
    return math.inf if value is None else value
