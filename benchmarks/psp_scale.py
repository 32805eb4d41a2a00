"""Reading, `baseline:greedy` and checking on large instances, each size in a fresh process.

Peak memory is that whole process's, with Python and Numba. The checker is compiled beforehand.
"""

import argparse
import multiprocessing
import resource
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

from benchmarks.markdown import table
from evoheur.files.records import validated
from evoheur.files.text import read_text, write_text
from evoheur.problems.psp.baselines import greedy
from evoheur.problems.psp.guest.tools import make_tools
from evoheur.problems.psp.problem import PROBLEM

SIZES = (
    "1250_10_25_T480",
    "2500_20_50_T480",
    "5000_40_100_T480",
    "1250_100_250_T480",
    "2500_200_500_T480",
    "5000_400_1000_T480",
)
RSS_PER_MB = 2**20 if sys.platform == "darwin" else 2**10


def measure(path: Path) -> list[str]:
    sample = PROBLEM.generate(PROBLEM.sample_size, 0)
    small = sample.model_dump(mode="json")
    PROBLEM.evaluate(sample, greedy.solve(small, make_tools(small, "basic"), 1))

    marks = [time.perf_counter()]
    instance = validated(PROBLEM.instance_model, PROBLEM.parse(read_text(path)))
    marks.append(time.perf_counter())
    data = instance.model_dump(mode="json")
    solution = greedy.solve(data, make_tools(data, "basic"), 60)
    marks.append(time.perf_counter())
    feasible = PROBLEM.evaluate(instance, solution).feasible
    marks.append(time.perf_counter())

    served = sum(stay is not None for stay in solution["vessel_assignments"].values())
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / RSS_PER_MB
    times = [f"{1000 * (end - start):.0f}" for start, end in pairwise(marks)]
    return [str(served), "yes" if feasible else "NO", *times, f"{peak:.0f}"]


def row(size: str) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "instance.json"
        write_text(path, PROBLEM.generate(size, 0).model_dump_json())
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            return [size, *pool.apply(measure, (path,))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", default=SIZES)
    header = ("Size", "Served", "Feasible", "Read (ms)", "Greedy (ms)", "Check (ms)", "Peak (MB)")
    table("Large instances", header, map(row, parser.parse_args().sizes))


if __name__ == "__main__":
    main()
