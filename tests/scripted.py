"""Heuristics for the example problem, wrapped as a model would send them."""

from evoheur.store.run import Run
from tests.support import EXAMPLE

QUICK = {"problem": EXAMPLE, "sandbox": "process", "workers": 1, "reruns": 0, "finalists": 1}
QUICK_FLAGS = [word for name, value in QUICK.items() for word in (f"--{name}", str(value))]


def program(weight, before=""):
    """It scores better as `weight` rises from 0 to about 30."""
    return f"""\
WEIGHT = {weight}

def solve(instance, tools, time_limit_s):
    jobs = instance["jobs"]
    {before}
    key = lambda i: jobs[i]["due"] + WEIGHT * jobs[i]["duration"] / jobs[i]["weight"]
    return {{"order": sorted(range(len(jobs)), key=key)}}
"""


def reply(source, idea="A blend."):
    return f"Idea: {idea}\n\n```python\n{source}```\n"


def varied(index, body):
    """A different working program for each call."""
    return reply(program(1 + index * 7 % 40 + index / 1000), f"Blend number {index}.")


def edit(search, replace):
    return f"Idea: An edit.\n<<<<<<< SEARCH\n{search}\n=======\n{replace}\n>>>>>>> REPLACE\n"


def candidates(folder):
    with Run.open(folder) as run:
        return run.candidates()
