"""The processes below the supervisor: counting them, holding them to limits and ending them."""

import contextlib
import os
import re
import signal
import time
from typing import Any, NamedTuple

TICK = 1 / os.sysconf("SC_CLK_TCK")
_PAGE = os.sysconf("SC_PAGE_SIZE")
_CPU_SLACK = 0.1
_OOM_COUNTERS = ("/sys/fs/cgroup/memory.events", "/sys/fs/cgroup/memory/memory.oom_control")


class Process(NamedTuple):
    pid: int
    parent: int
    alive: bool
    cpu_seconds: float
    resident_bytes: int


def descendants() -> list[Process]:
    """Empty where there is no /proc; there the process group is all that can be ended."""
    children: dict[int, list[Process]] = {}
    pids = _pids()
    _STRANGERS.intersection_update(pids)
    for pid in sorted(pids - _STRANGERS):
        with contextlib.suppress(OSError, IndexError):
            stat = read(f"/proc/{pid}/stat").rpartition(b")")[2].split()
            alive = stat[0] != b"Z" or int(stat[17]) > 1  # a zombie may still have threads
            cpu = sum(map(int, stat[11:15])) * TICK
            process = Process(pid, int(stat[1]), alive, cpu, int(stat[21]) * _PAGE)
            children.setdefault(process.parent, []).append(process)
    found = children.pop(os.getpid(), [])
    for process in found:
        found.extend(children.pop(process.pid, []))
    return found


def _pids() -> set[int]:
    try:
        return {int(name) for name in os.listdir("/proc") if name.isdecimal()}  # noqa: PTH208
    except OSError:
        return set()


_STRANGERS = _pids()
"""Those that are older than the supervisor, until they end. A plain process sees the host's."""


def read(path: str) -> bytes:
    """Several times as fast as `Path.read_bytes`, and this runs beside a timed heuristic."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        return os.read(descriptor, 4096)
    finally:
        os.close(descriptor)


def send(number: int, processes: list[Process]) -> None:
    for process in processes:
        with contextlib.suppress(ProcessLookupError):
            os.kill(process.pid, number)


def kill_all(but: int | None = None) -> None:
    _send_to_namespace(signal.SIGSTOP)  # so that nothing forks its way out of the list
    while victims := [p for p in descendants() if p.alive and p.pid != but]:
        send(signal.SIGKILL, victims)
        time.sleep(0.001)
    _send_to_namespace(signal.SIGCONT)


def _send_to_namespace(number: int) -> None:
    """Only the first process of a PID namespace may signal everyone: all are then its own."""
    if os.getpid() == 1:
        with contextlib.suppress(ProcessLookupError):
            os.kill(-1, number)


def _oom_kills() -> int:
    for counter in _OOM_COUNTERS:
        with contextlib.suppress(OSError):
            if found := re.search(rb"^oom_kill (\d+)", read(counter), re.MULTILINE):
                return int(found[1])
    return 0


class Watchdog:
    """Caps on the processes together, which resource limits only give one by one."""

    def __init__(self, limits: dict[str, Any]) -> None:
        self._limits = limits
        self._last: tuple[float, float] | None = None
        self._debt = 0.0
        self._oom_kills = _oom_kills() if limits.get("own_cgroup") else None

    def kernel_killed(self) -> bool:
        """For memory. Outside a container there is no telling: the count includes strangers."""
        return self._oom_kills is not None and _oom_kills() > self._oom_kills

    def check(self) -> tuple[str, str] | None:
        """The status and the reason, if a cap is broken."""
        began = time.monotonic()
        family = descendants()
        if len(family) > self._limits["processes"]:
            return "error", f"started more than {self._limits['processes']} processes"
        cap = self._limits["memory_bytes"]
        over = sum(p.resident_bytes for p in family) > cap and sum(map(_own_bytes, family)) > cap
        if over or self.kernel_killed():
            return "memory", f"used more than the {cap // 2**20} MB of memory allowed"
        self._hold_to_one_core(family, began)
        return None

    def _hold_to_one_core(self, family: list[Process], began: float) -> None:
        """The time between two counts is taken at its longest, so one busy thread owes nothing."""
        now, cpu = time.monotonic(), sum(p.cpu_seconds for p in family)
        if self._last:
            self._debt = max(0, self._debt + max(0, cpu - self._last[1]) - (now - self._last[0]))
        self._last = began, cpu
        if self._debt > _CPU_SLACK:
            send(signal.SIGSTOP, family)
            time.sleep(min(self._debt, 1))
            send(signal.SIGCONT, family)


def _own_bytes(process: Process) -> int:
    """Memory with shared pages counted once."""
    with contextlib.suppress(OSError):
        rollup = read(f"/proc/{process.pid}/smaps_rollup")
        if found := re.search(rb"^Pss: +(\d+)", rollup, re.MULTILINE):
            return int(found[1]) * 1024
    return process.resident_bytes
