"""What the bundled problems share."""

import types

import pytest

from evoheur.problems import budget
from evoheur.problems.budget import Budget
from evoheur.problems.precedences import cycle_in


@pytest.fixture
def clock(monkeypatch):
    clock = types.SimpleNamespace(now=0.0)
    monkeypatch.setattr(budget, "time", types.SimpleNamespace(perf_counter=lambda: clock.now))
    return clock


def test_steps_stop_while_the_slowest_would_still_fit(clock):
    allowed, steps = Budget(10), 0
    while allowed.step():
        clock.now += 3 if steps == 0 else 1
        steps += 1
    assert (clock.now, allowed.over) == (7, True)


def test_iterations_decide_whatever_the_clock_says(clock):
    allowed = Budget(iterations=20)
    clock.now = 1e6
    assert [allowed.step(10) for _ in range(3)] == [True, True, False]
    assert allowed.spent == allowed.progress(10) == 0.5


def test_progress_keeps_a_reserve_but_at_most_half_the_time(clock):
    long, short = Budget(10), Budget(0.01)
    assert (long.left(), short.left()) == pytest.approx((9.68, 0.005))
    clock.now = 4.84
    assert (long.progress(0), short.progress(0)) == pytest.approx((0.5, 1))


def test_a_cycle_is_listed_in_order():
    assert cycle_in([(1, 2), (2, 3), (1, 3)]) == []
    assert cycle_in([(0, 1), (1, 2), (2, 3), (3, 1)]) in ([1, 2, 3, 1], [2, 3, 1, 2], [3, 1, 2, 3])
