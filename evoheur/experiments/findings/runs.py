"""What one run contributes to its experiment."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from pathlib import Path
from typing import Any

from evoheur.experiments.plans.folder import is_run
from evoheur.reporting.facts import Facts
from evoheur.reporting.search_charts import tokens_spent
from evoheur.scoring.measure import Measure
from evoheur.scoring.outcome import in_words
from evoheur.store.records import Author, Split, State
from evoheur.store.run import Run
from evoheur.store.standings import Standing

WAITING = "waiting"
AXES = ("drafts", "tokens", "seconds")


@dataclass(frozen=True)
class RunResult:
    arm: str
    repeat: int
    state: str = WAITING
    """Or `running`, `paused` or `finished`."""
    seed: int | None = None
    winner: int | None = None
    train_score: float | None = None
    validation_score: float | None = None
    test_score: float | None = None
    """None unless the run is finished, and its winner has a mean there."""
    test_gap: float | None = None
    fault: str = ""
    """Why it paused, or how its winner failed on test."""
    drafts: int = 0
    feasible_drafts: int = 0
    calls: int = 0
    tokens: int = 0
    tokens_estimated: bool = False
    cost: float = 0.0
    search_seconds: float = 0.0


@dataclass(frozen=True)
class Scale:
    """Scores compare only on the same scale."""

    problem: str
    measure: Measure
    instances: int
    digest: str
    """Of the instances and their yardsticks."""


@dataclass(frozen=True)
class Trace:
    """The best training score so far, as it ranks, at each place where it fell."""

    steps: list[tuple[float, float]]
    end: float


@dataclass(frozen=True)
class Reading:
    result: RunResult
    scales: Mapping[Split, Scale] = field(default_factory=dict)
    traces: Mapping[str, Trace] = field(default_factory=dict)
    baselines: Mapping[str, float] = field(default_factory=dict)
    """Their test scores."""
    settings: Mapping[str, Any] = field(default_factory=dict)
    origins: frozenset[str] = frozenset()
    sandbox: str = ""
    warnings: tuple[str, ...] = ()

    @property
    def is_finished(self) -> bool:
        return self.result.state == State.FINISHED


def read_run(arm: str, repeat: int, folder: Path) -> Reading:
    if not is_run(folder):
        return Reading(RunResult(arm, repeat))
    with Run.open(folder) as run:
        return reading_of(arm, repeat, Facts(run))


def reading_of(arm: str, repeat: int, facts: Facts) -> Reading:
    run, summary = facts.run, facts.summary
    standings = [tested.standing for tested in summary.tested]
    baselines = {s.idea: _mean_on(s, "test") for s in standings if s.author == Author.BASELINE}
    return Reading(
        _result(arm, repeat, facts),
        {s: _scale(facts, s) for s in (Split.TRAIN, Split.TEST) if not run.awaits_bounds(s)},
        _traces(facts),
        {name: score for name, score in baselines.items() if score is not None},
        run.settings.flat(),
        frozenset(candidate.origin for candidate in facts.candidates if candidate.is_proposal),
        summary.sandbox,
        tuple(summary.warnings),
    )


def _result(arm: str, repeat: int, facts: Facts) -> RunResult:
    summary, winner = facts.summary, facts.summary.winner
    is_finished = summary.state == State.FINISHED
    tested = next((t for t in summary.tested if is_finished and t.standing == winner), None)
    fault = summary.reason if summary.state == State.PAUSED else ""
    if is_finished:
        fault = in_words(winner.statuses.get("test", {})) if winner else "no feasible candidate"
    score = _mean_on(tested.standing, "test") if tested else None
    if is_finished and not winner and facts.measure.higher:
        score = 0.0
    return RunResult(
        *(arm, repeat, summary.state, facts.run.settings.scoring.seed),
        winner=winner.id if winner else None,
        train_score=winner.score if winner else None,
        validation_score=_mean_on(winner, "validation") if winner else None,
        test_score=score,
        test_gap=tested.gap if tested else None,
        fault=fault,
        drafts=sum(summary.statuses.values()),
        feasible_drafts=summary.statuses.get("ok", 0),
        calls=summary.calls,
        tokens=summary.tokens,
        tokens_estimated=summary.tokens_estimated,
        cost=summary.cost,
        search_seconds=summary.search_seconds,
    )


def _mean_on(standing: Standing, phase: str) -> float | None:
    """A mean that holds a penalty says nothing. Where higher is better, a failure counts as 0."""
    has_penalty = in_words(standing.statuses.get(phase, {})) and not standing.higher_is_better
    return None if has_penalty else getattr(standing, f"{phase}_score")


def _scale(facts: Facts, split: Split) -> Scale:
    cases = facts.cases[split]
    contents = sorted((case.text, case.secret, case.reference, case.weight) for case in cases)
    digest = hashlib.sha256(repr(contents).encode()).hexdigest()
    return Scale(facts.run.header.problem_name, facts.run.measure(split), len(cases), digest)


def _traces(facts: Facts) -> dict[str, Trace]:
    """Tuned children come after the search, and are left out."""
    settled = [c for c in facts.candidates if not c.status.pending and c.author != Author.TUNING]
    tokens = tokens_spent(facts)
    places: dict[str, Sequence[float]] = {
        "drafts": list(accumulate(int(candidate.is_proposal) for candidate in settled)),
        "tokens": [tokens[candidate.id] for candidate in settled],
        "seconds": [candidate.elapsed or 0 for candidate in settled],
    }
    traces = {}
    for axis in AXES:
        scored = zip(places[axis], settled, strict=True)
        steps: list[tuple[float, float]] = []
        for place, score in sorted((x, c.score or 0) for x, c in scored if c.feasible):
            if not steps or score < steps[-1][1]:
                steps.append((place, score))
        traces[axis] = Trace(steps, max(places[axis], default=0))
    return traces
