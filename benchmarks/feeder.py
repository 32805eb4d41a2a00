"""The feeder baselines on the example, and Sacramento, Solnon and Pisinger's comparison."""

import argparse
import math
import tempfile
from pathlib import Path
from statistics import fmean

import evoheur
from benchmarks.markdown import table
from evoheur.problems.feeder.problem import PROBLEM
from evoheur.resources import bundled

EXAMPLE = bundled("instances") / "feeder" / "case" / "feeder_example.json"
OPTIMUM = 125239
EXACT_TIME_FACTOR = 10
PAPER_SECONDS = {
    **{"2_4": 5, "2_6": 5, "2_8": 7},
    **{"3_6": 9, "3_8": 20, "3_10": 38, "3_12": 67},
    **{"4_8": 46, "4_10": 88, "4_12": 158, "4_14": 247},
    **{"5_10": 172, "5_12": 297, "5_14": 471, "5_16": 703},
}
PAPER_MEAN = {"reference": 1.0053, "alns": 1.0095, "cpsat": 1.0090}
PAPER_BEST_OF_TEN = {"reference": 1.0009, "alns": 1.0029}
METHODS = ("reference", "alns", "cpsat", "greedy")

Costs = dict[str, dict[str, list[float]]]  # by method and instance, one a run; inf for a failure


def run(method: str, paths: list[Path], seconds: float, runs: int) -> list[evoheur.Outcome]:
    return [
        outcome
        for seed in range(runs)
        for outcome in evoheur.score(
            f"baseline:{method}", paths, problem="feeder", time_limit=seconds, seed=seed, workers=1
        )
    ]


def cost(outcome: evoheur.Outcome) -> float:
    return outcome.objective if outcome.status == "ok" and outcome.objective else math.inf


def report_example(seconds: float, runs: int) -> None:
    rows: list[list[object]] = []
    for method in METHODS:
        outcomes = run(method, [EXAMPLE], seconds, runs if method == "reference" else 1)
        costs = [cost(outcome) for outcome in outcomes]
        slowest = max(outcome.seconds for outcome in outcomes)
        hits = f"{costs.count(OPTIMUM)} of {len(costs)}"
        rows.append([f"`{method}`", f"{max(costs):.0f}", hits, f"{slowest:.2f}"])
    header = ["Baseline", "Worst cost", "Seeds at the optimum", "Longest run (s)"]
    table(f"The example at {seconds:g} s (optimum {OPTIMUM})", header, rows)


def measure(limits: dict[str, float], instances: int, runs: int) -> Costs:
    costs: Costs = {method: {} for method in METHODS}
    with tempfile.TemporaryDirectory() as folder:
        batches: dict[float, list[Path]] = {}
        for size, seconds in limits.items():
            for seed in range(instances):
                instance = PROBLEM.generate(size, 1000 + seed)
                path = Path(folder, f"{instance.name}.json")
                path.write_text(instance.model_dump_json(), encoding="utf-8")
                batches.setdefault(seconds, []).append(path)
        for method in METHODS:
            factor = EXACT_TIME_FACTOR if method == "cpsat" else 1
            repeats = runs if method in PAPER_BEST_OF_TEN else 1
            for seconds, paths in batches.items():
                for outcome in run(method, paths, factor * seconds, repeats):
                    costs[method].setdefault(outcome.instance, []).append(cost(outcome))
    return costs


def ratios(costs: Costs, method: str) -> list[list[float]]:
    """By instance, each feasible run's cost over the best that any method found."""
    return [
        [each / min(min(costs[other][name]) for other in costs) for each in found]
        for name, runs in costs[method].items()
        if (found := list(filter(math.isfinite, runs)))
    ]


def ordering(means: dict[str, float]) -> str:
    """Best first. Methods that agree to four decimals are tied."""
    tiers: dict[float, list[str]] = {}
    for method, mean in means.items():
        tiers.setdefault(round(mean, 4), []).append(f"`{method}`")
    return " < ".join(" = ".join(tiers[mean]) for mean in sorted(tiers))


def shown(ratio: float | None) -> str:
    return "–" if ratio is None else f"{ratio:.4f}"


def report_comparison(costs: Costs, runs: int) -> None:
    means: dict[str, float] = {}
    rows: list[list[object]] = []
    for method in METHODS:
        found = ratios(costs, method)
        mean, best = (fmean(map(pick, found)) if found else None for pick in (fmean, min))
        solved, tried = sum(map(len, found)), sum(map(len, costs[method].values()))
        if method in PAPER_MEAN:
            means[method] = mean if mean and solved == tried else math.inf
        figures = mean, PAPER_MEAN.get(method), best, PAPER_BEST_OF_TEN.get(method)
        rows.append([f"`{method}`", f"{solved} of {tried}", *map(shown, figures)])
    columns = ["Mean ratio", "Paper's", f"Best of {runs}", "Paper's best of 10"]
    table("Ratios", ["Baseline", "Feasible runs", *columns], rows)
    ours, theirs = ordering(means), ordering(PAPER_MEAN)
    print(f"\nOur ordering, best first, with any method that failed a run last: {ours}.")
    print(f"The paper's ordering {'is the same' if ours == theirs else f'differs: {theirs}'}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--sizes", nargs="+", default=["2_8", "3_8", "3_12", "4_10"], choices=PAPER_SECONDS)
    add("--instances", type=int, default=1, help="of each size; the paper has 20")
    add("--runs", type=int, default=2, help="of `reference` and `alns`; the paper has 10")
    add("--time-limit", type=float, default=1, help="seconds a run; `cpsat` gets ten times this")
    add("--paper-times", action="store_true", help="use the paper's limit for each size instead")
    add("--example-seconds", type=float, default=10, help="the limit on the example")
    add("--example-runs", type=int, default=3, help="seeds of `reference` on the example")
    args = parser.parse_args()
    if min(args.instances, args.runs, args.example_runs) < 1:
        parser.error("--instances, --runs and --example-runs must be at least 1")
    report_example(args.example_seconds, args.example_runs)
    limits = {s: PAPER_SECONDS[s] if args.paper_times else args.time_limit for s in args.sizes}
    sizes = ", ".join(f"`{size}` at {seconds:g} s" for size, seconds in limits.items())
    print(f"\n### Generated instances\n\n{args.instances} of each size: {sizes}.")
    print(f"As in the paper, `cpsat` gets {EXACT_TIME_FACTOR} times as long.")
    print("A ratio is a feasible run's cost over the best found here for its instance.")
    print("The paper used other instances (PortLib) and CP Optimizer; its MIP scored 1.0180.\n")
    report_comparison(measure(limits, args.instances, args.runs), args.runs)


if __name__ == "__main__":
    main()
