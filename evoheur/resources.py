"""Where bundled files and caches live."""

import importlib.util
import os
from pathlib import Path
from types import ModuleType

_PACKAGE = Path(__file__).resolve().parent


def bundled(folder: str) -> Path:
    """`templates`, `sandbox` or `instances`: inside the wheel, or at the root of a checkout."""
    packaged = _PACKAGE / "_data" / folder
    return packaged if packaged.is_dir() else _PACKAGE.parent / folder


def worker_module(name: str) -> ModuleType:
    """One of the worker's files that the host shares."""
    spec = importlib.util.spec_from_file_location(name, bundled("sandbox") / f"worker/{name}.py")
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def cache_folder(name: str) -> Path:
    """A folder for things that can be made again."""
    base = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    folder = Path(os.environ.get("EVOHEUR_CACHE") or base / "evoheur").resolve() / name
    folder.mkdir(parents=True, exist_ok=True)
    return folder
