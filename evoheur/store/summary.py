"""A run in brief: its state, what it cost, and how its leaders did."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from evoheur.store.run import Run
from evoheur.store.standings import Standing, baseline_standings, standings


@dataclass(frozen=True)
class Tested:
    """One row of the train-against-test table."""

    standing: Standing
    feasible: int
    """Test instances that it solved."""
    gap: float | None
    """Its mean gap to the bound on the test instances, if it solved all and all have a bound."""


@dataclass(frozen=True)
class Summary:
    folder: Path
    state: str
    """`running` (or killed while it was), `paused` or `finished`."""
    reason: str
    sandbox: str
    variants: list[str]
    statuses: dict[str, int]
    """How many proposals ended in each status."""
    calls: int
    tokens: int
    tokens_estimated: bool
    cost: float
    search_seconds: float
    test_instances: int
    winner: Standing | None
    tested: list[Tested]
    """The finalists, best first, and then the baselines."""


def summarise(run: Run) -> Summary:
    order = standings(run)
    usage = run.usage().values()
    finalists = order[: len(run.meta("finalists", []))]
    feasible = [standing for standing in order if standing.status == "ok"]
    tested = [s for s in [*finalists, *baseline_standings(run)] if s.test_score is not None]
    seen = [o for s in order[:1] for p in ("train", "test") for o in run.outcomes(s.id, p)]
    return Summary(
        folder=run.folder,
        state=run.meta("state", "running"),
        reason=run.meta("reason", ""),
        sandbox=run.meta("sandbox", ""),
        variants=sorted({f"{key} {value}" for o in seen for key, value in o.variant.items()}),
        statuses=dict(Counter(s.status for s in order if s.is_proposal).most_common()),
        calls=run.meta("calls", 0) if any(c.author == "model" for c in run.candidates()) else 0,
        tokens=sum(call.tokens for call in usage),
        tokens_estimated=any(call.estimated for call in usage),
        cost=sum(call.cost for call in usage),
        search_seconds=run.meta("elapsed", 0),
        test_instances=len(run.cases("test")),
        winner=feasible[0] if feasible else None,
        tested=[_tested(run, standing) for standing in tested],
    )


def _tested(run: Run, standing: Standing) -> Tested:
    outcomes = run.outcomes(standing.id, "test")
    gaps = [outcome.gap for outcome in outcomes if outcome.gap is not None]
    solved = sum(outcome.status == "ok" for outcome in outcomes)
    return Tested(standing, solved, fmean(gaps) if len(gaps) == len(outcomes) else None)
