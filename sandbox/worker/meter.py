"""How long a request's processes ran, and waited for a core, by the kernel's count."""

import contextlib
import os
from collections.abc import Container

from . import family
from .proc import numbers_in, read

_COUNTS = os.path.exists("/proc/self/schedstat")  # noqa: PTH110


class Meter:
    """Made as a request begins. A loader or solver is new then, so it is counted from zero."""

    def __init__(self, skipped: Container[int]) -> None:
        self._skipped = skipped
        self._before = (_reaped_seconds(), _stolen_seconds())
        self.reading: dict[str, float] = {}
        """Empty where the kernel keeps no such count."""

    def stop(self, processes: list[family.Process]) -> None:
        counted = [process for process in processes if process.pid not in self._skipped]
        cpu = _reaped_seconds() + sum(process.cpu_seconds for process in counted)
        waited = _stolen_seconds() + sum(_queued_seconds(process.pid) for process in counted)
        if _COUNTS:
            cpu, waited = cpu - self._before[0], waited - self._before[1]
            self.reading = {"cpu": max(0, cpu), "waited": max(0, waited)}


def _reaped_seconds() -> float:
    """The CPU time of orphans, which the supervisor has waited for."""
    times = os.times()
    return times.children_user + times.children_system


def _stolen_seconds() -> float:
    """What a hypervisor has kept from this machine, which no process's own count shows."""
    with contextlib.suppress(OSError, IndexError):
        return int(read("stat").split(None, 9)[8]) * family.TICK
    return 0.0


def _queued_seconds(pid: int) -> float:
    nanoseconds = 0
    with contextlib.suppress(OSError, IndexError):
        for thread in numbers_in(f"{pid}/task"):
            nanoseconds += int(read(f"{pid}/task/{thread}/schedstat").split()[1])
    return nanoseconds / 1e9
