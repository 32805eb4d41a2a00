"""Finds out, from what a run has stored, whether its problem still judges as it did."""

import math
from collections.abc import Mapping, Sequence

from pydantic import ValidationError

from evoheur.errors import InputError
from evoheur.problems.evaluation import Malformed
from evoheur.problems.named import restored
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.evaluator.handle import Evaluator
from evoheur.scoring.evaluator.verdicts import Stalled, Unjudged
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import Outcome
from evoheur.scoring.yardsticks import with_fresh_yardsticks
from evoheur.store.records import Split
from evoheur.store.run import Run

_SAME = 1e-9  # as a share of a cost
_MOST_ANSWERS = 300

Cases = Mapping[Split, Sequence[Case]]


def todays_cases(run: Run, spec: ProblemSpec) -> Cases:
    """For the splits that are in use. Raises InputError if the problem refuses an instance."""
    for case in (case for split in Split for case in run.cases(split)):
        try:
            restored(spec.load(), case.text, case.secret)
        except ValidationError as error:
            fault = error.errors()[0]
            where = ".".join(map(str, fault["loc"]))
            raise InputError(
                f"{run.folder} cannot be rescored, or go on: the problem has changed, and refuses "
                f"its stored instance {case.name} ({where}: {fault['msg']})"
            ) from None
    used = (split for split in Split if not run.awaits_bounds(split))
    return {split: with_fresh_yardsticks(spec, run.cases(split)) for split in used}


def changed_yardstick(run: Run, cases: Cases) -> str:
    """The first difference, in words; empty if there is none."""
    for split in cases:
        for old, new in zip(run.cases(split), cases[split], strict=True):
            if not math.isclose(old.reference, new.reference, rel_tol=_SAME):
                return f"{old.reference:.8g} on {old.name} is now {new.reference:.8g}"
    return ""


def changed_verdict(run: Run, spec: ProblemSpec, limit: float) -> str:
    """The same, from judging the latest stored answers again."""
    cases = {(split, case.name): case for split in Split for case in run.cases(split)}
    evaluator = Evaluator(spec, limit)
    for split, old in run.answers(_MOST_ANSWERS):
        case = cases[split, old.instance]
        if old.status == "unjudged":
            continue
        try:
            new = evaluator.evaluate(case.text, case.secret, old.solution)
            cost = new.objective if new.feasible else None
        except Stalled as error:
            raise InputError(f"{run.folder} cannot go on: {error}") from None
        except (Malformed, Unjudged):
            cost = None
        if not _agrees(old, cost):
            return f"an answer on {old.instance} was {_words(old.objective)}, and is {_words(cost)}"
    return ""


def _agrees(old: Outcome, cost: float | None) -> bool:
    if old.objective is None or cost is None:
        return old.objective is cost
    return math.isclose(old.objective, cost, rel_tol=_SAME, abs_tol=_SAME)


def _words(cost: float | None) -> str:
    return "infeasible" if cost is None else f"costed at {cost:.8g}"
