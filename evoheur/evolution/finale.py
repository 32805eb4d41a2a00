"""After the search: tune, rerun, name the winner, and only then look at the test instances."""

import logging
from dataclasses import replace

from evoheur.evolution.context import Context, testing_job
from evoheur.evolution.ranking import fitness, rated
from evoheur.evolution.tuning import tune
from evoheur.problems.instances import NamedInstance
from evoheur.scoring.batch import gather, spread
from evoheur.scoring.job import Case, make_case
from evoheur.scoring.judge import instance_of
from evoheur.store.records import QUEUED, Candidate
from evoheur.store.run import Run
from evoheur.store.standings import merit

log = logging.getLogger(__name__)


def finish(context: Context) -> None:
    """Each step skips what is stored, so this can be interrupted and called again."""
    run, settings = context.run, context.settings
    if settings.tune:
        for leader in _leaders(context, tuned=False):
            tune(context, leader)
    finalists = _leaders(context, tuned=True)
    if not finalists:
        return
    if settings.reruns:
        results = {finalist.id: _rerun(context, finalist) for finalist in finalists}
        finalists.sort(key=lambda finalist: results[finalist.id])
    run.save_meta(finalists=[finalist.id for finalist in finalists])
    context.write_best(finalists[0])
    run.save_cases("test", bounded_tests(run))
    run.save_meta(test_bounds=True)
    for finalist in finalists:
        _test(context, finalist, f"#{finalist.id}")
    for baseline in run.baselines():
        _test(context, _trained(context, baseline), baseline.idea)


def bounded_tests(run: Run) -> list[Case]:
    """Their bounds are left until now, so that a run starts without waiting for them."""
    spec, cases = run.problem, run.cases("test")
    if run.meta("test_bounds"):
        return cases
    return [make_case(spec, NamedInstance(c.name, instance_of(spec, c.text))) for c in cases]


def _leaders(context: Context, *, tuned: bool) -> list[Candidate]:
    feasible = [candidate for candidate in context.run.candidates() if candidate.status == "ok"]
    chosen = [candidate for candidate in feasible if tuned or candidate.author != "tuning"]
    return sorted(chosen, key=merit)[: context.settings.finalists]


def _rerun(context: Context, finalist: Candidate) -> float:
    """Fitness on fresh seeds alone: the first result is the one that luck may have lifted."""
    run, settings = context.run, context.settings
    job = context.training_job(run.source(finalist.id) or "")
    done = {outcome.seed for outcome in run.outcomes(finalist.id, "rerun")}
    for seed in sorted({settings.seed + 1 + n for n in range(settings.reruns)} - done):
        log.info("Rerunning #%d with seed %d", finalist.id, seed)
        outcomes = gather(spread(context.executor, replace(job, seed=seed)))
        run.save_outcomes(finalist, "rerun", outcomes, solutions=False)
    return fitness(run.outcomes(finalist.id, "rerun"), settings)


def _trained(context: Context, baseline: Candidate) -> Candidate:
    if baseline.status == QUEUED:
        job = replace(context.training_job(context.run.source(baseline.id) or ""), tools="fast")
        outcomes = gather(spread(context.executor, job))
        baseline = rated(baseline, outcomes, len(outcomes), context.settings)
        context.run.save_outcomes(baseline, "train", outcomes, solutions=False)
    return baseline


def _test(context: Context, candidate: Candidate, name: str) -> None:
    run = context.run
    if not run.outcomes(candidate.id, "test"):
        job = testing_job(run, context.settings, candidate, run.cases("test"))
        log.info("Testing %s on %d instances", name, len(job.cases))
        outcomes = gather(spread(context.executor, job))
        run.save_outcomes(candidate, "test", outcomes, solutions=candidate.id > 0)
