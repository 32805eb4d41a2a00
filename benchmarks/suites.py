"""How well each training suite tells the study's candidates apart, for channel, quay and feeder."""

import argparse
import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean, median

from benchmarks.markdown import table
from benchmarks.rig.memory import Remembering, remembering
from benchmarks.rig.places import STUDY
from evoheur.problems.instances import find_instances
from evoheur.scoring.outcome import INFEASIBLE
from evoheur.scoring.yardsticks import make_cases
from evoheur.store.run import Run
from evoheur.store.standings import leaders

_CLOSE = 0.001  # as a share of the score


def scores(name: str, suite: str, seed: int, executor: Remembering) -> list[float]:
    """Of each candidate that was feasible in its run, at that run's time limit."""
    with Run.open(STUDY / name) as run:
        spec, options = run.header.problem, run.settings.scoring
        cases = make_cases(spec, find_instances(spec.load(), [suite]))
        jobs = [
            options.job(spec, run.source(c.id) or "", cases, None, c.imports)
            for c in leaders(run.candidates())
        ]
    futures = [executor.submit(replace(job, seed=seed)) for job in jobs]
    return [fmean(outcome.score for outcome in future.result()) for future in futures]


def cells(first: Sequence[float], again: Sequence[float]) -> list[object]:
    pairs = [pair for pair in zip(first, again, strict=True) if max(pair) < INFEASIBLE / 100]
    means = sorted(map(fmean, pairs))
    close = sum(math.isclose(mean, means[0], rel_tol=_CLOSE) for mean in means)
    noise = median(abs(a / b - 1) for a, b in pairs)
    spreads = (median(means) / means[0] - 1, means[-1] / means[0] - 1, noise)
    return [f"{len(pairs)} of {len(first)}", close, *(f"{spread:.2%}" for spread in spreads)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--problems", nargs="*", default=["channel", "quay", "feeder"])
    parser.add_argument("--suites", nargs="*", default=["train-small", "train"])
    header = ["Problem", "Suite", "Feasible", "Within 0.1% of the best", "Median over best"]
    with remembering(parser) as (given, executor):
        rows = (
            [name, suite, *cells(*(scores(name, suite, seed, executor) for seed in (0, 1)))]
            for name in given.problems
            for suite in given.suites
        )
        table("Spread", [*header, "Worst over best", "Between two seeds"], rows)


if __name__ == "__main__":
    main()
