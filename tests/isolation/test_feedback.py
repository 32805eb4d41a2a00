"""What a heuristic's author is told: its printing, its compiler errors and where it was stopped."""

import pytest

from evoheur.scoring.outcome import Outcome
from evoheur.scoring.place import with_place
from tests.isolation.support import IN_ORDER, best_kind, run

MISTYPED = """\
import numpy as np
from numba import njit

@njit
def inner(values):
    return values[0.5]

@njit
def outer(values):
    return inner(values)

def warmup():
    outer(np.zeros(3))
"""

SLOW_TO_COMPILE = """\
import time
from numba import njit
from numba.extending import overload

def stuck():
    pass

@overload(stuck)
def typing_stuck():
    time.sleep(600)

@njit
def search():
    stuck()

def warmup():
    njit(lambda: 0)()

def solve(instance):
    search()
"""


def test_the_printing_of_the_warm_up_is_kept_apart():
    source = "print('loading')\ndef warmup(): print('warm')\ndef solve(i): print(len(i['jobs']))\n"
    printed = [(o.warmup_output, o.solve_output) for o in run(best_kind(), source, 2)]
    assert printed == [("loading\nwarm\n", "10\n"), ("loading\nwarm\n", "11\n")]


def test_a_very_long_error_keeps_its_ends():
    [outcome] = run(best_kind(), "raise ValueError('first' + 'x' * 50_000 + 'last')")
    assert "first" in outcome.traceback and outcome.traceback.endswith("last")
    assert outcome.traceback.count(" cut ...]") == 1 and 20_000 < len(outcome.traceback) < 20_100


@pytest.mark.slow
def test_a_compiler_error_names_its_cause_and_its_own_line():
    [outcome] = run(best_kind(), MISTYPED + IN_ORDER)
    assert outcome.message.startswith("line 6: TypingError: No implementation of function")
    assert "getitem(array(float64, 1d, C), float64)" in outcome.message
    assert "return values[0.5]" in outcome.traceback and "cut ...]" not in outcome.traceback


@pytest.mark.slow
def test_a_timeout_says_that_numba_was_compiling():
    [outcome] = run(best_kind(), SLOW_TO_COMPILE, time_limit=1)
    assert outcome.message.endswith("at line 20, in solve, while Numba was compiling search")


@pytest.mark.parametrize("line", ["0", "3", "9" * 5000, "-1", "???"])
def test_a_line_that_the_source_lacks_is_no_place(line):
    outcome = Outcome("a", "timeout", message="late")
    assert with_place(outcome, f'  File "heuristic.py", line {line} in f\n', "pass\n") == outcome
