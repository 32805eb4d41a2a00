"""Scoring one heuristic."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from evoheur.files.records import validated
from evoheur.problems.instances import Places, instances_to_score
from evoheur.problems.named import Overrides
from evoheur.problems.registry import DEFAULT_PROBLEM, GivenProblem, ProblemSpec
from evoheur.scoring.batch import gather, spread
from evoheur.scoring.executors import open_executor
from evoheur.scoring.heuristics import announce_extras, find_heuristic, require_packages
from evoheur.scoring.options import ScoringOptions
from evoheur.scoring.outcome import Outcome, published
from evoheur.scoring.starvation import warn_if_disturbed
from evoheur.scoring.yardsticks import make_cases


def score(
    heuristic: str | Path,
    instances: Places = (),
    *,
    problem: GivenProblem = DEFAULT_PROBLEM,
    overrides: Overrides = None,
    bound: bool = True,
    **options: Any,
) -> Sequence[Outcome]:
    """Run a heuristic file or `baseline:NAME` in a sandbox, by default on the test suite.

    `options` are `time_limit`, `grace`, `load_limit`, `evaluator_limit`, `memory_mb`, `tools`,
    `grant`, `sandbox`, `workers`, `scheduler` and `seed`. With `bound=False`, no bound is computed.
    """
    settings = validated(ScoringOptions, options)
    spec = ProblemSpec.find(problem)
    found = find_heuristic(spec, heuristic)
    named = instances_to_score(spec.load(), instances, overrides)
    require_packages(spec, settings)
    announce_extras(spec, settings.tools, found)
    with open_executor(settings, bundled_only=found.bundled) as executor:
        cases = make_cases(spec, named, bound=bound)
        job = settings.job(spec, found.source, cases, None, found.imports, found.helpers)
        outcomes = gather(spread(executor, job))
    warn_if_disturbed(found.name, outcomes)
    return list(map(published, outcomes))
