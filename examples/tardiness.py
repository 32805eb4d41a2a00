"""A problem in one file: order the jobs at one crane so that weighted lateness is least.

evoheur evolve --problem examples/tardiness.py --candidates 10
"""

import random
from typing import Any

from pydantic import Field

from evoheur import Evaluation, InputError, Malformed, Problem, Record, Violation

STATEMENT = """\
One crane serves jobs one after another, from time 0 and with no pauses.
`instance["jobs"]` lists them, each a dict of `duration`, `due` and `weight`.
Return `{"order": [...]}`, holding every job's index exactly once (rule `each_once`).
Minimise the sum over jobs of weight × max(0, finish time − due)."""

GREEDY = '''\
"""Serve jobs by a blend of due time and duration per unit of weight."""

def solve(instance, tools, time_limit_s):
    jobs = instance["jobs"]

    def urgency(i):
        return 1.0 * jobs[i]["due"] + 2.0 * jobs[i]["duration"] / jobs[i]["weight"]

    return {"order": sorted(range(len(jobs)), key=urgency)}
'''


class Job(Record):
    duration: int = Field(gt=0)
    due: int = Field(ge=0)
    weight: int = Field(gt=0)


class Instance(Record):
    jobs: list[Job] = Field(min_length=1, max_length=100_000)


def make_tools(instance: dict[str, Any], level: str) -> dict[str, Any]:
    """Runs in the sandbox, so it uses nothing from outside itself."""
    from itertools import accumulate

    durations = [job["duration"] for job in instance["jobs"]]

    def finish_times(order: list[int]) -> list[int]:
        """The finish time of each job in `order`, by position."""
        return list(accumulate(durations[i] for i in order))

    return {"finish_times": finish_times}


class Tardiness(Problem[Instance]):
    name = "tardiness"
    instance_model = Instance
    statement = STATEMENT
    sample_size = "5"
    toolkit = staticmethod(make_tools)
    suites = {"train": ("20", "25", "30"), "test": ("100", "200")}  # noqa: RUF012

    def generate(self, size: str, seed: int) -> Instance:
        if not size.isdecimal() or not 0 < int(size) <= 100_000:
            raise InputError(f"a size is a number of jobs, up to 100000, not {size!r}")
        draw, count = random.Random(seed).randint, int(size)
        jobs = [(draw(1, 20), draw(0, 6 * count), draw(1, 9)) for _ in range(count)]
        return Instance(jobs=[Job(duration=d, due=due, weight=w) for d, due, w in jobs])

    def evaluate(self, instance: Instance, solution: object) -> Evaluation:
        jobs = instance.jobs
        order = solution.get("order") if isinstance(solution, dict) else None
        if not isinstance(order, list) or any(type(i) is not int for i in order):
            raise Malformed('expected {"order": [job indices]}')
        if sorted(order) != list(range(len(jobs))):
            broken = Violation("each_once", "the order must hold each job exactly once")
            return Evaluation(0, violations=(broken,))
        now = cost = 0
        for i in order:
            now += jobs[i].duration
            cost += jobs[i].weight * max(0, now - jobs[i].due)
        return Evaluation(cost, {"lateness": cost})

    def size(self, instance: Instance) -> int:
        return len(instance.jobs)

    def reference(self, instance: Instance) -> float:
        return 1 + self.evaluate(instance, {"order": list(range(len(instance.jobs)))}).objective

    def baselines(self) -> dict[str, str]:
        return {"greedy": GREEDY}


PROBLEM = Tardiness()
