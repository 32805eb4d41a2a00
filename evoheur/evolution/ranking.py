"""From a candidate's outcomes to its status, score and fitness."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean

from evoheur.evolution.settings import Settings
from evoheur.scoring.outcome import FAILED, Outcome
from evoheur.store.records import BEHIND, Candidate


def fitness(outcomes: Sequence[Outcome], settings: Settings) -> float:
    share = fmean(outcome.seconds for outcome in outcomes) / settings.time_limit
    return fmean(outcome.score for outcome in outcomes) + settings.runtime_weight * share


def rated(
    candidate: Candidate, outcomes: Sequence[Outcome], instances: int, settings: Settings
) -> Candidate:
    """Stopping early adds the worst score there is, so numbers and ranks always agree."""
    finished = len(outcomes) == instances
    penalty = 0 if finished else FAILED
    worst = max(outcomes, key=lambda outcome: outcome.score)
    status: str = worst.status
    note = f"{worst.instance}: {worst.message}" if worst.message else ""
    if status == "ok" and not finished:
        status, note = BEHIND, f"stopped after {len(outcomes)} of {instances} instances"
    return replace(
        candidate,
        status=status,
        note=note,
        finished=finished,
        score=penalty + fmean(outcome.score for outcome in outcomes),
        seconds=fmean(outcome.seconds for outcome in outcomes),
        fitness=penalty + fitness(outcomes, settings),
    )


def unparsable(candidate: Candidate, reason: str) -> Candidate:
    """As if it had failed the trial, with no sandbox spent on it."""
    return replace(candidate, status="error", note=reason, score=2 * FAILED, fitness=2 * FAILED)
