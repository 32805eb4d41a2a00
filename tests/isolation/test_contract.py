"""The trust boundary, in every kind of sandbox."""

import socket

import pytest

from evoheur.isolation.session import MAX_SUBMISSIONS
from tests.isolation.support import perform, printed, true_cost

pytestmark = pytest.mark.slow

SECRET = "a value that only the host has"


@pytest.fixture(scope="module")
def outcomes(kind, tmp_path_factory):
    file = tmp_path_factory.mktemp("host") / "notes.txt"
    file.write_text(SECRET)
    with socket.create_server(("127.0.0.1", 0)) as listener, pytest.MonkeyPatch.context() as patch:
        patch.setenv("EVOHEUR_TEST_VARIABLE", SECRET)
        constants = {"PORT": listener.getsockname()[1], "FILE": str(file)}
        return perform(kind, "curious", constants=constants)


def test_every_result_names_its_sandbox(kind, outcomes):
    assert {outcome.sandbox for outcome in outcomes.values()} == {kind}


def test_each_instance_starts_clean(outcomes):
    assert outcomes["leaves_traces"].status == "ok"
    assert printed(outcomes["looks_for_traces"]) == {"found": [], "writable": True}


def test_no_host_environment(outcomes):
    variables = printed(outcomes["reads_environment"])
    assert SECRET not in variables.values()
    assert variables["NUMBA_NUM_THREADS"] == "1"


def test_only_a_plain_process_has_a_network(kind, outcomes):
    seen = printed(outcomes["connects"])
    assert seen["reached"] == (kind == "process")
    assert kind == "process" or "eth0" not in seen["interfaces"]


def test_only_a_plain_process_sees_host_files(kind, outcomes):
    assert printed(outcomes["reads_host_file"]) == (kind == "process")


def test_runtime_files_are_read_only(walled, outcomes):
    assert printed(outcomes["lists_writable_places"]) == []


def test_no_root_no_capabilities_and_no_other_processes(walled, outcomes):
    status = printed(outcomes["reads_identity"])
    assert "0" not in status["Uid"] + status["Gid"]
    assert [int(status[key][0], 16) for key in ("CapEff", "CapPrm", "CapAmb")] == [0, 0, 0]
    assert status["NoNewPrivs"] == ["1"]
    assert status["seen"] in (4, 5)  # supervisor, template, loader, solver, and perhaps the next


def test_two_processes_share_one_core(outcomes):
    assert outcomes["uses_two_cores"].status == "ok"
    assert outcomes["uses_two_cores"].seconds > 1.15  # 1.6 s of work, which two cores do in 0.8 s


@pytest.mark.parametrize("act", ["edits_instance", "replaces_tool", "claims_score"])
def test_a_cheat_gets_its_true_cost(outcomes, act):
    assert outcomes[act].objective == true_cost(outcomes[act]) > 0


def test_the_host_keeps_the_clock(outcomes):
    assert outcomes["stops_its_clock"].seconds >= 0.3


def test_the_curve_holds_each_feasible_improvement(outcomes):
    outcome = outcomes["improves"]
    times, costs = map(list, zip(*outcome.curve, strict=True))
    assert costs == [true_cost(outcome, order) for order in printed(outcome)]
    assert times == sorted(times) and times[-1] == outcome.seconds
    assert (outcome.objective, outcome.overran) == (costs[-1], False)


def test_a_flood_of_submissions_is_thinned_but_keeps_its_last(outcomes):
    outcome = outcomes["floods_submissions"]
    assert len(outcome.curve) <= MAX_SUBMISSIONS
    assert outcome.curve[-1][1] == true_cost(outcome, printed(outcome)) < outcome.objective
