"""The running interpreter, its libraries and some packages, laid out as a small root folder."""

import contextlib
import functools
import hashlib
import importlib.metadata
import json
import platform
import sys
import sysconfig
from pathlib import Path
from typing import TYPE_CHECKING

from packaging.requirements import Requirement

from evoheur.files.text import write_text
from evoheur.isolation.folders import made_once
from evoheur.isolation.shared_libraries import GUEST_FOLDER, shared_libraries
from evoheur.resources import cache_folder, worker_module

if TYPE_CHECKING:
    from sandbox.worker import blas
else:
    blas = worker_module("blas")

PYTHON = "/opt/python/bin/python"
ENVIRONMENT = {"PYTHONHOME": "/opt/python", "LD_LIBRARY_PATH": GUEST_FOLDER}
_BASE = {"base": sys.base_prefix, "platbase": sys.base_exec_prefix}
_STDLIB = Path(sysconfig.get_path("stdlib", vars=_BASE))
GUEST_STDLIB = f"/opt/python/{sys.platlibdir}/{_STDLIB.name}"
GUEST_PACKAGES = "/opt/packages"


@functools.cache
def distributions(packages: tuple[str, ...]) -> dict[str, importlib.metadata.Distribution]:
    """The packages and all that they require."""
    found: dict[str, importlib.metadata.Distribution] = {}
    wanted = list(packages)
    while wanted:
        distribution = importlib.metadata.distribution(wanted.pop())
        if distribution.name not in found:
            found[distribution.name] = distribution
            needs = map(Requirement, distribution.requires or [])
            wanted += [n.name for n in needs if not n.marker or n.marker.evaluate({"extra": ""})]
    return found


@functools.cache
def pins(packages: tuple[str, ...]) -> list[str]:
    return sorted(f"{name}=={found.version}" for name, found in distributions(packages).items())


@functools.cache
def scipy_pin() -> str:
    """Every sandbox has SciPy's BLAS."""
    return f"scipy=={importlib.metadata.version('scipy')}"


def identity(*more: object) -> str:
    """Changes with the interpreter, and with anything else given."""
    facts = (sys.version, sys.base_prefix, platform.machine(), scipy_pin(), more)
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


@functools.cache
def host_platform() -> str:
    """What compiled kernels depend on; one home folder may serve unlike cluster nodes."""
    from llvmlite import binding  # Numba's own cache goes by the same two answers

    features = ""
    with contextlib.suppress(RuntimeError):  # LLVM cannot tell on every system
        features = binding.get_host_cpu_features().flatten()
    return identity(pins(("numpy", "numba")), binding.get_host_cpu_name(), features)


@functools.cache
def layout(packages: tuple[str, ...]) -> dict[str, Path]:
    """Each path in the sandbox, and the host's file or folder that it shows."""
    entry = cache_folder("layouts") / f"{identity(sys.prefix, pins(packages))}.json"
    if entry.exists():
        known = {guest: Path(host) for guest, host in json.loads(entry.read_text()).items()}
        if all(path.exists() for path in known.values()):
            return known
    paths = {PYTHON: Path(sys.executable).resolve(), GUEST_STDLIB: _STDLIB.resolve()}
    paths |= {f"{GUEST_PACKAGES}/{name}": host for name, host in _top_entries(packages).items()}
    paths = {guest: host for guest, host in paths.items() if host.exists()}
    folders = [host.resolve() for guest, host in paths.items() if guest.startswith(GUEST_PACKAGES)]
    paths |= shared_libraries(paths[PYTHON], PYTHON, [_STDLIB / "lib-dynload", *folders])
    write_text(entry, json.dumps({guest: str(host) for guest, host in paths.items()}))
    return paths


def linked_packages(packages: tuple[str, ...]) -> Path:
    """A folder of links to these packages, which keeps a plain process from their neighbours."""

    def fill(draft: Path) -> None:
        for name, host in _top_entries(packages).items():
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).symlink_to(host.absolute())

    places = [str(found.locate_file("")) for found in distributions(packages).values()]
    return made_once(cache_folder("packages") / identity(pins(packages), places), fill)


def _top_entries(packages: tuple[str, ...]) -> dict[str, Path]:
    """What the packages put in site-packages. A system's package may list none of its files."""
    entries = {}
    for name, distribution in distributions(packages).items():
        declared = (distribution.read_text("top_level.txt") or name).split()
        tops = {file.parts[0] for file in distribution.files or []} | set(declared)
        for top in tops - {"..", "__pycache__"}:
            entries[top] = Path(str(distribution.locate_file(top)))
    return {top: host for top, host in entries.items() if host.exists()} | _blas()


def _blas() -> dict[str, Path]:
    return blas.parts(Path(str(importlib.metadata.distribution("scipy").locate_file(""))))


def with_interpreter(environment: dict[str, str]) -> dict[str, str]:
    path = f"{environment['PYTHONPATH']}:{GUEST_PACKAGES}"
    return environment | ENVIRONMENT | {"PYTHONPATH": path}
