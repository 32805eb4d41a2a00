"""Who is handed whose compiled code, and what becomes of code that is of no use."""

import os
import pickle
import struct
import zlib

import pytest

from evoheur.isolation.code_cache import MAX_HANDED_BYTES, CodeCache
from evoheur.isolation.grants import grant
from evoheur.isolation.interpreter import host_platform
from evoheur.isolation.runtime import stage
from evoheur.isolation.session import MAX_COMPILED_BYTES, Exchange
from evoheur.scoring.runner import run_job
from tests.isolation.support import IN_ORDER, SPEC, job, printed, sandboxes

COUNTING = f"""
from numba import njit
f = njit(lambda: 7)
print([f(), len(f.stats.cache_misses)])
{IN_ORDER}"""


@pytest.fixture
def runtime():
    return stage(grant(SPEC, "fast"), host_platform())


@pytest.fixture
def cache(tmp_path):
    return CodeCache(tmp_path)


@pytest.fixture
def compile_in(cache, runtime):
    """Each load leaves its own source as its blob. Returns the blobs that it was handed."""

    def load(source, *ancestors):
        handed = cache.find(runtime, source, ancestors)
        cache.keep(runtime, source, handed, source.encode())
        return [blob.content.decode() for blob in handed]

    return load


def outcome_of(cache, source, **changes):
    with sandboxes("process", code=cache) as opened:
        return run_job(job(source, **changes), opened)[0]


def test_code_goes_to_its_source_and_its_descendants_alone(compile_in):
    assert compile_in("parent") == []
    assert compile_in("stranger") == []
    assert compile_in("child", "parent") == ["parent"]
    assert compile_in("sibling", "parent") == ["parent"]
    assert compile_in("grandchild", "child", "parent") == ["child", "parent"]
    assert compile_in("parent") == ["parent"]


def test_what_was_compiled_beside_inherited_code_stays_in_that_line(compile_in):
    compile_in("parent")
    compile_in("child", "parent")
    assert compile_in("grandchild", "child", "another parent") == []
    assert compile_in("child") == []
    assert compile_in("child") == ["child"]


def test_code_is_not_shared_between_grants(cache, runtime):
    cache.keep(runtime, "source", [], b"code")
    assert cache.find(stage(grant(SPEC, "none"), host_platform()), "source", ()) == []


@pytest.mark.parametrize("size", [0, 40, 99, MAX_HANDED_BYTES + 1])
def test_a_file_that_was_cut_or_has_grown_is_passed_over(cache, runtime, tmp_path, size):
    cache.keep(runtime, "source", [], b"code")
    os.truncate(next(tmp_path.iterdir()), size)
    assert cache.find(runtime, "source", ()) == []


def test_the_least_recently_used_code_makes_room(runtime, tmp_path):
    cache = CodeCache(tmp_path, most_bytes=2500)
    for source in ("used", "unused"):
        cache.keep(runtime, source, [], bytes(1000))
    for file in tmp_path.iterdir():
        os.utime(file, (0, 0))
    cache.find(runtime, "used", ())
    cache.keep(runtime, "new", [], bytes(1000))
    assert [len(cache.find(runtime, name, ())) for name in ("used", "unused", "new")] == [1, 0, 1]


def test_one_load_cannot_leave_more_than_the_cap():
    exchange = Exchange()
    for _ in range(3):
        exchange.add_compiled(bytes(MAX_COMPILED_BYTES // 2))
    assert len(exchange.compiled) == MAX_COMPILED_BYTES


def test_a_heuristic_with_no_numba_leaves_nothing(cache, tmp_path):
    assert outcome_of(cache, IN_ORDER).status == "ok"
    assert not list(tmp_path.iterdir())


def test_code_that_is_sent_after_an_instance_is_refused(cache, tmp_path):
    source = """
import sys
def solve(instance, tools):
    worker = sys.modules["worker.heuristic"]
    frame = worker.frame
    worker.frame = lambda kind, payload: frame(worker.Kind.COMPILED, payload)
    tools["submit"](instance)
"""
    assert outcome_of(cache, source).status == "malformed"
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_a_job_with_no_ancestors_compiles_for_itself(cache):
    child = f"{COUNTING}# revised\n"
    assert printed(outcome_of(cache, COUNTING)) == [7, 1]
    assert printed(outcome_of(cache, child, ancestors=(COUNTING,))) == [7, 0]
    assert printed(outcome_of(cache, child)) == [7, 1]


def test_an_unwritable_cache_is_only_empty(runtime, tmp_path):
    (tmp_path / "file").touch()
    cache = CodeCache(tmp_path / "file")
    cache.keep(runtime, "source", [], b"code")
    assert cache.find(runtime, "source", ()) == []


class Exiting:
    def __reduce__(self):
        return os._exit, (1,)


@pytest.mark.slow
def test_unusable_code_is_not_the_heuristics_fault(cache, runtime):
    outcome_of(cache, COUNTING)
    key = cache.find(runtime, COUNTING, ())[0].content[:32]
    for body in (b"not a unit", zlib.compress(pickle.dumps(Exiting()))):
        cache.discard(cache.find(runtime, COUNTING, ()))
        cache.keep(runtime, COUNTING, [], key + struct.pack(">I", len(body)) + body)
        assert printed(outcome_of(cache, COUNTING)) == [7, 1]
    assert printed(outcome_of(cache, COUNTING)) == [7, 0]
