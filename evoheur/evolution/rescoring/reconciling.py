"""Decides what a change of evaluator or yardstick means for a run, and says so."""

import logging
from dataclasses import replace
from importlib import metadata

from evoheur.errors import InputError
from evoheur.evolution.evaluator_watch import is_stuck
from evoheur.evolution.rescoring.changes import changed_verdict, changed_yardstick, todays_cases
from evoheur.evolution.rescoring.results import requeue, rescale
from evoheur.problems.registry import ProblemSpec, code_digest
from evoheur.problems.spec import Kind
from evoheur.scoring.heuristics import require_packages
from evoheur.settings.groups import Scoring
from evoheur.store.run import Run

log = logging.getLogger(__name__)

_REMEDY = "`resume --rescore` runs every candidate again, and calls no model"


def reconcile(
    run: Run, scoring: Scoring, *, rescore: bool, given: ProblemSpec | None = None
) -> None:
    """Scores from two evaluators or two yardsticks never stand in one ranking.

    `scoring` holds from now on, and `given` replaces the run's own problem.
    """
    measured = run.measurements()
    has_faults = any(one.status == "unjudged" for one in measured)
    stuck = is_stuck(run.candidates()) and (has_faults or not measured)
    spec = _same_problem(run, given) if given else _todays_problem(run, adopt=rescore or stuck)
    require_packages(spec, scoring)
    limit = scoring.evaluator_limit
    cases, old = todays_cases(run, spec), run.header
    header = replace(old, problem=spec, problem_digest=code_digest(spec))
    is_new = old.problem_digest != header.problem_digest
    if rescore:
        requeue(run, header, cases, "--rescore was given")
    elif scoring.grant != run.settings.scoring.grant:
        requeue(run, header, cases, "more packages are granted")
    elif has_faults and (is_new or limit > run.settings.scoring.evaluator_limit):
        requeue(run, header, cases, "the evaluator that failed has changed, or has more time")
    elif change := changed_verdict(run, spec, limit):
        requeue(run, header, cases, f"the evaluator has changed: {change}")
    elif (change := changed_yardstick(run, cases)) and old.version == metadata.version("evoheur"):
        rescale(run, header, cases, f"the yardstick has changed: {change}")
    elif change:
        log.warning(
            "The yardstick has changed: %s. The run is from evoheur %s, and keeps its own so that "
            "its scores stand. %s",
            *(change, old.version, _REMEDY),
        )
    elif header != old:
        if is_new and old.problem_digest and measured:
            log.warning(
                "The problem's code has changed. The yardsticks and stored answers come out the "
                "same, but not every answer is stored. %s",
                _REMEDY,
            )
        run.save_header(header)


def _todays_problem(run: Run, *, adopt: bool) -> ProblemSpec:
    """The run holds a copy of a problem's file, which only the user's word replaces."""
    stored = run.header.problem
    if stored.source is None or stored.kind is Kind.OBJECT:
        return stored
    try:
        found = replace(ProblemSpec.find(stored.place), name=stored.name)
    except InputError as error:
        if adopt:
            log.warning("Rescoring with the run's own copy of the problem: %s", error)
        return stored
    if found.digest == stored.digest:
        return stored
    if found.source == stored.source and not stored.home:  # runs once kept that file alone
        return found
    if not adopt:
        log.warning(
            "%s has changed. The run goes on with its own copy of the evaluator and yardstick, so "
            "it is not rescored. With the new file, %s",
            *(stored.name, _REMEDY),
        )
        return stored
    return _same_problem(run, found)


def _same_problem(run: Run, found: ProblemSpec) -> ProblemSpec:
    if (name := found.load().name) != run.header.problem_name:
        raise InputError(f"cannot rescore: {found.name} is now another problem, {name}")
    return found
