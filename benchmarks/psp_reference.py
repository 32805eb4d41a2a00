"""`baseline:reference` in the sandbox, against the recorded bounds, costs and tiny optima."""

import argparse
import csv
import json
import math
from pathlib import Path
from statistics import fmean

import evoheur
from benchmarks.markdown import table
from benchmarks.rig.places import PUBLIC
from evoheur.files.text import read_text


def recorded(folder: Path, match: str) -> dict[str, dict[str, float]]:
    """The rows of reference.csv whose instance contains `match`."""
    rows = csv.DictReader(read_text(folder / "reference.csv").splitlines())
    named = {row.pop("instance"): row for row in rows}
    return {n: {k: float(v) for k, v in row.items()} for n, row in named.items() if match in n}


def public_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--data", type=Path, default=PUBLIC, help="the folder of reference.csv")
    parser.add_argument("--match", default="", help="only instances whose path contains this")
    return parser


def costs(paths: list[Path], seconds: float, seed: int, rule: str = "finish") -> list[float]:
    """Infinite where the run failed."""
    outcomes = evoheur.score(
        "baseline:reference",
        instances=paths,
        problem="psp",
        overrides={"horizon_rule": rule},
        bound=False,
        time_limit=seconds,
        seed=seed,
        workers=1,
    )
    found = {o.instance: o.objective for o in outcomes if o.status == "ok"}
    return [math.inf if (cost := found.get(path.stem)) is None else cost for path in paths]


def gaps(folder: Path, match: str, limits: tuple[float, float], seed: int) -> None:
    if not (known := recorded(folder, match)):
        return
    long, short = (costs([folder / name for name in known], limit, seed) for limit in limits)
    rows, benchmark = [], []
    for (name, row), cost, quick in zip(known.items(), long, short, strict=True):
        prototype, mace = row["prototype_10s"], row["mace_best_of_ten_10s"]
        over = [value / row["lower_bound"] - 1 for value in (cost, prototype, quick, mace)]
        wins = ["yes" if won else "NO" for won in (cost < prototype, quick < mace)]
        rows.append([name, f"{cost:.2f}", *(f"{gap:.2%}" for gap in over), *wins])
        if name.startswith("benchmark/"):
            benchmark.append(over)
    if benchmark:
        means = [f"{fmean(column):.2%}" for column in zip(*benchmark, strict=True)]
        rows.append(["Mean of benchmark/", "", *means, "", ""])
    slow, fast = (f"{limit:g} s" for limit in limits)
    header = ["Instance", f"Cost, {slow}", f"Gap, {slow}", "Prototype, 10 s", f"Gap, {fast}"]
    header += ["MACE, 10 s", f"Beats the prototype in {slow}", f"Beats MACE in {fast}"]
    table("Gaps to the recorded bound", header, rows)


def tiny_optima(folder: Path, match: str, seconds: float, seed: int) -> None:
    optima: dict[str, dict[str, float]] = {}
    for line in map(json.loads, read_text(folder / "solutions.jsonl").splitlines()):
        if line["instance"].startswith("tiny/") and match in line["instance"]:
            by_name = optima.setdefault(line["horizon_rule"], {})
            by_name.setdefault(line["instance"], line.get("objective"))
    rows = []
    for rule, by_name in optima.items():
        found = costs([folder / name for name in by_name], seconds, seed, rule)
        for (name, best), cost in zip(by_name.items(), found, strict=True):
            verdict = "yes" if math.isclose(cost, best) else "NO"
            rows.append((name, rule, f"{best:.4f}", f"{cost:.4f}", verdict))
    table(f"Tiny optima, {seconds:g} s", ("Instance", "Rule", "Optimum", "Cost", "Found"), rows)


def main() -> None:
    parser = public_parser(__doc__)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--short-seconds", type=float, default=0.5)
    parser.add_argument("--tiny-seconds", type=float, default=2)
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    gaps(given.data, given.match, (given.seconds, given.short_seconds), given.seed)
    tiny_optima(given.data, given.match, given.tiny_seconds, given.seed)


if __name__ == "__main__":
    main()
