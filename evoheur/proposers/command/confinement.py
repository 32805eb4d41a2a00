"""Bubblewrap around a command: the host's network, its own folder, and little else."""

import functools
import os
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from evoheur.errors import InputError
from evoheur.isolation.namespaces import remedy
from evoheur.proposers.command import places
from evoheur.proposers.command.mounts import Access, mount_options

_NAMESPACES = "--unshare-all --share-net --new-session --die-with-parent --cap-drop ALL"


class Confinement:
    """Making one raises InputError if bubblewrap does not work, or a path cannot be shared."""

    def __init__(self, run: Path, share: Sequence[str]) -> None:
        if not (program := shutil.which("bwrap")):
            raise InputError("--confine needs bubblewrap; on Linux, install `bubblewrap`")
        self._program, self._run = program, run
        self._secrets = [run, *places.harness(), *places.engines()]
        self._shared = [_shareable(name, self._secrets) for name in share]
        self._view = {
            **dict.fromkeys([Path.cwd(), Path.home(), Path("/tmp")], Access.EMPTY),
            **dict.fromkeys([*places.system(), *places.programs()], Access.READ),
            **dict.fromkeys(self._shared, Access.WRITE),
        }
        tried = subprocess.run([*self.for_checks, "/bin/sh", "-c", ":"], capture_output=True)
        if tried.returncode:
            said = tried.stderr.decode(errors="replace").strip()
            advice = remedy(program, said)
            raise InputError(f"--confine: bubblewrap does not work ({said}); {advice}")

    @property
    def for_checks(self) -> list[str]:
        """The words that go before a command that is tried before the run exists."""
        return [*self._options(self._secrets), "--chdir", "/", "--"]

    def around(self, folder: Path) -> list[str]:
        """The words that go before an agent's command."""
        return [*self._for_agents, "--bind", str(folder), str(folder), "--chdir", str(folder), "--"]

    @functools.cached_property
    def _for_agents(self) -> list[str]:
        """Once, so that no link that one agent makes is followed for the next."""
        return self._options([*self._secrets, *places.inputs(self._run)])

    def _options(self, secrets: Sequence[Path]) -> list[str]:
        options = [self._program, *_NAMESPACES.split(), "--proc", "/proc", "--dev", "/dev"]
        options += ["--dir", str(Path("/tmp").resolve()), "--dir", str(Path.home().resolve())]
        return [*options, *mount_options(self._view, secrets), "--setenv", "TMPDIR", "/tmp"]


def _shareable(name: str, secrets: Sequence[Path]) -> Path:
    path = Path(os.path.expanduser(name)).absolute()  # noqa: PTH111 - it does not raise
    if not name or not os.path.exists(path):  # noqa: PTH110
        raise InputError(f"--share {name}: no such file or folder")
    real = path.resolve()
    if real == Path("/") or real.is_relative_to("/proc"):
        raise InputError(f"--share {name}: that would leave nothing confined")
    for secret in secrets:
        if real.is_relative_to(os.path.realpath(secret)):
            raise InputError(f"--share {name}: a confined command may not see {secret}")
    return path
