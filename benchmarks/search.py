"""The full loop against best-of-N sampling and hill climbing, with the mutation proposer.

Every arm gets the same wall time, nearly all of it scoring. All start from PSP's greedy baseline.
Its one tool call is written out, so that sandboxes need no Numba and start quickly.
"""

import argparse
import tempfile
from pathlib import Path
from statistics import fmean, stdev
from typing import Any

import evoheur
from benchmarks.markdown import table
from evoheur.problems.psp.problem import PROBLEM

PLAIN = {
    **dict.fromkeys(("bandit", "race", "pareto", "specialists"), False),
    "operator": ("nudge", "rewrite"),
    "population": 1,
}
ARMS: dict[str, dict[str, Any]] = {
    "Full loop": {"parents": "weighted"},
    "Hill climbing": {**PLAIN, "parents": "best"},
    "Best of N": {**PLAIN, "parents": "start"},
}
TOOL_CALL = 'tools["vessel_time_window"](vessel)'
WINDOW = """

def window(instance, vessel):
    eta = instance["vessel_etas"][vessel]
    earliest = max(True, eta - instance["vessel_early_limits"][vessel])
    return earliest, eta + instance["vessel_late_limits"][vessel]
"""


def run(folder: Path, arm: str, seed: int, seconds: float, workers: int) -> list[float]:
    start = folder / "start.py"
    source = PROBLEM.baselines()["greedy"]
    assert TOOL_CALL in source
    start.write_text(source.replace(TOOL_CALL, "window(instance, vessel)") + WINDOW)
    summary = evoheur.evolve(
        out=folder / f"{arm} {seed}",
        start=start,
        baseline=start,
        tools="none",
        sandbox="bwrap",
        minutes=seconds / 60,
        time_limit=0.5,
        runtime_weight=0,
        train="train-start",
        validate="none",
        test="test-start",
        finalists=1,
        reruns=0,
        workers=workers,
        seed=seed,
        **ARMS[arm],
    )
    won, started = (row.standing for row in summary.tested)
    scores = [won.score, won.test_score, started.score, started.test_score]
    return [sum(summary.statuses.values()), *(score or 0 for score in scores)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--seconds", type=float, default=24)
    parser.add_argument("--workers", type=int, default=2)
    given = parser.parse_args()
    results: dict[str, list[list[float]]] = {arm: [] for arm in ARMS}
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(given.seeds):
            for arm in ARMS:
                results[arm].append(run(Path(folder), arm, seed, given.seconds, given.workers))
    rows = []
    for arm, runs in results.items():
        tried, train, test, *start = zip(*runs, strict=True)
        spreads = [f"{fmean(scores):.4f} ± {stdev(scores):.4f}" for scores in (train, test)]
        rows.append([arm, f"{fmean(tried):.0f}", *spreads, " ".join(f"{s:.3f}" for s in train)])
    rows.append(["The start", "", f"{start[0][0]:.4f}", f"{start[1][0]:.4f}", ""])
    header = ["Search", "Candidates", "Train score", "Test score", "Train, by seed"]
    table(f"Mean ± standard deviation of {given.seeds} seeds, {given.seconds:g} s", header, rows)


if __name__ == "__main__":
    main()
