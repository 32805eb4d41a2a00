"""Each faulty heuristic gets the right status, and whatever runs next is unaffected."""

import pytest

from evoheur.errors import SandboxError
from evoheur.isolation.launcher import Limits
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.outcome import FAILED
from evoheur.scoring.runner import run_job
from tests.isolation.support import IN_ORDER, job, perform, printed, sandboxes, true_cost

pytestmark = pytest.mark.slow

TIGHT = Limits(memory_mb=256, processes=16, scratch_mb=8)
EXPECTED = {
    "raises": ("error", "KeyError: 'vessels'"),
    "leaves_children": ("ok", ""),
    "forks_and_both_return": ("ok", ""),
    "starts_many_processes": ("error", ""),
    "allocates_at_once": ("memory", "MemoryError"),
    "allocates_bit_by_bit": ("memory", ""),
    "allocates_shared_memory": ("memory", "memory"),
    "allocates_in_children": ("memory", "memory"),
    "writes_a_large_file": ("error", "OSError"),
    "floods_output": ("ok", ""),
    "closes_output": ("ok", ""),
    "closes_everything": ("error", "before it answered"),
    "garbles_its_answer": ("malformed", "stray bytes"),
    "segfaults": ("error", "signal 11"),
    "calls_exit": ("error", "SystemExit"),
    "exits_at_once": ("error", "status 3"),
    "kills_its_loader": ("error", "signal 9"),
    "reads_input": ("error", "EOFError"),
    "recurses": ("error", "RecursionError"),
    "returns_nan": ("malformed", "job indices"),
    "returns_nan_on_the_side": ("malformed", "NaN"),
    "returns_a_large_integer": ("infeasible", "each_once"),
    "returns_a_huge_integer": ("malformed", "not plain data"),
    "returns_a_huge_object": ("malformed", "8 MB"),
    "returns_a_cycle": ("malformed", "contains itself"),
    "returns_code": ("malformed", "not plain data"),
}


@pytest.fixture(scope="module")
def faulty(kind):
    return perform(kind, "faulty", between="healthy", limits=TIGHT)


@pytest.fixture(scope="module")
def endless(kind):
    return perform(kind, "endless", between="healthy", time_limit=0.5)


@pytest.mark.parametrize("act", EXPECTED)
def test_status_and_message(faulty, act):
    status, words = EXPECTED[act]
    assert faulty[act].status == status, faulty[act].message
    assert words in faulty[act].message
    assert printed(faulty[f"after {act}"]) == []


def test_scratch_space_is_capped_as_a_whole(walled, faulty):
    assert "No space left" in faulty["writes_many_files"].message
    assert printed(faulty["after writes_many_files"]) == []


def test_a_flood_of_output_keeps_its_ends_and_counts_the_rest(faulty):
    head, mark, tail, _ = faulty["floods_output"].output.split("\n")
    assert (head, tail) == ("\ufffd" * 4000, "\0" * 3992 + "the end")
    assert mark == f"[... {40 * 2**20 + 8 - 8000:,} bytes cut ...]"


def test_a_crash_names_its_line(faulty):
    assert faulty["segfaults"].message.endswith(", in segfaults")
    assert "ctypes.string_at(0)" in faulty["segfaults"].traceback


def test_a_traceback_shows_only_the_heuristic(faulty):
    assert faulty["raises"].message.startswith("line ")
    assert 'return instance["vessels"]' in faulty["raises"].traceback
    assert "worker" not in faulty["raises"].traceback


@pytest.mark.parametrize("act", ["loops_in_python", "loops_in_numba", "ignores_signals"])
def test_an_endless_loop_is_ended_after_the_grace(endless, act):
    assert (endless[act].status, endless[act].score) == ("timeout", FAILED)
    assert 0.75 <= endless[act].seconds < 30
    assert endless[f"after {act}"].status == "ok"


def test_a_timeout_names_the_line_that_called_compiled_code(endless):
    outcome = endless["loops_in_numba"]
    assert outcome.message == "was still running at the deadline, at line 32, in loops_in_numba"
    assert "in solve\n" in outcome.traceback and "    _spin(1)\n" in outcome.traceback


def test_output_from_before_a_timeout_is_kept(endless):
    assert endless["loops_in_python"].output == "looping\n"


def test_a_submission_counts_after_an_overrun(endless):
    outcome = endless["submits_for_ever"]
    assert (outcome.status, outcome.overran) == ("ok", True)
    assert outcome.objective == true_cost(outcome, outcome.solution["order"])
    assert outcome.message == "" and "in submits_for_ever" in outcome.traceback
    assert outcome.curve[0][1] == true_cost(outcome)
    assert outcome.curve[-1][0] <= 0.75
    assert endless["after submits_for_ever"].status == "ok"


def test_a_fault_at_import_fails_every_instance_and_spares_the_next_heuristic(kind):
    jobs = [
        job("while True: pass", 2, load_limit=0.3),
        job("import ctypes; ctypes.string_at(0)", 2),
        job(IN_ORDER, 2),
    ]
    with sandboxes(kind) as opened:
        looping, crashing, healthy = (run_job(each, opened) for each in jobs)
    assert [(o.status, "loading" in o.message) for o in looping] == [("timeout", True)] * 2
    assert looping[0].message.endswith("allowed, at line 1, in <module>")
    assert [(o.status, "signal 11" in o.message) for o in crashing] == [("error", True)] * 2
    assert [o.objective for o in healthy] == [true_cost(o) for o in healthy]


def test_too_little_memory_for_the_toolkit_is_one_line_that_names_the_flag(kind):
    with sandboxes(kind, Limits(memory_mb=10)) as opened:
        runtime = opened.prepare(ProblemSpec("psp"), "basic")
        with pytest.raises(SandboxError, match=r"^.*--memory-mb may be too low.*$"):
            opened.open(runtime).__enter__()
