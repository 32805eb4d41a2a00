"""Removes a harness's containers. Run as a script, it does so when the harness dies.

A started container ends itself when its input closes. This is for one that was only created.
"""

import contextlib
import sys
import time
from typing import Any

LABEL = "evoheur.owner"
_SWEEP_SECONDS = 30


def remove(api: Any, container: str) -> None:
    from docker.errors import APIError

    with contextlib.suppress(APIError):  # it is gone, or going
        api.remove_container(container, force=True)


def sweep(api: Any, owner: str) -> None:
    deadline = time.monotonic() + _SWEEP_SECONDS
    while time.monotonic() < deadline and (
        left := api.containers(all=True, quiet=True, filters={"label": f"{LABEL}={owner}"})
    ):
        for container in left:
            remove(api, container["Id"])
        time.sleep(0.05)


def _outlast_harness(owner: str) -> None:
    sys.stdin.buffer.read()
    import docker

    api = docker.from_env().api
    sweep(api, owner)
    time.sleep(1)  # the engine may still be acting on the harness's last request
    sweep(api, owner)


if __name__ == "__main__":
    _outlast_harness(sys.argv[1])
