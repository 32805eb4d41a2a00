"""The parts of the host that a confined command needs, and those that it must not see."""

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path

from evoheur.files.paths import given_path
from evoheur.resources import bundled, cache_folder
from evoheur.store.database import FILENAME
from evoheur.store.run import Run

_SYSTEM = ("usr", "bin", "sbin", "lib", "lib32", "lib64", "etc", "etc/resolv.conf", "nix/store")
_BESIDE_BIN = ("lib", "lib64", "libexec", "pyvenv.cfg")


def system() -> list[Path]:
    return [Path("/", name) for name in _SYSTEM]


def programs() -> list[Path]:
    """The folders on PATH, what their links lead to, and the libraries installed with both."""
    found: list[Path] = []
    for folder in map(Path, os.get_exec_path()):
        if folder.is_absolute():
            found += _installation(folder)
            for program in _linked_programs(folder):
                real = Path(os.path.realpath(program)).parent
                found += [program, *(_installation(real) if real.name == "bin" else [])]
    private = (Path.home().resolve(), Path("/tmp").resolve())
    return [
        path
        for path in dict.fromkeys(found)
        if not any(place.is_relative_to(os.path.realpath(path)) for place in private)
    ]


def harness() -> list[Path]:
    """Its code holds the baselines, and a checkout's `runs` hold instances and winners."""
    package = Path(__file__).resolve().parents[2]
    folders = [package, bundled("instances")]
    if not bundled("instances").is_relative_to(package):
        folders.append(package.parent / "runs")
    with contextlib.suppress(OSError):  # then there is no cache
        folders.append(cache_folder(""))
    return folders


def engines() -> list[Path]:
    """The sockets of Docker and Podman, through which any file could be reached."""
    sockets = [Path.home() / ".docker/run/docker.sock", Path.home() / ".docker/desktop/docker.sock"]
    for folder in filter(None, ["/run", "/var/run", os.environ.get("XDG_RUNTIME_DIR")]):
        sockets += [Path(folder, "docker.sock"), Path(folder, "podman/podman.sock")]
    if (host := os.environ.get("DOCKER_HOST", "")).startswith("unix://"):
        sockets.append(Path(host.removeprefix("unix://")))
    return sockets


def inputs(run: Path) -> list[Path]:
    """The files that the run was made from. A name that is no path, such as a suite's, is idle."""
    if not (run / FILENAME).exists():
        return []
    with Run.open(run) as opened:
        given = opened.settings.inputs
    names = [given.problem, *given.train, *given.test, *given.baseline]
    return [given_path(name).absolute() for name in names]


def _installation(folder: Path) -> list[Path]:
    if folder.name == "shims":  # pyenv, asdf and mise keep the real programs beside them
        return [folder, folder.parent]
    return [folder, *(folder.parent / name for name in _BESIDE_BIN if folder.name == "bin")]


def _linked_programs(folder: Path) -> Iterator[Path]:
    if not Path(os.path.realpath(folder)).is_relative_to("/usr/bin"):
        with contextlib.suppress(OSError):
            for path in folder.iterdir():
                if path.is_symlink() and path.is_file() and os.access(path, os.X_OK):
                    yield path
