"""The Docker image, which builds itself on first use."""

import compileall
import logging
import os
import re
import sys
import tarfile
import tempfile
from pathlib import Path, PurePosixPath
from typing import IO, Any

from filelock import FileLock

from evoheur.errors import SandboxError
from evoheur.isolation import interpreter
from evoheur.isolation.shared_libraries import GUEST_FOLDER
from evoheur.resources import bundled, cache_folder

log = logging.getLogger(__name__)

REPOSITORY = "evoheur-sandbox"
_UNUSED = {"site-packages", "dist-packages", "test", "tests", "idlelib", "tkinter", "ensurepip"}


def base_image() -> str | None:
    """The image to build the Dockerfile on, or None to import the running interpreter."""
    default = f"python:{sys.version_info.major}.{sys.version_info.minor}-slim"
    return os.environ.get("EVOHEUR_BASE_IMAGE") or (None if sys.platform == "linux" else default)


def ensure_image(api: Any, packages: tuple[str, ...]) -> str:
    pins, base = interpreter.pins(packages), base_image()
    tag = interpreter.identity(pins, base)
    name = f"{REPOSITORY}:{tag}"
    with FileLock(cache_folder("images") / f"{tag}.lock"):
        if not api.images(name, quiet=True):
            log.info("Building the sandbox image %s (once)", name)
            said = _build(api, name, base, pins) if base else _import(api, tag, packages)
            if not api.images(name, quiet=True):  # both calls report failure as text
                raise SandboxError(f"Docker could not build {name}: {said[-500:]}")
    return name


def _build(api: Any, name: str, base: str, pins: list[str]) -> str:
    arguments = {"BASE_IMAGE": base, "PACKAGES": " ".join(pins), "SCIPY": interpreter.scipy_pin()}
    steps = api.build(
        str(bundled("sandbox")), tag=name, buildargs=arguments, decode=True, rm=True, forcerm=True
    )
    return "".join(step.get("stream") or step.get("error", "") for step in steps)


def _import(api: Any, tag: str, packages: tuple[str, ...]) -> str:
    with tempfile.TemporaryFile(dir=cache_folder("images")) as archive:
        _write_root(archive, interpreter.layout(packages))
        archive.seek(0)
        said = str(api.import_image_from_data(archive, repository=REPOSITORY, tag=tag))
    if made := re.search(r'"status":\s*"(sha256:\w+)"', said):
        api.tag(made[1], REPOSITORY, tag)  # Podman ignores the tag that came with the import
    return said


def _write_root(archive: IO[bytes], paths: dict[str, Path]) -> None:
    folders = {parent for guest in paths for parent in PurePosixPath(guest).parents}
    with tarfile.open(fileobj=archive, mode="w", dereference=True) as tar:
        for folder in sorted(folders - {PurePosixPath("/")}):
            tar.addfile(_entry(str(folder), tarfile.DIRTYPE, 0o755))
        tar.addfile(_entry("/tmp", tarfile.DIRTYPE, 0o1777))  # some engines give a tmpfs this mode
        first_names: dict[Path, str] = {}
        for guest, host in paths.items():
            if guest.startswith(GUEST_FOLDER) and first_names.setdefault(host, guest) != guest:
                tar.addfile(_entry(guest, tarfile.SYMTYPE, 0o777, first_names[host]))
                continue
            if guest.startswith(interpreter.GUEST_PACKAGES) and host.is_dir():
                compileall.compile_dir(host, quiet=2)  # some installers leave this to first use
            tar.add(host, guest.lstrip("/"), filter=_needed)


def _entry(path: str, kind: bytes, mode: int, target: str = "") -> tarfile.TarInfo:
    entry = tarfile.TarInfo(path.lstrip("/"))
    entry.type, entry.mode, entry.linkname = kind, mode, target
    return entry


def _needed(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
    name = PurePosixPath(entry.name).name
    if (entry.isdir() and name in _UNUSED) or name.endswith((".a", ".opt-1.pyc", ".opt-2.pyc")):
        return None
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    entry.mode = 0o755
    return entry
