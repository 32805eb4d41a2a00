"""Finding a container engine, and asking it only for what it can do."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import docker
from docker.types import LogConfig, Mount

from evoheur.errors import SandboxError
from evoheur.isolation.attached import engine_errors
from evoheur.isolation.launcher import OWN_PROCESSES, Limits

_WORKER_MB = 128  # the supervisor's, and the template's own pages
_API_SECONDS = 120
_UNLIMITED = -1
_DROPPED_LIMIT = re.compile(r"(memory|pids) limit.*discarded", re.IGNORECASE)


def connect() -> tuple[Any, dict[str, str]]:
    """The engine's API, and the environment that leads to it."""
    places = [dict(os.environ)]
    if "DOCKER_HOST" not in os.environ:
        sockets = [Path(os.path.expanduser("~/.docker/run/docker.sock"))]  # noqa: PTH111 - no home
        if folder := os.environ.get("XDG_RUNTIME_DIR"):
            sockets += [Path(folder, "docker.sock"), Path(folder, "podman/podman.sock")]
        places += [{**os.environ, "DOCKER_HOST": f"unix://{s}"} for s in sockets if s.exists()]
    reasons = []
    for place in places:
        try:
            api = docker.from_env(environment=place, timeout=10).api
        except Exception as error:  # noqa: BLE001 - a damaged context raises a bare one
            reasons.append(str(error))
        else:
            api.timeout = _API_SECONDS
            return api, place
    if any("Permission denied" in reason for reason in reasons):
        raise SandboxError("no permission to use Docker; add your user to the `docker` group")
    raise SandboxError("no Docker engine answers; install and start Docker, or set DOCKER_HOST")


@dataclass(frozen=True)
class Abilities:
    """The worker polls the CPU and the memory in use, so it needs no cap on CPU or swap."""

    caps_cpu: bool
    caps_swap: bool
    has_selinux: bool
    is_podman: bool

    @classmethod
    def of(cls, api: Any) -> Self:
        with engine_errors():
            info = api.info()
        if not (info.get("MemoryLimit") and info.get("PidsLimit")):
            raise SandboxError(
                "this Docker engine cannot limit memory and processes; "
                "a rootless one needs cgroup v2"
            )
        return cls(
            caps_cpu=bool(info.get("CpuCfsQuota") and info.get("CpuCfsPeriod")),
            caps_swap=bool(info.get("SwapLimit")),
            has_selinux=any("selinux" in option for option in info.get("SecurityOptions") or ()),
            is_podman="BuildahVersion" in info,
        )

    def host_config(self, limits: Limits, shown: dict[str, Path]) -> dict[str, Any]:
        memory = (limits.memory_mb + _WORKER_MB) * 2**20
        inodes = "" if self.is_podman else ",nr_inodes=4096"
        return self._showing(shown) | {
            "auto_remove": True,
            "network_mode": "none",
            "read_only": True,
            "cap_drop": ["ALL"],
            "security_opt": ["no-new-privileges"],
            "mem_limit": memory,
            "memswap_limit": memory if self.caps_swap else _UNLIMITED,
            "pids_limit": limits.processes + OWN_PROCESSES,
            "nano_cpus": 10**9 if self.caps_cpu else None,
            "ipc_mode": "private",
            "shm_size": limits.scratch_mb * 2**20,
            "tmpfs": {"/tmp": f"size={limits.scratch_mb}m,mode=1777{inodes}"},
            "log_config": LogConfig(type="none"),
        }

    def _showing(self, shown: dict[str, Path]) -> dict[str, Any]:
        """Only a bind can be labelled, but only a mount refuses a source that is missing."""
        if self.has_selinux:
            return {"binds": [f"{host}:{guest}:ro,z" for guest, host in shown.items()]}
        return {"mounts": [Mount(to, str(at), "bind", read_only=True) for to, at in shown.items()]}


def require_limits_kept(created: dict[str, Any]) -> None:
    """The engine drops a limit that it cannot enforce, with only a warning."""
    if dropped := list(filter(_DROPPED_LIMIT.search, created.get("Warnings") or ())):
        raise SandboxError(f"Docker cannot enforce the limits: {'; '.join(dropped)}")
