"""The Docker sandbox."""

import contextlib
import os
import threading
from pathlib import Path
from typing import Any

import docker
from docker.errors import DockerException
from docker.types import LogConfig, Mount

from evoheur.errors import SandboxError
from evoheur.isolation import image, interpreter, janitor
from evoheur.isolation.attached import DockerChannel, engine_errors
from evoheur.isolation.launcher import NOBODY, OWN_PROCESSES, Limits, environment, mounts
from evoheur.isolation.runtime import Runtime

_WORKER_MB = 128  # the supervisor's, and the template's own pages
_API_SECONDS = 120


def connect() -> tuple[Any, dict[str, str]]:
    """The engine's API, and the environment that leads to it."""
    places = [dict(os.environ)]
    if "DOCKER_HOST" not in os.environ:
        sockets = [Path.home() / ".docker/run/docker.sock"]
        if folder := os.environ.get("XDG_RUNTIME_DIR"):
            sockets += [Path(folder, "docker.sock"), Path(folder, "podman/podman.sock")]
        places += [{**os.environ, "DOCKER_HOST": f"unix://{s}"} for s in sockets if s.exists()]
    reasons = []
    for place in places:
        try:
            api = docker.from_env(environment=place, timeout=10).api
        except DockerException as error:
            reasons.append(str(error))
        else:
            api.timeout = _API_SECONDS
            return api, place
    if any("Permission denied" in reason for reason in reasons):
        raise SandboxError("no permission to use Docker; add your user to the `docker` group")
    raise SandboxError("no Docker engine answers; install and start Docker, or set DOCKER_HOST")


def _require_limits(api: Any) -> None:
    with engine_errors():
        abilities = api.info()
    if not (abilities.get("MemoryLimit") and abilities.get("PidsLimit")):
        raise SandboxError(
            "this Docker engine cannot limit memory and processes; a rootless one needs cgroup v2"
        )


class DockerLauncher:
    name = "docker"

    def __init__(self) -> None:
        self._api, self._engine = connect()
        _require_limits(self._api)
        self._base = image.base_image()
        self.platform = f"{interpreter.host_platform()}{self._base or ''}"
        self._images: dict[tuple[str, ...], str] = {}
        self._janitor: janitor.Janitor | None = None
        self._lock = threading.Lock()

    def launch(self, runtime: Runtime, limits: Limits) -> DockerChannel:
        with engine_errors():
            created = self._create(runtime, limits)
            try:
                if warnings := created.get("Warnings"):
                    raise SandboxError(f"Docker cannot enforce the limits: {'; '.join(warnings)}")
                streams = {"stdin": 1, "stdout": 1, "stderr": 1, "stream": 1}
                stream = self._api.attach_socket(created["Id"], params=streams)
                self._api.start(created["Id"])
            except BaseException:
                janitor.remove(self._api, created["Id"])
                raise
        return DockerChannel(self._api, created["Id"], stream)

    def close(self) -> None:
        if self._janitor:
            with contextlib.suppress(DockerException, OSError):
                self._janitor.dismiss(self._api)
        self._api.close()

    def _create(self, runtime: Runtime, limits: Limits) -> Any:
        with self._lock:
            if runtime.packages not in self._images:
                self._images[runtime.packages] = image.ensure_image(self._api, runtime.packages)
            keeper = self._janitor = self._janitor or janitor.Janitor(self._engine)
        variables = environment(runtime)
        python = "python" if self._base else interpreter.PYTHON
        worker = limits.worker_arguments(own_cgroup=True, compiling=runtime.compiling)
        with keeper.creating():
            return self._api.create_container(
                self._images[runtime.packages],
                entrypoint=[python, *worker],
                environment=variables if self._base else interpreter.with_interpreter(variables),
                user=f"{NOBODY}:{NOBODY}",
                working_dir="/tmp",
                stdin_open=True,
                use_config_proxy=False,
                labels={janitor.LABEL: keeper.owner},
                network_disabled=True,  # skips the engine's network set-up, which is slow
                host_config=self._host_config(runtime, limits),
            )

    def _host_config(self, runtime: Runtime, limits: Limits) -> Any:
        memory = (limits.memory_mb + _WORKER_MB) * 2**20
        shown = mounts(runtime).items()
        return self._api.create_host_config(
            auto_remove=True,
            network_mode="none",
            read_only=True,
            cap_drop=["ALL"],
            security_opt=["no-new-privileges"],
            mem_limit=memory,
            memswap_limit=memory,
            pids_limit=limits.processes + OWN_PROCESSES,
            nano_cpus=10**9,
            ipc_mode="private",
            shm_size=limits.scratch_mb * 2**20,
            tmpfs={"/tmp": f"size={limits.scratch_mb}m,uid={NOBODY},mode=0700,nr_inodes=4096"},
            mounts=[Mount(to, str(at), type="bind", read_only=True) for to, at in shown],
            log_config=LogConfig(type="none"),
        )
