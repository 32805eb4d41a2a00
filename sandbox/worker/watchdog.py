"""Caps on the processes together, which resource limits only give one by one."""

import contextlib
import functools
import os
import re
import signal
import time
from typing import Any

from .family import Process, descendants, send
from .proc import read

_CPU_SLACK = 0.1
_OOM_COUNTERS = ("/sys/fs/cgroup/memory.events", "/sys/fs/cgroup/memory/memory.oom_control")


@functools.cache
def _oom_counter() -> int | None:
    for counter in _OOM_COUNTERS:
        with contextlib.suppress(OSError):
            return os.open(counter, os.O_RDONLY)
    return None


def _oom_kills() -> int:
    with contextlib.suppress(OSError):
        counts = os.pread(counter, 4096, 0) if (counter := _oom_counter()) else b""
        if found := re.search(rb"^oom_kill (\d+)", counts, re.MULTILINE):
            return int(found[1])
    return 0


class Watchdog:
    def __init__(self, limits: dict[str, Any], unwatched: int = 0) -> None:
        self._limits, self._unwatched = limits, unwatched
        self._last: tuple[float, float] | None = None
        self._debt = 0.0
        self._oom_kills = _oom_kills() if limits.get("own_cgroup") else None

    def kernel_killed(self) -> bool:
        """For memory. Outside a container there is no telling: the count includes strangers."""
        return self._oom_kills is not None and _oom_kills() > self._oom_kills

    def check(self) -> tuple[str, str] | None:
        """The status and the reason, if a cap is broken."""
        began = time.monotonic()
        family = [process for process in descendants() if process.pid != self._unwatched]
        if len(family) > self._limits["processes"] + 1:  # the next solver is not the heuristic's
            return "error", f"started more than {self._limits['processes']} processes"
        cap = self._limits["memory_bytes"]
        over = sum(p.resident_bytes for p in family) > cap and sum(map(_own_bytes, family)) > cap
        if over or self.kernel_killed():
            return "memory", f"used more than the {cap // 2**20} MB of memory allowed"
        cap = self._limits["scratch_bytes"]
        polled = self._limits["scratch"] if self._limits.get("poll_scratch") else ()
        if any(_used_bytes(folder) > cap for folder in polled):
            return "error", f"wrote more than the {cap // 2**20} MB of scratch space allowed"
        self._hold_to_one_core(family, began)
        return None

    def _hold_to_one_core(self, family: list[Process], began: float) -> None:
        """The time between two counts is taken at its longest, so one busy thread owes nothing."""
        now, cpu = time.monotonic(), sum(p.cpu_seconds for p in family)
        if self._last:
            self._debt = max(0, self._debt + max(0, cpu - self._last[1]) - (now - self._last[0]))
        self._last = began, cpu
        if self._debt > _CPU_SLACK:
            pids = [process.pid for process in family]
            send(signal.SIGSTOP, pids)
            time.sleep(min(self._debt, 1))
            send(signal.SIGCONT, pids)


def _own_bytes(process: Process) -> int:
    """Memory with shared pages counted once."""
    with contextlib.suppress(OSError):
        rollup = read(f"{process.pid}/smaps_rollup")
        if found := re.search(rb"^Pss: +(\d+)", rollup, re.MULTILINE):
            return int(found[1]) * 1024
    return process.resident_bytes


def _used_bytes(folder: str) -> int:
    with contextlib.suppress(OSError):
        space = os.statvfs(folder)
        return (space.f_blocks - space.f_bfree) * space.f_frsize
    return 0
