"""The forms that a heuristic may take, and what it is given."""

import random

import numpy as np
import pytest

from tests.isolation.support import IN_ORDER, best_kind, printed, run, true_cost

FULL = """
import json, time
import numpy as np

def warmup(instance, tools):
    global SAMPLE
    SAMPLE = [len(instance["jobs"]), sorted(tools)]
    time.sleep(1)

def solve(instance, tools, time_limit_s):
    print(json.dumps([SAMPLE, sorted(tools), time_limit_s]))
    return {"order": np.arange(len(instance["jobs"]))}
"""
BARE = """
def warmup():
    global WARM
    WARM = True

def solve(instance):
    return WARM and {"order": tuple(range(len(instance["jobs"])))}
"""
SPREAD = 'def solve(**instance):\n    return {"order": list(range(len(instance["jobs"])))}'
DRAWS = """
import json, random
import numpy as np

AT_IMPORT = random.random()

def solve(instance):
    from numba import njit

    compiled = njit(cache=True)(lambda: (np.random.random(), random.random()))()
    unseeded = np.random.default_rng().random()
    print(json.dumps([AT_IMPORT, random.random(), np.random.random(), compiled, unseeded]))
    return {"order": list(range(len(instance["jobs"])))}
"""


@pytest.mark.slow
def test_three_arguments_and_a_warmup_that_is_reported_but_not_charged(kind):
    [outcome] = run(kind, FULL, time_limit=0.7)
    tools = ["finish_times", "submit"]
    assert printed(outcome) == [[5, tools], tools, 0.7]
    assert outcome.seconds < 1 <= outcome.load_seconds


@pytest.mark.parametrize("source", [BARE, SPREAD], ids=["instance", "fields"])
def test_shorter_forms(source):
    [outcome] = run("process", source)
    assert outcome.objective == true_cost(outcome)


@pytest.mark.slow
def test_every_generator_is_seeded_for_each_instance():
    first, second = map(printed, run(best_kind(), DRAWS, 2, seed=7))
    python, numpy = random.Random(7).random(), np.random.RandomState(7).random()
    assert first == second
    assert first[:3] == [python, python, numpy]
    assert first[3][0] == numpy


def test_any_seed_is_accepted_and_changes_the_draws():
    source = "import numpy\nprint(numpy.random.default_rng().random())\n" + IN_ORDER
    assert len({printed(run("process", source, seed=seed)[0]) for seed in (1, 2**32 + 2)}) == 2


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("solve = 1", "defines no solve"),
        ("\ndef solve(:", "line 2: SyntaxError"),
        ("def warmup(): 1 / 0\n" + IN_ORDER, "line 1: ZeroDivisionError"),
    ],
)
def test_a_file_that_does_not_load(source, words):
    [outcome] = run("process", source)
    assert outcome.status == "error" and words in outcome.message
