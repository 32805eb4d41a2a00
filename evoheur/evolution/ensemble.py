"""A run's portfolio: chosen on the training instances, and then tested."""

import logging
from dataclasses import dataclass
from statistics import fmean

from evoheur.errors import InputError
from evoheur.evolution.context import testing_job
from evoheur.evolution.finale import bounded_tests
from evoheur.evolution.portfolio import choose_portfolio, cover
from evoheur.evolution.settings import Settings
from evoheur.scoring.batch import gather, spread
from evoheur.scoring.executors import open_executor
from evoheur.store.run import Run
from evoheur.store.standings import standings

log = logging.getLogger(__name__)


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


def portfolio(run: Run, settings: Settings, size: int) -> Portfolio:
    """Members that the run has not tested are run now. The run is not changed."""
    pool = {standing.id: standing for standing in standings(run) if standing.finished}
    if not any(standing.status == "ok" for standing in pool.values()):
        raise InputError(f"{run.folder} has no feasible candidate")
    scores = {id: [outcome.score for outcome in run.outcomes(id, "train")] for id in pool}
    members, exact = choose_portfolio(scores, size)
    tests = {id: run.outcomes(id, "test") for id in members}
    if untested := [id for id in members if not tests[id]]:
        cases = bounded_tests(run)
        with open_executor(settings, bundled_only=False) as executor:
            for id in untested:
                log.info("Testing #%d on %d instances", id, len(cases))
                tests[id] = gather(spread(executor, testing_job(run, settings, pool[id], cases)))
    return Portfolio(
        members,
        exact,
        cover(scores, members),
        cover({id: [outcome.score for outcome in tests[id]] for id in members}, members),
        sum(fmean(outcome.seconds for outcome in tests[id]) for id in members),
        len(members) * (settings.test_time_limit or settings.time_limit),
    )
