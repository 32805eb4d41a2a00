"""A real scheduler and real worker processes, on loopback."""

import asyncio
import contextlib
import importlib.util
import json
import signal
import socket
import sys
import threading
import time
from dataclasses import replace

import psutil
import pytest

import evoheur
from benchmarks.rig.places import EXAMPLE
from benchmarks.rig.processes import started, wait_until
from benchmarks.rig.replies import reply
from evoheur.problems.instances import suite
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.executors import open_executor
from evoheur.scoring.options import ScoringOptions
from evoheur.scoring.runner import SandboxLost
from evoheur.scoring.yardsticks import make_cases
from evoheur.store.run import Run
from tests.experiments.plans import small
from tests.scoring.clusters import CORES, Cluster
from tests.support import run_cli

dask = pytest.importorskip("dask")
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="workers are pinned to cores")

SPEC = ProblemSpec("on/no/disk/tardiness.py", EXAMPLE.read_text())
BRIEF = ["--reruns", 1, "--finalists", 1]
HEURISTIC = """
import os, random, time

def solve(instance, tools, time_limit_s):
    {first}
    order = list(range(len(instance["jobs"])))
    random.shuffle(order)
    return {{"order": order}}
"""


@pytest.fixture(scope="module")
def shared_cluster(tmp_path_factory):
    with contextlib.closing(Cluster(tmp_path_factory.mktemp("cluster"))) as running:
        yield running


@pytest.fixture
def cluster(shared_cluster):
    shared_cluster.workers(2)
    return shared_cluster


def job(first="pass", cases=1):
    instances = suite(SPEC.load(), "train")[:cases]
    source = HEURISTIC.format(first=first)
    return ScoringOptions(time_limit=600).job(SPEC, source, make_cases(SPEC, instances))


def stalling(marker):
    """Code that notes its process in `marker` and sleeps, unless the marker is there already."""
    path = repr(str(marker))
    return f"os.path.lexists({path}) or (os.symlink(str(os.getpid()), {path}), time.sleep(500))"


def stalled(marker):
    wait_until(marker.is_symlink)
    return psutil.Process(int(marker.readlink().name))


def ended(process):
    with contextlib.suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def untimed(outcomes):
    return [replace(outcome, seconds=0, load_seconds=0, curve=()) for outcome in outcomes]


@pytest.mark.slow
def test_a_killed_workers_job_runs_again_and_matches_a_local_run(cluster, tmp_path):
    workers = cluster.workers(2)
    interrupted = job(f"len(instance['jobs']) < 25 or {stalling(tmp_path / 'pid')}", cases=3)
    jobs = [interrupted, replace(job(cases=3), seed=1), replace(job(cases=3), seed=2)]
    with cluster.executor() as executor:
        futures = [executor.submit(each) for each in jobs]
        heuristic = stalled(tmp_path / "pid")
        ancestors = {parent.pid for parent in heuristic.parents()}
        [victim] = [worker for worker in workers if worker.pid in ancestors]
        victim.kill()
        victim.wait()
        remote = [untimed(future.result(120)) for future in futures]
    wait_until(lambda: ended(heuristic))
    with open_executor(ScoringOptions(sandbox="process"), bundled_only=False) as executor:
        assert remote == [untimed(executor.submit(each).result()) for each in jobs]
    assert [outcome.status for outcomes in remote for outcome in outcomes] == ["ok"] * 9


@pytest.mark.slow
def test_a_worker_keeps_compiled_code_for_a_revision(cluster):
    compiling = "import numba\nf = numba.njit(lambda: 7)\nprint(f(), len(f.stats.cache_misses))\n"
    parent = replace(job(), source=job().source + compiling)
    child = replace(parent, source=f"# Revised.\n{parent.source}", ancestors=(parent.source,))
    with cluster.executor() as executor:
        printed = [executor.submit(each).result(120)[0].warmup_output for each in (parent, child)]
    assert printed == ["7 1\n", "7 0\n"]


def most_at_once(futures):
    spans = [[*map(float, future.result(120)[0].output.split())] for future in futures]
    return max(sum(start <= moment < end for start, end in spans) for moment, _ in spans)


@pytest.mark.slow
def test_two_clients_and_two_workers_share_one_machines_cores(cluster):
    timed = job("print(time.time()); time.sleep(0.5); print(time.time())")
    with cluster.executor(workers=100) as first, cluster.executor() as second:
        assert first.workers == second.workers == len(CORES)
        futures = [executor.submit(timed) for executor in (first, second) for _ in CORES]
        assert most_at_once(futures) <= len(CORES)


@pytest.mark.slow
def test_workers_caps_the_jobs_and_close_leaves_nothing(cluster, tmp_path):
    with cluster.executor(workers=1) as executor:
        assert (executor.workers, executor.sandbox) == (1, "process")
        futures = [executor.submit(job(stalling(tmp_path / name))) for name in "ab"]
        heuristic = stalled(tmp_path / "a")
        time.sleep(0.5)
    assert ended(heuristic)
    assert not (tmp_path / "b").is_symlink()
    assert all(future.cancelled() for future in futures)


@pytest.mark.slow
def test_a_killed_client_leaves_nothing(cluster, tmp_path):
    (tmp_path / "slow.py").write_text(job(stalling(tmp_path / "pid")).source)
    flags = ["--problem", EXAMPLE, "--scheduler", cluster.address, "--sandbox", "process"]
    with started("score", tmp_path / "slow.py", *flags, "--time-limit", 600, "--workers", 1):
        heuristic = stalled(tmp_path / "pid")
    wait_until(lambda: ended(heuristic), 30)


@pytest.mark.slow
def test_a_sandbox_that_keeps_breaking_is_still_sandbox_lost(cluster, tmp_path):
    workers, marker = {worker.pid for worker in cluster.workers(2)}, tmp_path / "pid"
    with cluster.executor() as executor:
        future = executor.submit(job(stalling(marker)))
        for _ in range(3):
            family = [stalled(marker), *stalled(marker).parents()]
            top = next(i for i, process in enumerate(family) if process.pid in workers)
            marker.unlink()
            for process in reversed(family[:top]):
                with contextlib.suppress(psutil.NoSuchProcess):
                    process.kill()
        with pytest.raises(SandboxLost, match="the worker at"):
            future.result(120)


@pytest.mark.slow
def test_every_command_scores_on_the_cluster(cluster, tmp_path):
    def jobs_run():
        return sum(
            cluster.client.run(lambda dask_worker: dask_worker.state.executed_count).values()
        )

    def on_cluster(*arguments):
        before = jobs_run()
        done = run_cli(*arguments, "--scheduler", cluster.address, "--workers", 1)
        assert done.returncode == 0, done.stderr
        assert "never retrieved" not in done.stderr
        assert jobs_run() > before
        return done.stdout

    run, plain = tmp_path / "run", ["--problem", EXAMPLE, "--sandbox", "process"]
    on_cluster("evolve", *plain, *BRIEF, "--candidates", 1, "--out", run)
    on_cluster("resume", run, "--candidates", 2)
    assert len(evoheur.best(run)) == 3
    scored = on_cluster("score", "baseline:greedy", "--problem", EXAMPLE, "--json")
    compared = on_cluster("compare", "baseline:greedy", run, *plain, "--json")
    alone, among = ([r["objective"] for r in json.loads(t)["results"]] for t in (scored, compared))
    assert among[:2] == alone


@pytest.mark.parametrize(
    ("theirs", "message"), [("0.0.1", "it has evoheur 0.0.1"), (None, "evoheur is not installed")]
)
@pytest.mark.slow
def test_a_worker_without_this_version_is_named(cluster, theirs, message):
    def pretend():
        from importlib import metadata
        from types import SimpleNamespace

        def distribution(name):
            if theirs is None:
                raise metadata.PackageNotFoundError(name)
            return SimpleNamespace(version=theirs)

        metadata.distribution = distribution

    def restore():
        from importlib import metadata

        metadata.distribution = metadata.Distribution.from_name

    worker = min(cluster.client.nthreads())
    cluster.client.run(pretend, workers=[worker])
    try:
        with pytest.raises(evoheur.SandboxError, match=f"{worker}: {message}"), cluster.executor():
            pass
    finally:
        cluster.client.run(restore, workers=[worker])


@pytest.mark.slow
def test_a_worker_with_other_code_is_refused(cluster, monkeypatch):
    monkeypatch.setattr("evoheur.scoring.cluster.worker.code_digest", lambda problem: "other")
    with cluster.executor() as executor, pytest.raises(evoheur.SandboxError, match="other code"):
        executor.submit(job()).result(120)


@pytest.mark.parametrize(
    ("file", "counts"),
    [
        ("scoring/cluster/worker.py", True),
        ("programs/imports.py", True),
        ("problems/psp/guest/tools.py", True),
        ("problems/psp/solvers/exact.py", True),
        ("problems/quay/guest/tools.py", False),
        ("reporting/page.py", False),
    ],
)
def test_the_digest_covers_the_code_that_makes_a_score(tmp_path, monkeypatch, file, counts):
    monkeypatch.setattr("evoheur.scoring.cluster.worker._PACKAGE", tmp_path)
    from evoheur.scoring.cluster.worker import code_digest

    before = code_digest.__wrapped__(ProblemSpec("psp"))
    (tmp_path / file).parent.mkdir(parents=True)
    (tmp_path / file).write_text("CHANGED = True")
    assert (code_digest.__wrapped__(ProblemSpec("psp")) != before) == counts


@pytest.mark.slow
def test_a_frozen_scheduler_is_an_error_and_not_a_hang(cluster, tmp_path):
    with dask.config.set({"evoheur.scheduler-wait": "3s"}), cluster.executor() as executor:
        cluster.scheduler.send_signal(signal.SIGSTOP)
        try:
            with pytest.raises(evoheur.SandboxError, match="lost the Dask scheduler"):
                executor.submit(job()).result(120)
        finally:
            cluster.scheduler.send_signal(signal.SIGCONT)


@pytest.mark.slow
def test_closing_ends_even_if_the_scheduler_answers_at_that_moment(cluster, monkeypatch):
    monkeypatch.setattr("evoheur.scoring.cluster.dispatch._POLL_SECONDS", 0)
    for _ in range(10):
        with cluster.executor() as executor:
            assert executor.workers == len(CORES)
    assert "cluster" not in [thread.name for thread in threading.enumerate()]


@pytest.mark.slow
def test_an_experiments_runs_are_spread_over_the_cluster(cluster, tmp_path):
    """Each heuristic waits for the other run's, so both must be scored at once."""
    note = f"open({str(tmp_path)!r} + '/pid%d' % os.getpid(), 'w')"
    both = f"len([n for n in os.listdir({str(tmp_path)!r}) if n[:3] == 'pid']) >= {len(CORES)}"
    source = job(f"{note}\n    while not {both}: time.sleep(0.01)").source
    plan = small() | {"candidates": 1, "workers": None, "time_limit": 60}
    found = evoheur.experiment(
        plan, out=tmp_path / "out", proposer=lambda _: reply(source), scheduler=cluster.address
    )
    assert [run.feasible_drafts for run in found.runs] == [1, 1]
    with Run.open(tmp_path / "out" / "default" / "2") as run:
        assert run.settings.scoring.scheduler == cluster.address


@pytest.mark.slow
def test_no_workers_and_then_a_lost_scheduler_pause_the_run(tmp_path, monkeypatch):
    start = tmp_path / "start.py"
    with contextlib.closing(Cluster(tmp_path)) as cluster:
        with (
            dask.config.set({"evoheur.worker-wait": "0.2s"}),
            pytest.raises(evoheur.SandboxError, match="no usable worker"),
            cluster.executor(),
        ):
            pass
        cluster.workers(1)
        cluster.client.close()
        marker = tmp_path / "pid"
        kill = f"os.path.lexists({str(marker)!r}) or os.kill({cluster.scheduler.pid}, 9)"
        start.write_text(job(f"{kill}; {stalling(marker)}").source)
        flags = ["--problem", EXAMPLE, "--start", start, "--sandbox", "process", "--candidates", 1]
        # The watch can be held up for long, redialling a scheduler that has only just died.
        monkeypatch.setattr(
            "evoheur.scoring.cluster.dispatch.Dispatcher._watch", lambda _: asyncio.sleep(600)
        )
        with cluster.executor() as unwatched:
            flags += ["--out", tmp_path / "run", "--scheduler", cluster.address]
            paused = run_cli("evolve", *flags, *BRIEF)
            with pytest.raises(evoheur.SandboxError, match="lost the Dask scheduler"):
                unwatched.submit(job()).result(120)
        assert "lost the Dask scheduler" in paused.stderr, paused.stderr
        assert "The run is paused" in paused.stderr
        assert "Traceback" not in paused.stderr
        with contextlib.suppress(psutil.NoSuchProcess):
            heuristic = stalled(marker)
            wait_until(lambda: ended(heuristic), 60)
    evoheur.resume(tmp_path / "run", scheduler="")
    assert {c.status for c in evoheur.best(tmp_path / "run") if c.operator == "start"} == {"ok"}


def test_an_unreachable_scheduler_is_named():
    with socket.socket() as ours, dask.config.set({"evoheur.scheduler-wait": "0.3s"}):
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with pytest.raises(evoheur.SandboxError, match=f"cannot reach .* at {address}"):
            evoheur.score("baseline:greedy", problem=EXAMPLE, scheduler=address)


@pytest.mark.parametrize("address", ["nonsense", "ftp://127.0.0.1:1", "tcp://127.0.0.1:port"])
def test_a_malformed_address_is_refused(address):
    with pytest.raises(evoheur.InputError, match="expected tcp://HOST:PORT"):
        evoheur.score("baseline:greedy", problem=EXAMPLE, scheduler=address)


def test_a_missing_extra_is_named(monkeypatch):
    find = importlib.util.find_spec
    monkeypatch.setattr(
        importlib.util, "find_spec", lambda name: None if name == "distributed" else find(name)
    )
    with pytest.raises(evoheur.InputError, match="`cluster` extra"):
        evoheur.score("baseline:greedy", problem=EXAMPLE, scheduler="tcp://127.0.0.1:1")
