"""Reused code is never stale, and behaves as freshly compiled code does."""

import json
from pathlib import Path

import pytest

from evoheur.isolation.code_cache import CodeCache
from evoheur.scoring.runner import run_job
from tests.isolation.support import HEURISTICS, IN_ORDER, best_kind, job, printed, sandboxes

pytestmark = pytest.mark.slow

SOURCE = (HEURISTICS / "compiled.py").read_text()
NEVER_KEPT = {"ping", "pong", "apply", "large", "instance_of_class", "extended"}
PREAMBLE = "import json, os, random\nimport numpy as np\nfrom numba import njit\n"


def load(folder: Path, source, **changes):
    with sandboxes(best_kind(), code=CodeCache(folder)) as opened:
        return run_job(job(source, **changes), opened)[0]


def value_of(folder, body, *ancestors, **changes):
    source, *older = (PREAMBLE + each + IN_ORDER for each in (body, *ancestors))
    return printed(load(folder, source, ancestors=tuple(older), **changes))


def warmed(outcome):
    assert outcome.warmup_output, outcome.traceback or outcome.message
    return json.loads(outcome.warmup_output.splitlines()[-1])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("compiled")


@pytest.fixture(scope="module")
def first(folder):
    return load(folder, SOURCE)


@pytest.fixture(scope="module")
def moved(folder, first):
    source = "# A new line.\n\n" + SOURCE.replace("(x):\n", '(x):\n    """New."""\n    # New.\n')
    return source, load(folder, source, ancestors=(SOURCE,))


def test_a_revision_that_only_moves_code_compiles_only_what_is_never_kept(first, moved):
    before, after = warmed(first), warmed(moved[1])
    assert before["values"] == after["values"] == [1000] * 20
    assert set(after["compiled"]) == NEVER_KEPT < set(before["compiled"])


def test_solve_finds_the_callees_that_compiling_would_have_left(first, moved):
    assert first.solve_output == moved[1].solve_output == "1\n"


def test_an_exception_in_reused_code_names_the_line_that_it_has_now(moved):
    source, outcome = moved
    line = 1 + source.splitlines().index('        raise ValueError("negative")')
    assert outcome.message == f"line {line}: ValueError: negative"


def test_a_changed_constant_or_callee_is_never_stale(folder, first):
    after = warmed(load(folder, SOURCE.replace("1000", "2001"), ancestors=(SOURCE,)))
    assert after["values"] == [2001] * 20
    assert {"checked", "checking"}.isdisjoint(after["compiled"])


def test_a_files_own_types_and_intrinsics_are_reused_and_never_stale(tmp_path):
    source = (HEURISTICS / "own_types.py").read_text()
    assert warmed(load(tmp_path, source))[0] == [1, 2, 1]
    every = ["boxing", "own_type", "own_model", "first", "pointing"]
    for old, new, expected in [
        ("N = 1", "# Moved.\nN = 3", [[3, 2, 1], every[:2]]),
        ("numba.int8", "numba.int16", [[1, 2, 257], every[3:]]),
        ("offset = 2", "offset = 4", [[1, 4, 1], every]),
    ]:
        assert warmed(load(tmp_path, source.replace(old, new), ancestors=(source,))) == expected


def test_a_clock_in_object_mode_is_reused_and_a_block_that_reads_a_global_is_not(tmp_path):
    body = """
import time
from numba import objmode
SHIFT = 0
@njit
def now():
    with objmode(t="float64"):
        t = time.time()
    return t
@njit
def shift():
    with objmode(s="int64"):
        s = SHIFT
    return s
later = njit(lambda: now())
shift()
SHIFT = {}
print([round((later() - time.time()) / 100), shift(), len(later.stats.cache_misses)])
"""
    assert value_of(tmp_path, body.format(1)) == [0, 1, 1]
    assert value_of(tmp_path, "# Moved." + body.format(2), body.format(1)) == [0, 2, 0]


def test_a_value_drawn_from_the_seed_is_never_stale(tmp_path):
    body = "X = random.random()\nprint(json.dumps([X, njit(lambda: X)()]))\n"
    (one, one_compiled), (two, two_compiled) = (value_of(tmp_path, body, seed=s) for s in (1, 2))
    assert one == one_compiled != two == two_compiled


def test_a_callee_keeps_the_values_and_options_that_it_was_first_compiled_with(tmp_path):
    body = """
X = {}
lazy = njit(lambda: X)
eager = njit("int64()")(lambda: X)
divide = njit(lambda x: 1 / x)
lazy()
{}
X = 2
try:
    ratio = njit(lambda x: divide(x))(0)
except ZeroDivisionError:
    ratio = None
print(json.dumps([njit(lambda: lazy())(), njit(lambda: eager())(), ratio]))
"""
    parent = body.format(1, "njit(error_model='numpy')(lambda x: divide(x))(1)")
    assert value_of(tmp_path, parent) == [1, 1, float("inf")]
    assert value_of(tmp_path, body.format(2, ""), parent) == [2, 2, None]


def test_code_from_two_processes_does_not_share_symbols(tmp_path):
    """Each parent's first function has the same name, types and serial number."""
    make = "make = lambda x: njit(lambda: x)\nf, g = make(1.0), make(2.0)\n"
    mother, father = f"{make}print(f())\n", f"{make}print(g())\n"
    assert [value_of(tmp_path, parent) for parent in (mother, father)] == [1, 2]
    misses = "len(f.stats.cache_misses + g.stats.cache_misses)"
    child = f"{make}print([njit(lambda: 10 * f() + g())(), {misses}])\n"
    assert value_of(tmp_path, child, mother, father) == [12, 0]


def test_a_repair_reuses_what_compiled_before_the_error(tmp_path):
    body = "good = njit(lambda x: x + 1)\nnjit(lambda x: good(x){})(1)\n"
    broken = load(tmp_path, PREAMBLE + body.format(".oops") + IN_ORDER)
    assert "TypingError" in broken.message
    repair = body.format("") + "print(len(good.stats.cache_misses))\n"
    assert value_of(tmp_path, repair, body.format(".oops")) == 0


def test_a_file_that_extends_numba_is_always_compiled(tmp_path):
    body = "from numba.extending import overload\nprint(njit(lambda: 1)())\n"
    assert value_of(tmp_path, body) == 1
    assert not list(tmp_path.iterdir())
