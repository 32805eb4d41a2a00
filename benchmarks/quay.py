"""Repeat the experiments of Chu, Zhang, Chen and Yu (2024): `python -m benchmarks.quay`."""

import argparse
import random
import tempfile
from collections.abc import Sequence
from pathlib import Path
from statistics import fmean

import evoheur
from benchmarks.markdown import table
from evoheur.problems.budget import Budget
from evoheur.problems.instances import generated
from evoheur.problems.quay.problem import PROBLEM
from evoheur.problems.quay.reschedule import reschedule
from evoheur.problems.quay.solvers.alns import alns
from evoheur.problems.quay.solvers.entry import run

METHODS = {"ALNS": "reference", "LNS": "lns", "VNS": "vns", "GA": "ga"}
PAPER_MEANS = {
    5: (1964, 2016, 1980, 2034),
    10: (4476, 4642, 4697, 5161),
    20: (8433, 8632, 8602, 9938),
    40: (18380, 19503, 18935, 22544),
}
FIRST_SEED = 200  # apart from the bundled suites
LATENESS = ((2, 2), (2, 4), (4, 2), (4, 4))  # vessels, hours


def costs(
    baseline: str, places: Sequence[str | Path], seconds: float, seed: int = 0
) -> dict[str, float]:
    outcomes = evoheur.score(
        f"baseline:{baseline}", places, problem="quay", time_limit=seconds, seed=seed, workers=1
    )
    found = {}
    for outcome in outcomes:
        if outcome.status != "ok" or outcome.objective is None:
            raise SystemExit(f"{baseline} on {outcome.instance}: {outcome.status}")
        found[outcome.instance] = outcome.objective
    return found


def case_study(seconds: float, seeds: int) -> None:
    found = [costs("reference", ["case"], seconds, seed) for seed in range(seeds)]
    table(
        f"Case study, ALNS at {seconds:g} s",
        ["Seed", "Ours", "The paper's ALNS", "Optimum"],
        [(seed, f"{fmean(cost.values()):g}", 2149, 2124) for seed, cost in enumerate(found)],
    )


def ordering(means: Sequence[float]) -> str:
    """Such as `ALNS < LNS = VNS < GA`."""
    tied = ([n for n, m in zip(METHODS, means, strict=True) if m == v] for v in sorted(set(means)))
    return " < ".join(" = ".join(names) for names in tied)


def comparison(sizes: Sequence[int], count: int, seconds: float) -> None:
    seeds = range(FIRST_SEED, FIRST_SEED + count)
    with tempfile.TemporaryDirectory() as folder:
        for instance in (generated(PROBLEM, str(size), seed) for size in sizes for seed in seeds):
            Path(folder, f"{instance.name}.json").write_text(instance.text, encoding="utf-8")
        results = [costs(baseline, [folder], seconds) for baseline in METHODS.values()]
    rows = []
    for size in sizes:
        ours = [fmean(result[f"{size}_s{seed}"] for seed in seeds) for result in results]
        paper = PAPER_MEANS[size]
        ratios = [f"{ours[i] / ours[0]:.3f} ({paper[i] / paper[0]:.3f})" for i in (1, 2, 3)]
        rows.append([size, f"{ours[0]:.0f}", *ratios, ordering(ours), ordering(paper)])
    table(
        f"Mean cost over ALNS's, {count} instances a size at {seconds:g} s",
        ["Vessels", "ALNS cost", *list(METHODS)[1:], "Our order", "The paper's order"],
        rows,
    )
    print("The paper's ratios are in brackets. Its instances are unpublished, so ours differ.\n")


def planned_and_extra(seed: int, buffer: int, iterations: int) -> list[float]:
    """A plan's cost, then the mean cost of rescheduling it for each kind of lateness."""
    instance = generated(PROBLEM, "20", seed, {"buffer": buffer, "horizon": 1000}).data
    plan = run(alns, instance.model_dump(), Budget(iterations=iterations), seed)
    rng, ids = random.Random(seed), [vessel.id for vessel in instance.vessels]
    figures = [PROBLEM.evaluate(instance, plan).objective]
    for vessels, hours in LATENESS:
        draws = [dict.fromkeys(rng.sample(ids, vessels), hours) for _ in range(5)]
        results = [reschedule(instance, plan, late, iterations=iterations // 20) for late in draws]
        if not all(result.after.feasible for result in results):
            raise SystemExit(f"rescheduling 20_s{seed} gave an infeasible plan")
        figures.append(fmean(result.extra_cost for result in results))
    return figures


def buffers(count: int, iterations: int) -> None:
    rows = []
    for buffer in range(4):
        figures = [planned_and_extra(FIRST_SEED + i, buffer, iterations) for i in range(count)]
        rows.append([buffer, *(f"{fmean(column):.0f}" for column in zip(*figures, strict=True))])
    table(
        f"Buffer against the cost of rescheduling, {count} instances of 20 vessels",
        ["Buffer", "Planned cost", *(f"{n} late by {hours} h" for n, hours in LATENESS)],
        rows,
    )
    print("The horizon is lifted to 1000 hours, so that every repair fits.\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--case-seconds", type=float, default=10, help="time limit on the case study")
    add("--case-seeds", type=int, default=3, help="runs on the case study")
    add("--sizes", type=int, nargs="+", choices=list(PAPER_MEANS), default=list(PAPER_MEANS))
    add("--instances", type=int, default=3, help="for each size; the paper has 5")
    add("--seconds", type=float, default=1.5, help="time limit in the comparison")
    add("--iterations", type=int, default=5000, help="for each plan in the buffer experiment")
    options = parser.parse_args()
    if min(options.instances, options.iterations) < 1:
        parser.error("--instances and --iterations must be at least 1")
    case_study(options.case_seconds, options.case_seeds)
    comparison(options.sizes, options.instances, options.seconds)
    buffers(options.instances, options.iterations)


if __name__ == "__main__":
    main()
