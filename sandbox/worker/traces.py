"""What a heuristic could change that would outlast its processes and its files.

A sandbox takes another heuristic only if all of it is as it was before the first.
"""

import contextlib
import os
import re
from collections.abc import Callable, Container, Sequence
from pathlib import Path
from typing import Any

from .proc import read

_NAMESPACED = ("sysvipc/shm", "sysvipc/sem", "sysvipc/msg", "net/unix", "net/dev")


def are_visible() -> bool:
    """Without /proc, not even its processes can be found."""
    return Path("/proc/self/limits").exists()


def shares_more_than(descriptors: Container[int]) -> bool:
    """Whether this process's children would all hold one open file, or one writable mapping."""
    with contextlib.suppress(OSError):
        listed = list(Path("/proc/self/fd").iterdir())  # the listing's own is gone afterwards
        if any(int(link.name) not in descriptors and link.is_symlink() for link in listed):
            return True
        return bool(re.search(r"^\S+ .w.s ", Path("/proc/self/maps").read_text(), re.MULTILINE))
    return True


def reading(processes: Sequence[int], scratch: Sequence[str]) -> list[object]:
    found = [_tried(_of_process, pid) for pid in processes]
    found += [_tried(_of_folder, folder) for folder in scratch]
    if os.getpid() == 1:  # a plain process would be looking at the whole machine's
        found += [_tried(read, name) for name in _NAMESPACED]
        found.append(_tried(_keys_of, os.getuid()))
    return found


def _tried(look: Callable[[Any], object], at: object) -> object:
    with contextlib.suppress(OSError):
        return look(at)
    return None


def _of_process(pid: int) -> object:
    """Any process of the same user may set these, and children inherit them."""
    scheduling = (os.getpriority(os.PRIO_PROCESS, pid), os.sched_getscheduler(pid))
    return read(f"{pid}/limits"), os.sched_getaffinity(pid), scheduling


def _of_folder(folder: str) -> object:
    status = Path(folder).stat()
    return status.st_ino, status.st_mode, _tried(os.listxattr, folder)


def _keys_of(user: int) -> object:
    """The kernel's count of the user's keyrings, without the count of references to them."""
    rows = map(str.split, Path("/proc/key-users").read_text().splitlines())
    return [row[2:] for row in rows if row[0] == f"{user}:"]
