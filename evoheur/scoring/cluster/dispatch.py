"""Sends each job to a worker with a free core, and to another if that one is lost."""

import asyncio
import logging
import uuid
from collections.abc import Coroutine
from concurrent.futures import CancelledError
from typing import Any, TypeVar

from distributed import KilledWorker

from evoheur.errors import EvoheurError, SandboxError
from evoheur.scoring.cluster import worker
from evoheur.scoring.cluster.link import Link, seconds_of
from evoheur.scoring.cluster.roster import Member, Roster
from evoheur.scoring.cluster.waiting import cancel, until
from evoheur.scoring.job import Job
from evoheur.scoring.options import ScoringOptions
from evoheur.scoring.outcome import Outcome

log = logging.getLogger(__name__)

Value = TypeVar("Value")

_POLL_SECONDS = 0.5
_TRIES = 5


class Dispatcher:
    def __init__(self, options: ScoringOptions, *, bundled_only: bool) -> None:
        self._options, self._bundled_only = options, bundled_only
        self._link = Link(options.scheduler or "")
        self._roster = Roster(options.workers, seconds_of("worker-wait", "5m"))
        self._prefix = f"evoheur-{uuid.uuid4().hex}"
        self._checks: dict[str, asyncio.Task[None]] = {}
        self._tasks: set[asyncio.Task[Any]] = set()
        self._opened = False
        self._lost = asyncio.Event()
        self._reason = "the connection to the cluster broke"

    async def open(self) -> tuple[int, str]:
        """Wait for a worker. Returns how many jobs can run at once, and in which sandboxes."""
        await self._unless_lost(self._link.open())
        self._start(self._watch())
        await self._unless_lost(self._gather_workers())
        self._opened = True
        log.info(
            "The cluster has room for %d job(s); a machine's first may take minutes to compile",
            self._roster.capacity,
        )
        kinds = sorted({member.offer.sandbox for member in self._roster.members.values()})
        return max(1, self._roster.capacity), ", ".join(kinds)

    async def score(self, job: Job) -> list[Outcome]:
        return await self._unless_lost(self._score(job))

    async def close(self) -> None:
        await cancel(self._tasks)
        reachable = [] if self._lost.is_set() else list(self._roster.members)
        await self._link.close(self._prefix, reachable)
        await cancel(asyncio.all_tasks() - {asyncio.current_task()})

    async def _gather_workers(self) -> None:
        await self._take_roll()
        if not self._checks:
            log.info("Waiting for a worker to join the cluster")
        await asyncio.gather(*self._checks.values())
        async with self._roster.place():
            return

    async def _watch(self) -> None:
        try:
            while True:
                await asyncio.sleep(_POLL_SECONDS)
                await self._take_roll()
        except SandboxError as error:
            self._fail(error)

    def _fail(self, error: SandboxError) -> None:
        self._reason = str(error)
        self._lost.set()

    async def _take_roll(self) -> None:
        present = await self._link.threads()
        self._roster.keep_only(present)
        for address in self._checks.keys() - present.keys():
            self._checks.pop(address)
        for address in present.keys() - self._checks.keys():
            self._checks[address] = self._start(self._admit(address, present[address]))

    async def _admit(self, address: str, threads: int) -> None:
        """An unfit worker is an error at the start, but is not worth stopping the work for."""
        try:
            offer = await self._link.check(address, self._options.sandbox, self._bundled_only)
        except OSError:
            self._checks.pop(address, None)  # if it is still listed, it is asked again
        except SandboxError as error:
            if self._opened:
                log.warning("Not using %s", error)
            else:
                self._fail(error)
        else:
            if offer.sandbox == "process" and self._options.sandbox == "auto":
                log.warning("The worker at %s has no sandbox: using a plain process", address)
            self._roster.add(Member(address, threads, offer))

    async def _score(self, job: Job) -> list[Outcome]:
        for _ in range(_TRIES):
            async with self._roster.place() as member:
                outcomes = await until(member.gone, self._score_on(member, job))
            if outcomes is not None:
                return outcomes
            # Other workers, or the scheduler, may be gone too.
            await asyncio.sleep(2 * _POLL_SECONDS)
            await self._take_roll()
            log.warning("Lost the worker at %s, so its job will run again", member.address)
        raise SandboxError(f"{_TRIES} workers in a row were lost while they ran one job")

    async def _score_on(self, member: Member, job: Job) -> list[Outcome] | None:
        client = self._link.client
        if client.status != "running":
            return None
        future = client.submit(
            worker.score,
            *(job, member.offer.sandbox, self._options.limits),
            worker.code_digest(job.problem),
            key=f"{self._prefix}-{uuid.uuid4().hex}",
            workers=[member.address],
        )
        try:
            return await future
        except (KilledWorker, CancelledError, ConnectionError):
            return None
        except EvoheurError as error:
            raise type(error)(f"the worker at {member.address}: {error}") from None
        except OSError as error:
            await self._take_roll()  # the worker is not to blame for a lost scheduler
            raise SandboxError(f"the worker at {member.address}: {error}") from None
        finally:
            future.release()

    async def _unless_lost(self, work: Coroutine[Any, Any, Value]) -> Value:
        task = self._start(work)
        await until(self._lost, task)
        if not task.done() or task.cancelled() or (self._lost.is_set() and not self._opened):
            raise SandboxError(self._reason)
        return task.result()

    def _start(self, work: Coroutine[Any, Any, Value]) -> asyncio.Task[Value]:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return task
