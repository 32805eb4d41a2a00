"""Which of a cluster's workers can score, and which of them has a core free."""

import asyncio
import contextlib
import time
from collections.abc import AsyncIterator, Collection
from dataclasses import dataclass, field

from evoheur.errors import SandboxError
from evoheur.scoring.cluster.worker import Offer


@dataclass
class Member:
    address: str
    threads: int
    offer: Offer
    jobs: int = 0
    gone: asyncio.Event = field(default_factory=asyncio.Event)

    @property
    def slots(self) -> int:
        return min(self.threads, len(self.offer.cores))


class Roster:
    """Dask would fill every thread, and leave jobs waiting for a core while other machines idle."""

    def __init__(self, most: int | None, patience: float) -> None:
        self.members: dict[str, Member] = {}
        self._most, self._patience = most, patience
        self._empty_since = time.monotonic()
        self._changed = asyncio.Event()
        self._queue = asyncio.Lock()

    @property
    def capacity(self) -> int:
        total = sum(map(_capacity, self._machines()))
        return min(total, self._most or total)

    def add(self, member: Member) -> None:
        self.members[member.address] = member
        self._changed.set()

    def keep_only(self, addresses: Collection[str]) -> None:
        for address in self.members.keys() - set(addresses):
            self.members.pop(address).gone.set()
            self._empty_since = time.monotonic()
        self._changed.set()

    @contextlib.asynccontextmanager
    async def place(self) -> AsyncIterator[Member]:
        """Wait for a worker with room, first come first served."""
        async with self._queue:
            while not (member := self._least_busy()):
                if not self.members and time.monotonic() - self._empty_since > self._patience:
                    raise SandboxError(
                        f"the cluster has had no usable worker for {self._patience:g} s: start "
                        "some, or wait longer by setting DASK_EVOHEUR__WORKER_WAIT"
                    )
                self._changed.clear()
                await self._changed.wait()
        member.jobs += 1
        try:
            yield member
        finally:
            member.jobs -= 1
            self._changed.set()

    def _least_busy(self) -> Member | None:
        if _jobs(self.members.values()) >= self.capacity:
            return None
        free = [
            (_jobs(machine) / _capacity(machine), member.jobs, member.address)
            for machine in self._machines()
            if _jobs(machine) < _capacity(machine)
            for member in machine
            if member.jobs < member.slots
        ]
        return self.members[min(free)[2]] if free else None

    def _machines(self) -> list[list[Member]]:
        machines: dict[str, list[Member]] = {}
        for member in self.members.values():
            machines.setdefault(member.offer.machine, []).append(member)
        return list(machines.values())


def _jobs(members: Collection[Member]) -> int:
    return sum(member.jobs for member in members)


def _capacity(machine: Collection[Member]) -> int:
    cores = {core for member in machine for core in member.offer.cores}
    return min(len(cores), sum(member.slots for member in machine))
