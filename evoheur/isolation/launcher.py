"""What the three kinds of sandbox have in common."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from evoheur.isolation.runtime import Runtime

GUEST_WORKER = "/opt/worker"
GUEST_TOOLKIT = "/opt/toolkit"
GUEST_CALLS = "/opt/calls"
NOBODY = 65534
OWN_PROCESSES = 2
"""The template and the next solver, which a heuristic's allowance does not pay for."""


@dataclass(frozen=True)
class Limits:
    memory_mb: int = 2048
    processes: int = 64
    scratch_mb: int = 64

    def worker_arguments(self, **more: Any) -> list[str]:
        limits = {
            "memory_bytes": self.memory_mb * 2**20,
            "scratch_bytes": self.scratch_mb * 2**20,
            "processes": self.processes,
            "own_processes": OWN_PROCESSES,
            "scratch": ["/tmp", "/dev/shm"],
        }
        return ["-s", "-P", "-m", "worker", json.dumps(limits | more)]


class Channel(Protocol):
    """A byte stream to a running worker. A broken stream raises SandboxError."""

    def write(self, data: bytes) -> None: ...

    def read(self, timeout: float) -> bytes:
        """What has arrived; empty if nothing does in time."""

    def close(self) -> None:
        """End the sandbox and all that runs in it."""


class Launcher(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def platform(self) -> str:
        """Sandboxes that have the same platform can share compiled kernels."""

    def launch(self, runtime: Runtime, limits: Limits) -> Channel: ...

    def close(self) -> None:
        """Wait until nothing that was launched is left."""


def last_line(said: str) -> str:
    """Of what a worker wrote as it died, which may be a traceback."""
    return said.strip().rpartition("\n")[2][-500:]


def mounts(runtime: Runtime) -> dict[str, Path]:
    """All are read-only, which does not stop a pipe from being written."""
    folders = {GUEST_WORKER: runtime.worker_folder, GUEST_TOOLKIT: runtime.toolkit_folder}
    return folders | ({GUEST_CALLS: runtime.calls} if runtime.calls else {})


def environment(
    runtime: Runtime, worker: str = GUEST_WORKER, toolkit: str = GUEST_TOOLKIT, home: str = "/tmp"
) -> dict[str, str]:
    """The whole environment of a sandbox: nothing comes from the host's."""
    one_thread = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS")
    return {
        "HOME": home,
        "TMPDIR": home,
        "PYTHONPATH": f"{worker}:{toolkit}",
        "PYTHONHASHSEED": "0",
        "PYTHONUTF8": "1",
        "PYTHONUNBUFFERED": "1",
        "PYTHONDONTWRITEBYTECODE": "1",
        "KERNELS": f"{toolkit}/kernels",
        "NUMBA_CACHE_LOCATOR_CLASSES": "worker.kernel_cache.Locator",
        **dict.fromkeys(one_thread, "1"),
        **({"COMPILING": "1"} if runtime.compiling else {}),
        **({"CALLS": GUEST_CALLS} if runtime.calls else {}),
    }
