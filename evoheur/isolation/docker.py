"""The Docker sandbox."""

import contextlib
import re
import threading
from collections.abc import Iterator
from typing import Any

from docker.errors import APIError, DockerException

from evoheur.errors import SandboxError
from evoheur.isolation import image, interpreter, janitor
from evoheur.isolation.attached import DockerChannel, engine_errors
from evoheur.isolation.engine import Abilities, connect, require_limits_kept
from evoheur.isolation.launcher import NOBODY, Limits, environment, mounts
from evoheur.isolation.runtime import Runtime

_UNSEEN = (
    "the Docker engine cannot see {}, as when it is remote or evoheur is in a container itself. "
    "Set EVOHEUR_CACHE to a folder that both have at the same path"
)
_NO_SOURCE = re.compile(r"bind source path does not exist|mounts denied|statfs ", re.IGNORECASE)


class DockerLauncher:
    name = "docker"

    def __init__(self) -> None:
        self._api, self._engine = connect()
        self._abilities = Abilities.of(self._api)
        self._base = image.base_image()
        self.platform = f"{interpreter.host_platform()}{self._base or ''}"
        self._images: dict[tuple[str, ...], str] = {}
        self._janitor: janitor.Janitor | None = None
        self._lock = threading.Lock()

    def launch(self, runtime: Runtime, limits: Limits) -> DockerChannel:
        with engine_errors(), _explaining_mounts(runtime):
            created = self._create(runtime, limits)
            try:
                require_limits_kept(created)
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
            self._janitor = None
        self._api.close()

    def _create(self, runtime: Runtime, limits: Limits) -> Any:
        with self._lock:
            if runtime.packages not in self._images:
                self._images[runtime.packages] = image.ensure_image(self._api, runtime.packages)
            keeper = self._janitor = self._janitor or janitor.Janitor(self._engine)
        variables = environment(runtime)
        python = "python" if self._base else interpreter.PYTHON
        worker = limits.worker_arguments(own_cgroup=True, compiling=runtime.compiling)
        host_config = self._abilities.host_config(limits, mounts(runtime))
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
                host_config=self._api.create_host_config(**host_config),
            )


@contextlib.contextmanager
def _explaining_mounts(runtime: Runtime) -> Iterator[None]:
    try:
        yield
    except APIError as error:
        if _NO_SOURCE.search(str(error.explanation)):
            raise SandboxError(_UNSEEN.format(runtime.worker_folder.parents[1])) from None
        raise
