"""What runs on a cluster's workers. Only compiled code is kept there between jobs."""

import asyncio
import contextlib
import functools
import hashlib
import os
import socket
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from distributed import get_worker
from filelock import FileLock, Timeout

from evoheur.errors import SandboxError
from evoheur.isolation.choice import choose_launcher
from evoheur.isolation.launcher import Limits
from evoheur.isolation.sandboxes import Sandboxes
from evoheur.isolation.session import Abandoned
from evoheur.problems.registry import ProblemSpec, bundled_problems
from evoheur.resources import bundled
from evoheur.scoring.cores import cores
from evoheur.scoring.job import Job
from evoheur.scoring.outcome import Outcome
from evoheur.scoring.runner import run_job

_POLL_SECONDS = 0.1
_PACKAGE = Path(__file__).parents[2]
_SCORING_FOLDERS = ("scoring", "isolation", "problems", "programs", "files")
_running: set[str] = set()


@dataclass(frozen=True)
class Offer:
    """What a worker has to score with."""

    machine: str
    cores: frozenset[int]
    sandbox: str


async def offer(sandbox: str, bundled_only: bool) -> Offer:
    def try_sandbox() -> str:
        with contextlib.closing(choose_launcher(sandbox, bundled_only=bundled_only)) as launcher:
            return launcher.name

    return Offer(socket.gethostname(), frozenset(cores()), await asyncio.to_thread(try_sandbox))


def score(job: Job, sandbox: str, limits: Limits, digest: str) -> list[Outcome] | None:
    """None if the job was dropped: its client went away, or this worker is closing."""
    if digest != code_digest(job.problem):
        raise SandboxError(
            "its evoheur has this version's number but other code: "
            "install the same everywhere, and restart the workers"
        )
    worker = get_worker()
    key = worker.get_current_task()

    def wanted() -> bool:
        # Dask cannot interrupt a thread. It only notes that nobody awaits the task any more.
        task = worker.state.tasks.get(key)
        return task is not None and task.state == "executing" and worker.status.name == "running"

    _running.add(key)
    try:
        with _one_core(wanted):
            sandboxes = Sandboxes(choose_launcher(sandbox, bundled_only=False), limits)
            with contextlib.closing(sandboxes), _abandoning(sandboxes, wanted):
                return run_job(job, sandboxes)
    except Abandoned:
        return None
    finally:
        _running.discard(key)


async def until_stopped(prefix: str) -> None:
    """Returns once no job whose key has this prefix holds a sandbox here."""
    while any(key.startswith(prefix) for key in _running.copy()):
        await asyncio.sleep(_POLL_SECONDS)


@functools.cache
def code_digest(problem: ProblemSpec) -> str:
    """Of the code that makes a score, since two checkouts can share a version number."""
    folders = [*(_PACKAGE / name for name in _SCORING_FOLDERS), bundled("sandbox")]
    other_names = set(bundled_problems()) - {problem.name.lower()}
    other_problems = {_PACKAGE / "problems" / name for name in other_names}
    files = [file for folder in folders for file in sorted(folder.rglob("*.py"))]
    texts = (file.read_text("utf-8") for file in files if other_problems.isdisjoint(file.parents))
    return hashlib.sha256("".join(texts).encode()).hexdigest()


@contextlib.contextmanager
def _one_core(wanted: Callable[[], bool]) -> Iterator[None]:
    """Every worker process on a machine locks the same files, and death releases a lock."""
    # Not TMPDIR or the cache: the first may differ by process, and the second may be shared.
    stem = f"/tmp/evoheur-cores-{os.getuid()}/{socket.gethostname()}"
    locks = [FileLock(f"{stem}-{core}.lock") for core in cores()]
    while not (held := next(filter(_acquire, locks), None)):
        if not wanted():
            raise Abandoned
        time.sleep(_POLL_SECONDS)
    try:
        yield
    finally:
        held.release()


def _acquire(lock: FileLock) -> bool:
    try:
        lock.acquire(blocking=False)
    except Timeout:
        return False
    except OSError as error:
        raise SandboxError(f"cannot lock {lock.lock_file}: {error.strerror}") from None
    return True


@contextlib.contextmanager
def _abandoning(sandboxes: Sandboxes, wanted: Callable[[], bool]) -> Iterator[None]:
    over = threading.Event()

    def watch() -> None:
        while wanted() and not over.wait(_POLL_SECONDS):
            continue
        sandboxes.abandon()

    threading.Thread(target=watch, name="evoheur-watch", daemon=True).start()
    try:
        yield
    finally:
        over.set()
