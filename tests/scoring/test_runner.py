"""Retries and early stops, in plain processes whose channels break on cue."""

import contextlib

import pytest

from evoheur.errors import SandboxError
from evoheur.isolation.launcher import Limits
from evoheur.isolation.process import ProcessLauncher
from evoheur.isolation.sandboxes import Sandboxes
from evoheur.scoring.runner import SandboxLost, run_job
from tests.isolation.support import IN_ORDER, job, run, true_cost


class Breaking(ProcessLauncher):
    """Each sandbox takes so many requests: one to start, one to load, and one for each instance."""

    def __init__(self, requests):
        super().__init__()
        self.requests, self.launched = requests, 0

    def launch(self, runtime, limits):
        self.launched += 1
        channel = super().launch(runtime, limits)
        write, left = channel.write, iter(range(self.requests))

        def breaking(data):
            if next(left, None) is None:
                raise SandboxError("the channel broke")
            write(data)

        channel.write = breaking
        return channel


def run_with(launcher, count):
    with contextlib.closing(Sandboxes(launcher, Limits())) as opened:
        return run_job(job(IN_ORDER, count), opened)


def test_a_job_goes_on_for_as_long_as_each_sandbox_gets_further():
    launcher = Breaking(3)
    outcomes = run_with(launcher, 4)
    assert [o.instance for o in outcomes] == ["10_s0", "11_s0", "12_s0", "13_s0"]
    assert [o.objective for o in outcomes] == [true_cost(o) for o in outcomes]
    assert launcher.launched == 4


@pytest.mark.slow
@pytest.mark.parametrize(("requests", "error"), [(0, SandboxError), (2, SandboxLost)])
def test_three_failures_in_a_row_are_an_error_and_no_outcome(requests, error):
    launcher = Breaking(requests)
    with pytest.raises(SandboxError, match="the channel broke") as raised:
        run_with(launcher, 1)
    assert (raised.type, launcher.launched) == (error, 3)


def test_a_trial_stops_at_a_first_failure():
    outcomes = run("process", "def solve(instance): return 1", 3, trial=True)
    assert [outcome.status for outcome in outcomes] == ["malformed"]


def test_a_job_stops_once_it_is_behind_its_cutoff():
    assert len(run("process", IN_ORDER, 3, trial=True, cutoffs=(0.0, 0.0, 0.0))) == 2
