"""The PSP evaluator against a plain Python transcription, on first-fit schedules.

The transcription follows the model: for each berth and tug, it scans the solution for bookings and
compares them in pairs. The kernel's time starts from arrays; `evaluate` also reads the dicts.
"""

import argparse
import math
import timeit
from collections.abc import Callable

from benchmarks.rig.psp_schedules import first_fit
from benchmarks.rig.psp_transcription import transcribed
from evoheur.problems.psp.guest.checks import check
from evoheur.problems.psp.guest.verdict import Evaluator
from evoheur.problems.psp.problem import PROBLEM

SIZES = ("500_40_100_T24", "500_40_100_T48", "2000_40_100_T192", "5000_40_100_T480")
HEADINGS = (
    "Size",
    "Served",
    "Transcription (ms)",
    "Kernel (ms)",
    "Kernel speed-up",
    "`evaluate` (ms)",
    "`evaluate` speed-up",
)


def milliseconds(call: Callable[[], object], repeats: int) -> float:
    timer = timeit.Timer(call)
    number, _ = timer.autorange()
    return 1000 * min(timer.repeat(repeats, number)) / number


def row(size: str, repeats: int) -> list[str]:
    data = PROBLEM.generate(size, 0).model_dump(mode="json")
    solution, evaluator = first_fit(data), Evaluator(data)
    cost, _, broken = transcribed(data, solution)
    evaluation = evaluator.evaluate(solution)
    if broken or not evaluation.feasible or not math.isclose(cost, evaluation.objective):
        raise SystemExit(f"{size}: both evaluators should accept the schedule, at one cost")
    answer = evaluator.reader.read(solution)
    plain = milliseconds(lambda: transcribed(data, solution), repeats)
    cells = [size, str((answer.berth >= 0).sum()), f"{plain:.2f}"]
    for call in (lambda: check(evaluator.port, answer), lambda: evaluator.evaluate(solution)):
        fast = milliseconds(call, repeats)
        cells += [f"{fast:.3f}", f"{plain / fast:.0f}×"]
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", default=SIZES)
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    print("|", " | ".join(HEADINGS), "|\n|---" + "|--:" * (len(HEADINGS) - 1) + "|")
    for size in arguments.sizes:
        print("|", " | ".join(row(size, arguments.repeats)), "|", flush=True)


if __name__ == "__main__":
    main()
