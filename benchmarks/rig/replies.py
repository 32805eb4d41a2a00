"""Heuristics for the example problem, wrapped as a model would send them."""


def program(weight: object, before: str = "") -> str:
    """It scores better as `weight` rises from 0 to about 30."""
    return f"""\
WEIGHT = {weight}

def solve(instance, tools, time_limit_s):
    jobs = instance["jobs"]
    {before}
    key = lambda i: jobs[i]["due"] + WEIGHT * jobs[i]["duration"] / jobs[i]["weight"]
    return {{"order": sorted(range(len(jobs)), key=key)}}
"""


def reply(source: str, idea: str = "A blend.") -> str:
    return f"Idea: {idea}\n\n```python\n{source}```\n"


def varied(index: int, body: object) -> str:
    """A different working program for each call."""
    return reply(program(1 + index * 7 % 40 + index / 1000), f"Blend number {index}.")


def edit(search: str, replace: str) -> str:
    return f"Idea: An edit.\n<<<<<<< SEARCH\n{search}\n=======\n{replace}\n>>>>>>> REPLACE\n"
