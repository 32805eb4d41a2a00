"""Where jobs run: on this machine's cores, or on a cluster."""

import contextlib
import logging
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Protocol

from evoheur.isolation.choice import choose_launcher
from evoheur.isolation.sandboxes import Sandboxes
from evoheur.scoring.cores import cores
from evoheur.scoring.job import Job
from evoheur.scoring.options import ScoringOptions
from evoheur.scoring.outcome import Outcome
from evoheur.scoring.runner import run_job

log = logging.getLogger(__name__)


class Executor(Protocol):
    workers: int

    @property
    def sandbox(self) -> str:
        """Asking may start one, to see which kind works. Raises SandboxError if none does."""

    def submit(self, job: Job) -> Future[list[Outcome]]:
        """The future raises SandboxError if no sandbox could run the job."""

    def close(self) -> None:
        """Drop unfinished jobs, and leave nothing running."""


class LocalExecutor:
    """By default one core stays free, for the host to keep time and check answers."""

    def __init__(self, options: ScoringOptions, *, bundled_only: bool) -> None:
        available = len(cores())
        self.workers = options.workers or max(1, available - 1)
        if self.workers > available:
            log.warning("Using %d workers, not %d: one for each core", available, self.workers)
            self.workers = available
        launcher = choose_launcher(options.sandbox, bundled_only=bundled_only)
        self._sandboxes = Sandboxes(launcher, options.limits)
        self._threads = ThreadPoolExecutor(self.workers, "scoring")

    @property
    def sandbox(self) -> str:
        return self._sandboxes.name

    def submit(self, job: Job) -> Future[list[Outcome]]:
        return self._threads.submit(run_job, job, self._sandboxes)

    def close(self) -> None:
        self._sandboxes.abandon()
        self._threads.shutdown(cancel_futures=True)
        self._sandboxes.close()


@contextlib.contextmanager
def open_executor(options: ScoringOptions, *, bundled_only: bool) -> Iterator[Executor]:
    executor: Executor
    if options.scheduler:
        from evoheur.scoring.cluster.executor import ClusterExecutor

        executor = ClusterExecutor(options, bundled_only=bundled_only)
    else:
        executor = LocalExecutor(options, bundled_only=bundled_only)
    with contextlib.closing(executor):
        yield executor
