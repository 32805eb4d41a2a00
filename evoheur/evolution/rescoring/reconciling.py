"""Decides what a change of evaluator or yardstick means for a run, and says so."""

import logging
from dataclasses import replace
from importlib import metadata

from evoheur.errors import InputError
from evoheur.evolution.rescoring.changes import changed_verdict, changed_yardstick, todays_cases
from evoheur.evolution.rescoring.results import requeue, rescale
from evoheur.problems.registry import ProblemSpec, code_digest
from evoheur.store.run import Run

log = logging.getLogger(__name__)

_REMEDY = "`resume --rescore` runs every candidate again, and calls no model"


def reconcile(run: Run, *, rescore: bool) -> None:
    """Scores from two evaluators or two yardsticks never stand in one ranking."""
    spec = _todays_problem(run, adopt=rescore)
    cases, old = todays_cases(run, spec), run.header
    header = replace(old, problem=spec, problem_digest=code_digest(spec))
    if rescore:
        requeue(run, header, cases, "--rescore was given")
    elif change := changed_verdict(run, spec):
        requeue(run, header, cases, f"the evaluator has changed: {change}")
    elif (change := changed_yardstick(run, cases)) and old.version == metadata.version("evoheur"):
        rescale(run, header, cases, f"the yardstick has changed: {change}")
    elif change:
        log.warning(
            "The yardstick has changed: %s. The run is from evoheur %s, and keeps its own so that "
            "its scores stand. %s",
            *(change, old.version, _REMEDY),
        )
    elif old.problem_digest != header.problem_digest:
        if old.problem_digest:
            log.warning(
                "The problem's code has changed. The yardsticks and stored answers come out the "
                "same, but not every answer is stored. %s",
                _REMEDY,
            )
        run.save_header(header)


def _todays_problem(run: Run, *, adopt: bool) -> ProblemSpec:
    """The run holds a copy of a problem's file, which only the user's word replaces."""
    stored = run.header.problem
    if stored.source is None:
        return stored
    try:
        found = ProblemSpec.find(stored.name)
    except InputError as error:
        if adopt:
            log.warning("Rescoring with the run's own copy of the problem: %s", error)
        return stored
    if found.source == stored.source:
        return stored
    if not adopt:
        log.warning(
            "%s has changed. The run goes on with its own copy of the evaluator and yardstick, so "
            "it is not rescored. With the new file, %s",
            *(stored.name, _REMEDY),
        )
        return stored
    if (name := found.load().name) != run.header.problem_name:
        raise InputError(f"cannot rescore: {stored.name} is now another problem, {name}")
    return found
