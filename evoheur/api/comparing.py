"""Comparing heuristics on the same instances, seeds and time limits."""

import logging
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from evoheur.errors import InputError
from evoheur.experiments.comparison import Comparison, Result, summarise
from evoheur.files.paths import given_path
from evoheur.files.records import Positive, Record, validated
from evoheur.isolation.packages import require_grantable
from evoheur.problems.instance_files import printable
from evoheur.problems.instances import Places, instances_to_score
from evoheur.problems.named import NamedInstance, Overrides
from evoheur.problems.registry import DEFAULT_PROBLEM, GivenProblem, ProblemSpec
from evoheur.scoring.batch import gather, spread
from evoheur.scoring.executors import Executor, open_executor
from evoheur.scoring.heuristics import Heuristic, announce_extras, find_heuristic, require_packages
from evoheur.scoring.job import Job
from evoheur.scoring.options import ScoringOptions, Seconds
from evoheur.scoring.outcome import published
from evoheur.scoring.starvation import warn_if_disturbed
from evoheur.scoring.yardsticks import make_cases
from evoheur.store.records import Split
from evoheur.store.run import Run
from evoheur.store.standings import winner

log = logging.getLogger(__name__)

Heuristics = str | Path | Iterable[str | Path]

MAX_HEURISTICS = 100
MAX_RESULTS = 200_000


class _Grid(Record):
    time_limits: Annotated[list[Seconds], Field(max_length=100)]
    seeds: Annotated[Positive, Field(le=1000)]


def compare(
    heuristics: Heuristics,
    instances: Places = (),
    *,
    problem: GivenProblem = DEFAULT_PROBLEM,
    time_limits: Iterable[float | str] = (),
    seeds: int = 1,
    overrides: Overrides = None,
    bound: bool = True,
    **options: Any,
) -> Comparison:
    """Run files, `baseline:NAME`s and runs' winners, by default on the test suite.

    Each runs at every time limit, with `seeds` seeds counted up from `seed`. `options` are those
    of `score`. With `bound=False`, gaps are to the best cost found.
    """
    settings = validated(ScoringOptions, options)
    grid = validated(_Grid, {"time_limits": time_limits, "seeds": seeds})
    if grid.time_limits and "time_limit" in options:
        raise InputError("give time_limits or time_limit, not both")
    limits = sorted(set(grid.time_limits)) or [settings.time_limit]
    spec = ProblemSpec.find(problem)
    named = instances_to_score(spec.load(), instances, overrides)
    require_packages(spec, settings)
    entrants = _entrants(spec, heuristics, named)
    if (count := len(entrants) * len(limits) * grid.seeds * len(named)) > MAX_RESULTS:
        raise InputError(f"this would make {count:,} results; the limit is {MAX_RESULTS:,}")
    if repeats := len(named) - len({instance.digest for instance in named}):
        log.warning("%d of the instances repeat another, which overstates the evidence", repeats)
    for entrant in entrants:
        announce_extras(spec, settings.tools, entrant)
    with open_executor(settings, bundled_only=all(e.bundled for e in entrants)) as executor:
        cases = make_cases(spec, named, bound=bound)
        # Heuristics take turns, so that a slow spell of the machine does not fall on one alone.
        turns = product(range(settings.seed, settings.seed + grid.seeds), limits, entrants)
        jobs = []
        for seed, limit, e in turns:
            job = settings.job(spec, e.source, cases, limit, e.imports, e.helpers)
            jobs.append((e.name, replace(job, seed=seed, packages=(*job.packages, *e.packages))))
        results = _run(executor, jobs)
    return summarise(spec.load().name, cases, results)


def _run(executor: Executor, jobs: Sequence[tuple[str, Job]]) -> list[Result]:
    submitted = [(name, job, spread(executor, job)) for name, job in jobs]
    results = []
    for number, (name, job, parts) in enumerate(submitted, 1):
        outcomes = gather(parts)
        warn_if_disturbed(name, outcomes)
        results += [Result(name, job.time_limit, published(outcome)) for outcome in outcomes]
        for fault in [outcome.message for outcome in outcomes if outcome.status == "unjudged"][:1]:
            log.warning("These figures are no verdict on %s, since %s", name, fault)
        log.info(
            "%d of %d: %s at %g s, seed %d: %d of %d feasible",
            *(number, len(jobs), name, job.time_limit, job.seed),
            *(sum(outcome.status == "ok" for outcome in outcomes), len(outcomes)),
        )
    return results


def _entrants(
    spec: ProblemSpec, heuristics: Heuristics, instances: Sequence[NamedInstance]
) -> list[Heuristic]:
    """Results go by name, so heuristics that share one are called by their paths."""
    if isinstance(heuristics, str) or not isinstance(heuristics, Iterable):
        heuristics = [heuristics]
    given = list(heuristics)
    if not 0 < len(given) <= MAX_HEURISTICS:
        raise InputError(f"give from 1 to {MAX_HEURISTICS} heuristics, not {len(given)}")
    found = [
        _winner_of(spec, place, instances)
        if given_path(str(place)).is_dir()
        else find_heuristic(spec, place)
        for place in given
    ]
    counts = Counter(heuristic.name for heuristic in found)
    distinct: dict[str, Heuristic] = {}
    for place, heuristic in zip(given, found, strict=True):
        name = printable(heuristic.name if counts[heuristic.name] == 1 else str(place))
        while name in distinct:
            name += "+"
        distinct[name] = replace(heuristic, name=name)
    return list(distinct.values())


def _winner_of(
    spec: ProblemSpec, folder: str | Path, instances: Sequence[NamedInstance]
) -> Heuristic:
    with Run.open(given_path(folder)) as run:
        # By name, since loading the run's own problem would execute code from its folder.
        theirs, ours = run.header.problem_name, spec.load().name
        if theirs != ours:
            raise InputError(f"{folder} is a run of {theirs}, not of {ours}: see --problem")
        for split, verb in ((Split.TRAIN, "trained"), (Split.VALIDATION, "validated")):
            used = {case.text for case in run.cases(split)}
            if seen := sum(instance.text in used for instance in instances):
                notice = "%s was %s on %d of these instances, which favours it"
                log.warning(notice, folder, verb, seen)
        best = winner(run)
        source, granted = run.source(best.id) or "", run.settings.scoring.grant
        for package in granted:
            require_grantable(package)
        return Heuristic(
            f"{run.name}#{best.id}", source, best.imports, False, best.helpers, granted
        )
