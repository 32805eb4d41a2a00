"""The processes below the supervisor: finding them and ending them."""

import contextlib
import os
import signal
import time
from collections.abc import Container, Iterable
from typing import NamedTuple

TICK = 1 / os.sysconf("SC_CLK_TCK")
_PAGE = os.sysconf("SC_PAGE_SIZE")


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


def send(number: int, pids: Iterable[int]) -> None:
    for pid in pids:
        with contextlib.suppress(ProcessLookupError):
            os.kill(pid, number)


def kill_all(but: Container[int] = ()) -> None:
    _send_to_namespace(signal.SIGSTOP)  # so that nothing forks its way out of the list
    while victims := [p.pid for p in descendants() if p.alive and p.pid not in but]:
        send(signal.SIGKILL, victims)
        time.sleep(0.001)
    _send_to_namespace(signal.SIGCONT)


def _send_to_namespace(number: int) -> None:
    """Only the first process of a PID namespace may signal everyone: all are then its own."""
    if os.getpid() == 1:
        with contextlib.suppress(ProcessLookupError):
            os.kill(-1, number)


def reap() -> None:
    with contextlib.suppress(ChildProcessError):
        while os.waitpid(-1, os.WNOHANG)[0]:
            continue
