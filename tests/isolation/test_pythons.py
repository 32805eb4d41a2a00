"""What differs between builds and versions of Python, and between processors."""

import os
import runpy
import shutil
import subprocess
from pathlib import Path

import pytest
from llvmlite import binding

from benchmarks.rig.places import ROOT
from evoheur.isolation import interpreter
from evoheur.isolation.shared_libraries import shared_libraries
from tests.isolation.support import IN_ORDER, best_kind, printed, run

GUEST = "/opt/python/bin/python"
POOLS = """
import json, multiprocessing
from concurrent.futures import ProcessPoolExecutor

def square(number):
    return number * number

def solve(instance):
    pools = [multiprocessing.Pool(1), ProcessPoolExecutor(1)]
    pools += [multiprocessing.get_context(way).Pool(1) for way in ("spawn", "forkserver")]
    multiprocessing.set_start_method("spawn", force=True)
    print(json.dumps([list(pool.map(square, [3])) for pool in [*pools, multiprocessing.Pool(1)]]))
    return {"order": list(range(len(instance["jobs"])))}
"""
ALGEBRA = """
import numba, numpy as np

@numba.njit
def algebra(a):  # this needs scipy
    return np.dot(a, a) + np.linalg.det(a.reshape(1, 1))

print(algebra(np.array([3.0])))
"""


@pytest.mark.slow
def test_a_pool_works_whichever_way_it_is_asked_to_start(kind):
    assert printed(run(kind, POOLS)[0]) == [[9]] * 5


@pytest.mark.slow
def test_numba_has_linear_algebra_but_the_heuristic_has_no_scipy():
    solver = "try: __import__('scip' + 'y.optimize')\nexcept ImportError: pass\nelse: 1 / 0\n"
    [outcome] = run(best_kind(), ALGEBRA + solver + IN_ORDER)
    assert printed(outcome) == pytest.approx(12)


@pytest.mark.slow
def test_a_file_that_looks_for_scipy_finds_none_and_is_told_what_numba_needs():
    optional = "try: import scipy\nexcept ImportError: print('absent')\n"
    [outcome] = run(best_kind(), optional + ALGEBRA + IN_ORDER)
    assert outcome.output == "absent\n" and "--grant scipy" in outcome.message


def test_a_memory_file_needs_no_memfd_create_from_python(monkeypatch):
    monkeypatch.delattr(os, "memfd_create", raising=False)
    with runpy.run_path(ROOT / "sandbox/worker/memory_file.py")["memory_file"]() as file:
        assert "memfd:" in str(Path(f"/proc/self/fd/{file.fileno()}").readlink())


@pytest.mark.parametrize("fact", ["get_host_cpu_name", "get_host_cpu_features"])
def test_kernels_are_kept_apart_by_what_llvm_says_of_the_processor(monkeypatch, fact):
    here = interpreter.host_platform()
    other = "neoverse-v2" if fact.endswith("name") else binding.FeatureMap(sve=True)
    monkeypatch.setattr(binding, fact, lambda: other)
    assert interpreter.host_platform.__wrapped__() != here


@pytest.fixture
def build(tmp_path):
    """A program in `bin` that needs a library in `lib`, under the name that is given."""
    if not shutil.which("gcc"):
        pytest.skip("gcc is not installed")

    def program(name):
        library, python = tmp_path / "lib/libpython.so.1", tmp_path / "bin/python"
        for file, options in (
            (library, ["-shared", f"-Wl,-soname,{name}"]),
            (python, ["-xnone", "-Wl,--no-as-needed,-rpath,$ORIGIN/../lib", library]),
        ):
            file.parent.mkdir()
            command = ["gcc", "-xc", "-", "-o", file, *options]
            subprocess.run(command, input=b"int main() {}", check=True)
        return python.resolve(), library.resolve()

    return program


def test_a_libpython_linked_through_origin_goes_beside_the_sandboxs_python(build):
    python, library = build("$ORIGIN/../lib/libpython.so.1")
    found = shared_libraries(python, GUEST, [])
    assert [guest for guest, host in found.items() if host == library] == [
        "/opt/python/lib/libpython.so.1"
    ]


def test_a_conda_library_comes_under_each_of_its_names(build, tmp_path):
    python, library = build("libpython.so.1")
    (tmp_path / "conda-meta").mkdir()
    library.with_name("libalias.so.3").symlink_to(library)
    assert shared_libraries(python, GUEST, [])["/opt/lib/libalias.so.3"] == library
