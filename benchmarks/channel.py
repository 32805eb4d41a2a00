"""The channel case study, and the comparison of Xu et al. (2026) on generated instances."""

import argparse
import tempfile
import time
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path
from statistics import fmean, median

import evoheur
from benchmarks.markdown import table
from evoheur.files.records import validated
from evoheur.files.text import read_text, write_text
from evoheur.problems.channel.baselines import reference
from evoheur.problems.channel.evaluator import port_of
from evoheur.problems.channel.instance import ChannelInstance
from evoheur.problems.channel.problem import PROBLEM
from evoheur.problems.channel.solvers.genetic import GeneticSearch, warm_search
from evoheur.resources import bundled

CASE = bundled("instances") / "channel" / "case" / "channel_case_study.json"
OPTIMUM = 292
METHODS = {"reference": "IGA-LS", "ga": "GA", "fcfs": "FCFS"}
PAPER_MEANS = {"reference": 529.03, "ga": 579.52, "fcfs": 1087.00}
PAPER_GAINS = {"all": ("5.25%", "28.31%"), "30": ("10–12%", "53–63%")}

Costs = dict[str, dict[str, float]]
"""By method, then by instance."""


def case_study(seconds: float) -> None:
    rows = []
    for name in ("fcfs", "greedy", "ga", "reference", *(["cpsat"] if find_spec("ortools") else [])):
        (outcome,) = evoheur.score(
            f"baseline:{name}", instances=[CASE], problem="channel", time_limit=seconds, workers=1
        )
        rows.append((f"`{name}`", outcome.status, outcome.objective, f"{outcome.seconds:.2f}"))
    title = f"Case study, {seconds:g} s limit (the paper's schedule waits {OPTIMUM} minutes)"
    table(title, ("Baseline", "Status", "Waiting", "Seconds"), rows)


def seconds_to_optimum(case: ChannelInstance, seed: int, limit: float) -> float | None:
    began = time.perf_counter()
    search = GeneticSearch(port_of(case), reference.settings(), seed)
    for _ in search.steps():
        if time.perf_counter() - began > limit or search.best_cost <= OPTIMUM:
            break
    seconds = time.perf_counter() - began
    verdict = PROBLEM.evaluate(case, search.solution()) if search.best_cost <= OPTIMUM else None
    return seconds if verdict and verdict.feasible and verdict.objective == OPTIMUM else None


def time_to_optimum(seeds: int, limit: float) -> None:
    case = validated(ChannelInstance, PROBLEM.parse(read_text(CASE)))
    warm_search(case.model_dump(), reference.settings())
    runs = [seconds_to_optimum(case, seed, limit) for seed in range(seeds)]
    times = [seconds for seconds in runs if seconds is not None]
    spread = (f"{median(times):.2f}", f"{max(times):.2f}") if times else ("", "")
    table(
        f"Time for IGA-LS to reach {OPTIMUM}, compiled and outside the sandbox",
        ("Seeds", f"Reached in {limit:g} s", "Median seconds", "Most seconds"),
        [(seeds, len(times), *spread)],
    )


def mean_costs(method: str, paths: list[Path], seconds: float, runs: int) -> dict[str, float]:
    costs: dict[str, list[float]] = {path.stem: [] for path in paths}
    for seed in range(1 if method == "fcfs" else runs):
        for outcome in evoheur.score(
            f"baseline:{method}",
            instances=paths,
            problem="channel",
            time_limit=seconds,
            seed=seed,
            workers=1,
        ):
            if outcome.status != "ok" or outcome.objective is None:
                raise SystemExit(f"{method} on {outcome.instance}: {outcome.status}")
            costs[outcome.instance].append(outcome.objective)
    return {name: fmean(values) for name, values in costs.items()}


def gain(costs: Costs, rival: str, names: Iterable[str]) -> str:
    """The paper's measure: (rival - IGA-LS) / rival, averaged over instances where rival > 0."""
    shares = [1 - costs["reference"][n] / costs[rival][n] for n in names if costs[rival][n]]
    return f"{fmean(shares):.2%}" if shares else ""


def ordering(means: dict[str, float]) -> str:
    levels = sorted(set(means.values()))
    return " < ".join(" = ".join(METHODS[m] for m in means if means[m] == x) for x in levels)


def report(costs: Costs, groups: dict[str, list[str]], seconds: float, runs: int) -> None:
    table(
        f"Mean waiting on generated instances, {runs} × {seconds:g} s each",
        ("Instance", *METHODS.values()),
        [(name, *(f"{costs[m][name]:.1f}" for m in METHODS)) for name in groups["all"]],
    )
    gains = []
    for size, names in groups.items():
        over_ga, over_fcfs = PAPER_GAINS.get(size, ("", ""))
        gains.append(
            (size, gain(costs, "ga", names), over_ga, gain(costs, "fcfs", names), over_fcfs)
        )
    table("Mean gain of IGA-LS", ("Movements", "Over GA", "Paper", "Over FCFS", "Paper"), gains)
    ours = {method: fmean(costs[method].values()) for method in METHODS}
    rows = []
    for label, means in (("Ours", ours), ("Paper", PAPER_MEANS)):
        ratios = (
            f"{means['reference'] / means[m]:.3f}" if means[m] else "" for m in ("ga", "fcfs")
        )
        rows.append((label, *(f"{means[m]:.2f}" for m in METHODS), *ratios, ordering(means)))
    header = ("", *METHODS.values(), "IGA-LS ÷ GA", "IGA-LS ÷ FCFS", "Ordering")
    table("Means over all instances", header, rows)
    verdict = "matches" if ordering(ours) == ordering(PAPER_MEANS) else "differs from"
    print(
        f"\nOur ordering {verdict} the paper's. The instances differ, as its own are unpublished,"
    )
    print("and it averages ten runs of 60 s (up to 20 movements) or 120 s.")


def comparison(sizes: list[str], count: int, seconds: float, runs: int) -> None:
    groups: dict[str, list[str]] = {size: [] for size in sizes}
    with tempfile.TemporaryDirectory() as folder:
        paths = []
        for size in groups:
            for seed in range(201, 201 + count):
                instance = PROBLEM.generate(size, seed)
                paths.append(Path(folder, f"{instance.name}.json"))
                write_text(paths[-1], instance.model_dump_json())
                groups[size].append(instance.name)
        costs = {method: mean_costs(method, paths, seconds, runs) for method in METHODS}
    report(costs, {**groups, "all": [path.stem for path in paths]}, seconds, runs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--case-seconds", type=float, default=10, help="limit on the case study")
    parser.add_argument("--seeds", type=int, default=20, help="timed searches for its optimum")
    parser.add_argument("--sizes", nargs="+", default=["10", "20", "30"], help="movements")
    parser.add_argument("--instances", type=int, default=3, help="generated for each size")
    parser.add_argument("--seconds", type=float, default=3, help="limit on each of those")
    parser.add_argument("--runs", type=int, default=1, help="of each method on each of those")
    options = parser.parse_args()
    case_study(options.case_seconds)
    time_to_optimum(options.seeds, options.case_seconds)
    comparison(options.sizes, options.instances, options.seconds, options.runs)


if __name__ == "__main__":
    main()
