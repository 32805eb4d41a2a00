"""Where bundled files and caches live."""

import importlib
import os
import sys
from pathlib import Path
from types import ModuleType

from evoheur.errors import InputError

_PACKAGE = Path(__file__).resolve().parent
_WORKER = "evoheur_worker"


def bundled(folder: str) -> Path:
    """`templates`, `sandbox` or `instances`: inside the wheel, or at the root of a checkout."""
    packaged = _PACKAGE / "_data" / folder
    return packaged if packaged.is_dir() else _PACKAGE.parent / folder


def worker_module(name: str) -> ModuleType:
    """One of the worker's files that the host shares."""
    if _WORKER not in sys.modules:
        sys.modules[_WORKER] = package = ModuleType(_WORKER)
        package.__path__ = [str(bundled("sandbox") / "worker")]
    return importlib.import_module(f"{_WORKER}.{name}")


def cache_folder(name: str) -> Path:
    """A folder for things that can be made again."""
    folder = Path(os.environ.get("EVOHEUR_CACHE") or _usual_cache() / "evoheur").resolve() / name
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def _usual_cache() -> Path:
    try:
        return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    except RuntimeError:
        raise InputError("this user has no home folder: set EVOHEUR_CACHE to any folder") from None
