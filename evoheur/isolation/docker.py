"""The Docker sandbox."""

import contextlib
import os
import select
import struct
import subprocess
import sys
import threading
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import docker
from docker.errors import APIError, DockerException
from docker.types import LogConfig, Mount

from evoheur.errors import SandboxError
from evoheur.isolation import image, interpreter, janitor
from evoheur.isolation.launcher import GUEST_TOOLKIT, GUEST_WORKER, NOBODY, Limits, environment
from evoheur.isolation.runtime import Runtime

_STREAM_HEADER = struct.Struct(">BxxxI")
_SUPERVISOR_MB = 64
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


@contextlib.contextmanager
def _engine_errors() -> Iterator[None]:
    try:
        yield
    except APIError as error:
        raise SandboxError(f"Docker failed: {error.explanation}") from None
    except (DockerException, OSError) as error:
        raise SandboxError(f"Docker failed: {error}") from None


class DockerLauncher:
    name = "docker"

    def __init__(self) -> None:
        self._api, self._engine = connect()
        self._base = image.base_image()
        self.platform = f"{interpreter.host_platform()}{self._base or ''}"
        self._owner = uuid.uuid4().hex
        self._images: dict[tuple[str, ...], str] = {}
        self._janitor: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()

    def launch(self, runtime: Runtime, limits: Limits) -> "DockerChannel":
        with _engine_errors():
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
                janitor.sweep(self._api, self._owner)
            self._janitor.kill()
            self._janitor.communicate()
        self._api.close()

    def _create(self, runtime: Runtime, limits: Limits) -> Any:
        with self._lock:
            if runtime.packages not in self._images:
                self._images[runtime.packages] = image.ensure_image(self._api, runtime.packages)
            self._janitor = self._janitor or subprocess.Popen(
                [sys.executable, "-P", janitor.__file__, self._owner],
                env=self._engine,
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        variables = environment(runtime)
        python = "python" if self._base else interpreter.PYTHON
        return self._api.create_container(
            self._images[runtime.packages],
            entrypoint=[python, *limits.worker_arguments(compiling=runtime.compiling)],
            environment=variables if self._base else interpreter.with_interpreter(variables),
            user=f"{NOBODY}:{NOBODY}",
            working_dir="/tmp",
            stdin_open=True,
            use_config_proxy=False,
            labels={janitor.LABEL: self._owner},
            network_disabled=True,  # skips the engine's network set-up, which is slow
            host_config=self._host_config(runtime, limits),
        )

    def _host_config(self, runtime: Runtime, limits: Limits) -> Any:
        memory = (limits.memory_mb + _SUPERVISOR_MB) * 2**20
        mounts = {GUEST_WORKER: runtime.worker_folder, GUEST_TOOLKIT: runtime.toolkit_folder}
        return self._api.create_host_config(
            auto_remove=True,
            network_mode="none",
            read_only=True,
            cap_drop=["ALL"],
            security_opt=["no-new-privileges"],
            mem_limit=memory,
            memswap_limit=memory,
            pids_limit=limits.processes,
            nano_cpus=10**9,
            ipc_mode="private",
            shm_size=limits.scratch_mb * 2**20,
            tmpfs={"/tmp": f"size={limits.scratch_mb}m,uid={NOBODY},mode=0700,nr_inodes=4096"},
            mounts=[Mount(to, str(at), type="bind", read_only=True) for to, at in mounts.items()],
            log_config=LogConfig(type="none"),
        )


class DockerChannel:
    """The attached stream, in which the engine interleaves standard output and standard error."""

    def __init__(self, api: Any, container: str, stream: Any) -> None:
        self._api, self._container, self._stream = api, container, stream
        self._socket = getattr(stream, "_sock", stream)
        self._pending = bytearray()
        self._errors = b""

    def write(self, data: bytes) -> None:
        with _engine_errors():
            self._socket.sendall(data)

    def read(self, timeout: float) -> bytes:
        with _engine_errors():
            if not select.select([self._socket], [], [], timeout)[0]:
                return b""
            data = self._socket.recv(2**18)
        if not data:
            said = self._errors.decode(errors="replace").strip()
            raise SandboxError(f"the container ended unexpectedly. {said}".strip())
        self._pending += data
        return self._output()

    def _output(self) -> bytes:
        output = bytearray()
        while len(self._pending) >= _STREAM_HEADER.size:
            stream, length = _STREAM_HEADER.unpack_from(self._pending)
            end = _STREAM_HEADER.size + length
            if len(self._pending) < end:
                break
            if stream == 1:
                output += self._pending[_STREAM_HEADER.size : end]
            else:
                self._errors = (self._errors + self._pending[_STREAM_HEADER.size : end])[-1000:]
            del self._pending[:end]
        return bytes(output)

    def close(self) -> None:
        self._stream._response.close()
        self._socket.close()
        with contextlib.suppress(DockerException, OSError):
            janitor.remove(self._api, self._container)
