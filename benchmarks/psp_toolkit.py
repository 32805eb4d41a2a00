"""The toolkit's speed from plain Python, on a full schedule.

A move picks a period, removes up to 4 vessels towed then, inserts them and up to 2 unserved ones,
and is committed if it is no worse, or else undone. Picking the vessels is timed too.
"""

import argparse
import random
import time

from benchmarks.markdown import table
from evoheur.problems.psp.guest.fast.schedule import Schedule
from evoheur.problems.psp.guest.tools import make_tools, warm
from evoheur.problems.psp.problem import PROBLEM

SIZES = ("100_15_30_T48", "500_40_100_T24", "500_40_100_T48")


def moves_per_second(schedule: Schedule, periods: int, seconds: float) -> float:
    rng, moves, began = random.Random(0), 0, time.perf_counter()
    while (spent := time.perf_counter() - began) < seconds:
        period = rng.randrange(periods)
        if not (towed := schedule.active(period, period, tows_only=True)):
            continue
        waiting = schedule.waiting(period, period)
        removed = rng.sample(towed, min(len(towed), 4))
        added = rng.sample(waiting, min(len(waiting), 2))
        if schedule.reinsert(removed, added + removed) <= 0:
            schedule.commit()
        else:
            schedule.undo()
        moves += 1
    return moves / spent


def row(size: str, seconds: float) -> list[str]:
    data = PROBLEM.generate(size, 0).model_dump(mode="json")
    tools, vessels = make_tools(data, "fast"), range(data["vessel_num"])
    schedule = tools["new_schedule"]()
    schedule.reinsert([], vessels)
    schedule.commit()
    rate = moves_per_second(schedule, data["time_periods"], seconds)
    solution, began = schedule.to_solution(), time.perf_counter()
    for vessel in vessels:
        tools["find_feasible_assignment"](vessel, solution)
    milliseconds = 1000 * (time.perf_counter() - began) / len(vessels)
    return [size, str(len(schedule.served())), f"{rate:,.0f}", f"{milliseconds:.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", default=SIZES)
    parser.add_argument("--seconds", type=float, default=3)
    given = parser.parse_args()
    warm(PROBLEM.generate(PROBLEM.sample_size, 0).model_dump(mode="json"), "fast")
    header = ("Size", "Served", "Moves a second", "`find_feasible_assignment` (ms)")
    table("Toolkit calls", header, (row(size, given.seconds) for size in given.sizes))


if __name__ == "__main__":
    main()
