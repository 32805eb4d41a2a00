"""Removes a harness's containers. Run as a script, it does so when the harness dies.

A started container ends itself when its input closes. This is for one that was only created.
"""

import contextlib
import subprocess
import sys
import time
import uuid
from collections.abc import Iterator, Mapping
from typing import Any

LABEL = "evoheur.owner"
_SWEEP_SECONDS = 30
_CREATE_SECONDS = 10


def remove(api: Any, container: str) -> None:
    from docker.errors import APIError

    with contextlib.suppress(APIError):  # it is gone, or going
        api.remove_container(container, force=True)


def _sweep(api: Any, owner: str) -> None:
    deadline = time.monotonic() + _SWEEP_SECONDS
    while time.monotonic() < deadline and (
        left := api.containers(all=True, quiet=True, filters={"label": f"{LABEL}={owner}"})
    ):
        for container in left:
            remove(api, container["Id"])
        time.sleep(0.05)


class Janitor:
    """The harness's side. The script waits for its input to close, which even SIGKILL does."""

    def __init__(self, engine: Mapping[str, str]) -> None:
        self.owner = uuid.uuid4().hex
        self._process = subprocess.Popen(
            [sys.executable, "-P", __file__, self.owner],
            env=engine,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )

    @contextlib.contextmanager
    def creating(self) -> Iterator[None]:
        """The engine finishes a request even if its sender has died, so the script must know."""
        self._tell(b"+")
        try:
            yield
        finally:
            self._tell(b"-")

    def dismiss(self, api: Any) -> None:
        try:
            _sweep(api, self.owner)
        finally:
            self._process.kill()
            self._process.communicate()

    def _tell(self, sign: bytes) -> None:
        assert self._process.stdin
        with contextlib.suppress(BrokenPipeError):  # scoring can go on without it
            self._process.stdin.write(sign)


def _outlast_harness(owner: str) -> None:
    signs = sys.stdin.buffer.read()
    import docker

    api = docker.from_env().api
    _sweep(api, owner)
    if signs.count(b"+") > signs.count(b"-"):
        for _ in range(_CREATE_SECONDS):
            time.sleep(1)
            _sweep(api, owner)


if __name__ == "__main__":
    _outlast_harness(sys.argv[1])
