"""Quick experiments on the example problem."""

import itertools
import json

from benchmarks.rig.replies import program, reply
from tests.scripted import QUICK

COMMON = {**QUICK, "problem": str(QUICK["problem"]), "noise_seeds": 0, "validation": "none"}


def scripted(start=0):
    """A proposer whose every program differs."""
    numbers = itertools.count(start)
    return lambda question: reply(program(1 + next(numbers) * 7.01 % 40))


def small(repeats=2, **arms):
    return {**COMMON, "repeats": repeats, "candidates": 2, "tries": 1, "arms": arms}


def as_toml(plan):
    lines = [f"{key} = {json.dumps(value)}" for key, value in plan.items() if key != "arms"]
    for name, table in plan["arms"].items():
        lines += [f"[arms.{name}]", *(f"{k} = {json.dumps(v)}" for k, v in table.items())]
    return "\n".join(lines) + "\n"
