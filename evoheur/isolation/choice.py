"""Which sandbox to use."""

import logging

from evoheur.errors import SandboxError
from evoheur.isolation.bwrap import BubblewrapLauncher
from evoheur.isolation.docker import DockerLauncher
from evoheur.isolation.launcher import Launcher
from evoheur.isolation.process import ProcessLauncher

log = logging.getLogger(__name__)

LAUNCHERS: dict[str, type[Launcher]] = {
    "docker": DockerLauncher,
    "bwrap": BubblewrapLauncher,
    "process": ProcessLauncher,
}


def choose_launcher(kind: str, *, bundled_only: bool) -> Launcher:
    """`bundled_only` says that nothing will run but bundled baselines and their mutations."""
    if kind != "auto":
        return LAUNCHERS[kind]()
    reasons = []
    for launcher in (DockerLauncher, BubblewrapLauncher):
        try:
            return launcher()
        except SandboxError as error:
            reasons.append(f"{launcher.name}: {error}")
    if bundled_only:
        log.warning("Neither Docker nor bubblewrap works here: running in a plain process")
        return ProcessLauncher()
    raise SandboxError(
        f"this code needs a sandbox, and there is none ({'. '.join(reasons)}). "
        "If you trust it with your files, pass --sandbox process"
    )
