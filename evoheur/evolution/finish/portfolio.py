"""A run's portfolio: chosen on the training instances, and then tested."""

from dataclasses import dataclass
from statistics import fmean

from evoheur.errors import InputError
from evoheur.evolution.finish.cover import choose_portfolio
from evoheur.evolution.scorer import Scorer
from evoheur.scoring.executors import open_executor
from evoheur.scoring.outcome import Outcome, mean_shown
from evoheur.settings.groups import Scoring
from evoheur.store.records import Split
from evoheur.store.run import Run
from evoheur.store.standings import ranking


@dataclass(frozen=True)
class Portfolio:
    members: list[int]
    exact: bool
    train_score: float
    test_score: float
    """The mean over test instances of the members' best score."""
    test_seconds: float
    """The mean time that all members together took on a test instance."""
    time_limit: float
    """K times the limit of one heuristic."""
    test_failures: int = 0
    """Test instances that no member solved."""


def portfolio(run: Run, size: int, scoring: Scoring) -> Portfolio:
    """Members that the run has not tested are run now, where `scoring` says."""
    pool = {candidate.id: candidate for candidate in ranking(run) if candidate.finished}
    if not any(candidate.feasible for candidate in pool.values()):
        raise InputError(f"{run.folder} has no feasible candidate")
    scores = {id: [outcome.score for outcome in run.outcomes(id, Split.TRAIN)] for id in pool}
    members, exact = choose_portfolio(scores, size)
    tests = {id: run.outcomes(id, Split.TEST) for id in members}
    if not all(tests.values()):
        with open_executor(scoring, bundled_only=False) as executor:
            scorer = Scorer(run, executor)
            tests = {id: scorer.evaluate(pool[id], Split.TEST) for id in members}
    return Portfolio(
        members,
        exact,
        _best_of([run.outcomes(id, Split.TRAIN) for id in members]),
        _best_of(list(tests.values())),
        sum(fmean(outcome.seconds for outcome in tests[id]) for id in members),
        len(members) * (scoring.test_time_limit or scoring.time_limit),
        sum(all(o.status != "ok" for o in tries) for tries in zip(*tests.values(), strict=True)),
    )


def _best_of(members: list[list[Outcome]]) -> float:
    return mean_shown([min(tries, key=lambda o: o.score) for tries in zip(*members, strict=True)])
