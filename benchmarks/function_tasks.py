"""What a call across the boundary costs, and online bin packing against its published figures.

python -m benchmarks.function_tasks
"""

import tempfile
import time
from pathlib import Path
from statistics import fmean, median
from typing import Any

import numpy as np

import evoheur
from benchmarks.markdown import table
from benchmarks.rig.places import BIN_PACKING

_SANDBOXES = ("docker", "bwrap", "process")
_PUBLISHED = {"first_fit": 0.0423, "best_fit": 0.0398}  # Romera-Paredes et al. 2024, Weibull 5k
_CALLS = 5000
_TIMED = """
import runpy, time

PROBLEM = runpy.run_path({example!r})["PROBLEM"]
skeleton = PROBLEM.evaluate

def timed(instance, priority):
    started = time.perf_counter()
    skeleton(instance, priority)
    return time.perf_counter() - started

PROBLEM.evaluate = timed
"""


class Echo(evoheur.Problem[dict[str, Any]]):
    """Its cost is the mean time of a call, as the skeleton sees it."""

    function = "echo(item, values)"
    instances = [{"length": 10}] * 5

    def evaluate(self, instance: dict[str, Any], echo: Any) -> float:
        values, started = np.arange(instance["length"], dtype=float), time.perf_counter()
        for item in range(_CALLS):
            echo(item, values)
        return (time.perf_counter() - started) / _CALLS


def speeds(sandbox: str, folder: Path) -> list[str]:
    (folder / "echo.py").write_text("def echo(item, values):\n    return values\n")
    (folder / "timed.py").write_text(_TIMED.format(example=str(BIN_PACKING)))
    try:
        calls = evoheur.score(folder / "echo.py", problem=Echo(), sandbox=sandbox)
        packed = evoheur.score("baseline:best_fit", problem=folder / "timed.py", sandbox=sandbox)
    except evoheur.SandboxError as error:
        return [sandbox, f"skipped: {error}", ""]
    cells = []
    for outcomes, scale, form in ((calls, 1000, ".3f"), (packed, 1, ".2f")):
        times = [scale * (outcome.objective or np.nan) for outcome in outcomes]
        cells.append(f"{median(times):{form}} ({max(times):{form}})")
    return [sandbox, *cells]


def excess(name: str) -> list[str]:
    outcomes = evoheur.score(f"baseline:{name}", problem=BIN_PACKING)
    return [name, f"{fmean(o.gap or np.nan for o in outcomes):.2%}", f"{_PUBLISHED[name]:.2%}"]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        header = ["Sandbox", "A call with 10 numbers, ms", "5,000 items, with the skeleton, s"]
        table("Median (most) of 5", header, (speeds(kind, Path(folder)) for kind in _SANDBOXES))
    table("Excess over the bound", ["Heuristic", "Here", "Published"], map(excess, _PUBLISHED))


if __name__ == "__main__":
    main()
