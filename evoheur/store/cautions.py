"""What a reader should know before trusting a run's winner."""

import math
from collections.abc import Iterator, Mapping, Sequence

from evoheur.scoring.measure import Measure
from evoheur.scoring.outcome import Outcome, failures_in, in_words
from evoheur.store.records import Candidate, Split
from evoheur.store.run import Run
from evoheur.store.standings import Standing, merit, ranking, standings

_TIE = 1e-5  # as a share of the score
_MOST_NAMED = 5
_CHECKS = ("rerun", "validation")


def cautions(run: Run) -> list[str]:
    feasible = [candidate for candidate in ranking(run) if candidate.feasible]
    found = [*_disturbances(run), *_evaluator_faults(run)]
    if feasible and (seen := run.tests_seen()):
        found.append(
            f"{seen} test instance(s) had a part in choosing the winner, which favours it."
        )
    if feasible:
        winner, listed = feasible[0], standings(run, feasible)
        found += _failures_of_winner(run, winner)
        found += _gave_way(run, feasible, listed)
        found += _tie("in training", {s.id: s.score for s in listed}, run.measure())
        sound = [s for s in listed if not in_words(s.statuses.get(Split.VALIDATION, {}))]
        validated = {s.id: s.validation_score for s in sound}
        found += _tie("on validation", validated, run.measure(Split.VALIDATION))
    return found


def _disturbances(run: Run) -> Iterator[str]:
    disturbed = [one for one in run.measurements() if one.disturbed]
    deciding = [one for one in disturbed if one.split is not Split.TEST and one.candidate > 0]
    if disturbed:
        count = sum(one.count for one in disturbed)
        causes = " or ".join(sorted({one.disturbed for one in disturbed}))
        doubt = "this run cannot tell its winner" if deciding else "some figures may be too poor"
        yield (
            f"Heuristics were {causes} in {count} measurement(s), so {doubt}. "
            "Resume it on an idle machine to measure those again."
        )


def _evaluator_faults(run: Run) -> Iterator[str]:
    if unjudged := [one for one in run.measurements() if one.status == "unjudged"]:
        last = unjudged[-1]
        outcomes = run.outcomes(last.candidate, last.split, last.seed)
        fault = next(outcome.message for outcome in outcomes if outcome.status == "unjudged")
        count = sum(one.count for one in unjudged)
        yield f"{count} answer(s) have no verdict, through no known fault of theirs, as {fault}"


def _failures_of_winner(run: Run, winner: Candidate) -> Iterator[str]:
    phases = _checks(run, winner) | {"on test": run.outcomes(winner.id, Split.TEST)}
    for where, outcomes in phases.items():
        if failures_in(outcomes):
            yield f"The winner, #{winner.id}, fails {where}: {_cause(outcomes)}"


def _gave_way(run: Run, feasible: Sequence[Candidate], listed: Sequence[Standing]) -> list[str]:
    """Those that failed a rerun, or that led the winner in training and failed validation."""
    found = []
    for candidate, standing in zip(feasible[1:], listed[1:], strict=True):
        was_ahead = merit(candidate) < merit(feasible[0]) or "rerun" in standing.statuses
        if was_ahead and any(in_words(standing.statuses.get(p, {})) for p in _CHECKS):
            where, outcomes = next(c for c in _checks(run, candidate).items() if failures_in(c[1]))
            found.append(f"#{candidate.id} gave way, since it fails {where}: {_cause(outcomes)}")
    if (more := len(found) - _MOST_NAMED) > 0:
        found[_MOST_NAMED:] = [f"{more} more gave way, after failing too."]
    return found


def _checks(run: Run, candidate: Candidate) -> dict[str, list[Outcome]]:
    return {"its reruns": run.reruns(candidate.id), "on validation": run.validations(candidate.id)}


def _cause(outcomes: Sequence[Outcome]) -> str:
    first = next(outcome for outcome in outcomes if outcome.status != "ok")
    reason = first.message.partition("\n")[0][:200]
    return f"{failures_in(outcomes)}. {first.instance}: {reason}"


def _tie(where: str, scores: Mapping[int, float | None], measure: Measure) -> Iterator[str]:
    known = {id: score for id, score in scores.items() if score is not None}
    best = (max if measure.higher else min)(known.values(), default=0.0)
    tied = sorted(id for id, score in known.items() if math.isclose(score, best, rel_tol=_TIE))
    if len(tied) > 1:
        names = ", ".join(f"#{id}" for id in tied[:_MOST_NAMED]) + ", …" * (len(tied) > _MOST_NAMED)
        yield (
            f"{len(tied)} leaders tie at {best:.4f} {where} ({names}). "
            "Unless they are one method, it takes harder instances to rank them."
        )
