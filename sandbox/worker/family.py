"""The processes below the supervisor: finding them and ending them."""

import contextlib
import os
import signal
import time
from collections.abc import Callable, Container, Iterable
from typing import NamedTuple

from .proc import numbers_in, read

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
    pids = numbers_in(".")
    _STRANGERS.intersection_update(pids)
    for pid in sorted(pids - _STRANGERS):
        with contextlib.suppress(OSError, IndexError):
            stat = read(f"{pid}/stat").rpartition(b")")[2].split()
            alive = stat[0] != b"Z" or int(stat[17]) > 1  # a zombie may still have threads
            cpu = sum(map(int, stat[11:15])) * TICK
            process = Process(pid, int(stat[1]), alive, cpu, int(stat[21]) * _PAGE)
            children.setdefault(process.parent, []).append(process)
    found = children.pop(os.getpid(), [])
    for process in found:
        found.extend(children.pop(process.pid, []))
    return found


_STRANGERS = numbers_in(".")
"""Those that are older than the supervisor, until they end. A plain process sees the host's."""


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


def kill_strays(but: Container[int], look: Callable[[list[Process]], None]) -> None:
    """Quick where there are none. `look` is shown every process beforehand."""
    newest, found = _newest_pid(), descendants()
    look(found)
    if any(p.alive and p.pid not in but for p in found) or newest != _newest_pid():
        kill_all(but)


def _newest_pid() -> object:
    """If it has not changed, nothing has forked. Where that cannot be told, it always changes."""
    with contextlib.suppress(OSError, ValueError):
        return int(read("sys/kernel/ns_last_pid"))
    return object()


def _send_to_namespace(number: int) -> None:
    """Only the first process of a PID namespace may signal everyone: all are then its own."""
    if os.getpid() == 1:
        with contextlib.suppress(ProcessLookupError):
            os.kill(-1, number)


def reap() -> None:
    with contextlib.suppress(ChildProcessError):
        while os.waitpid(-1, os.WNOHANG)[0]:
            continue
