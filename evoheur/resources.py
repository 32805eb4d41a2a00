"""Where bundled files and caches live."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def bundled(folder: str) -> Path:
    """`templates`, `sandbox` or `instances`: inside the wheel, or at the root of a checkout."""
    packaged = _PACKAGE / "_data" / folder
    return packaged if packaged.is_dir() else _PACKAGE.parent / folder


def cache_folder(name: str) -> Path:
    """A folder for things that can be made again."""
    base = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    folder = Path(os.environ.get("EVOHEUR_CACHE") or base / "evoheur").resolve() / name
    folder.mkdir(parents=True, exist_ok=True)
    return folder
