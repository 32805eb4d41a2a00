"""The cores that this process may use: its affinity, cut down to its CPU quota."""

import contextlib
import math
import os
from collections.abc import Iterator
from pathlib import Path

_GROUPS, _MEMBERSHIP = Path("/sys/fs/cgroup"), Path("/proc/self/cgroup")


def cores() -> list[int]:
    """A quota is rounded down, since a part of a core would starve its heuristic."""
    if hasattr(os, "sched_getaffinity"):
        allowed = sorted(os.sched_getaffinity(0))
    else:
        allowed = list(range(os.cpu_count() or 1))
    return allowed[: max(1, int(min(quota(), _allotted(), len(allowed))))]


def quota(groups: Path = _GROUPS, membership: Path = _MEMBERSHIP) -> float:
    """In cores: the tightest limit of its control group and those above, in either version."""
    return min(map(_limit, _folders(groups, membership)), default=math.inf)


def _allotted() -> float:
    """By Slurm, which on some clusters enforces nothing."""
    counts = (os.environ.get(f"SLURM_CPUS_{part}", "") for part in ("PER_TASK", "ON_NODE"))
    return min((int(count) for count in counts if count.isdecimal()), default=math.inf)


def _folders(groups: Path, membership: Path) -> Iterator[Path]:
    """A container sees its own group as the root, whatever path it is told."""
    with contextlib.suppress(OSError, ValueError):
        for line in membership.read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                own = Path(path.lstrip("/"))
                for mount in {controllers, controllers and "cpu"}:
                    yield from (groups / mount / place for place in (own, *own.parents))


def _limit(folder: Path) -> float:
    for names in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):
        with contextlib.suppress(OSError, ValueError):
            allowed, period = map(int, " ".join((folder / n).read_text() for n in names).split())
            if allowed > 0 and period > 0:
                return allowed / period
    return math.inf
