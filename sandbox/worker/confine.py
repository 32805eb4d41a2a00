"""The limits that the worker sets on itself, on top of whatever the sandbox enforces."""

import contextlib
import ctypes
import os
import resource
import signal
import sys
from pathlib import Path
from typing import Any

_PR_SET_PDEATHSIG = 1
_PR_SET_DUMPABLE = 4
_PR_SET_CHILD_SUBREAPER = 36
_PRCTL = ctypes.CDLL(None).prctl if sys.platform == "linux" else None


def _prctl(option: int, value: int) -> None:
    if _PRCTL:
        _PRCTL(option, value, 0, 0, 0)


def die_with_parent() -> None:
    """For a plain process, which has no PID namespace to end with the supervisor."""
    _prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)


def keep_out() -> None:
    """Keeps a heuristic out of this process's memory and open files."""
    _prctl(_PR_SET_DUMPABLE, 0)


def become_supervisor(limits: dict[str, Any]) -> None:
    if user := limits.get("user"):
        os.setgroups([])
        os.setgid(user)
        os.setuid(user)
    _prctl(_PR_SET_CHILD_SUBREAPER, 1)
    keep_out()
    # The first process of a PID namespace gets only the signals that it handles: so handle none.
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def become_template(limits: dict[str, Any]) -> None:
    _stand_apart()
    caps = {
        resource.RLIMIT_CORE: 0,
        resource.RLIMIT_DATA: limits["memory_bytes"],
        resource.RLIMIT_FSIZE: limits["scratch_bytes"],
        resource.RLIMIT_NOFILE: 1024,
    }
    if limits.get("count_processes"):  # only where the sandbox has its user to itself
        caps[resource.RLIMIT_NPROC] = limits["processes"] + limits["own_processes"]
    if sys.platform == "linux":  # a message queue would outlast the heuristic, unseen
        caps[resource.RLIMIT_MSGQUEUE] = 0
    for which, cap in caps.items():
        with contextlib.suppress(ValueError):  # the hard limit is lower already
            resource.setrlimit(which, (cap, cap))


def become_loader() -> None:
    _stand_apart()
    with contextlib.suppress(OSError):
        Path("/proc/self/oom_score_adj").write_text("1000")  # out of memory, kill us first


def _stand_apart() -> None:
    os.setsid()
    die_with_parent()
    _prctl(_PR_SET_DUMPABLE, 1)  # lets the supervisor read our memory use
