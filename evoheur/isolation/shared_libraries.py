"""The shared libraries that Python and its packages need, and where a sandbox must have them."""

import os
import re
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

from evoheur.errors import SandboxError

GUEST_FOLDER = "/opt/lib"
_LINE = re.compile(r"^\t(?:(\S+) => )?(/.+) \(0x", re.MULTILINE)
_LOADED_LATE = {"libmkl_rt": ("libmkl_*.so*", "libiomp5.so")}
"""What a library opens only once it runs, so that `ldd` does not list it."""


def shared_libraries(python: Path, guest_python: str, folders: Sequence[Path]) -> dict[str, Path]:
    """For `python` and the modules in `folders`, except those that are in the folders already."""
    modules = [m for f in folders for m in ([f] if f.suffix == ".so" else f.rglob("*.so"))]
    try:
        listing = subprocess.run(["ldd", python, *modules], capture_output=True, text=True).stdout
    except OSError as error:
        raise SandboxError(f"ldd is needed to find Python's libraries: {error}") from None
    libraries: dict[str, Path] = {}
    for name, path in dict.fromkeys(_LINE.findall(listing)):
        host = Path(path).resolve()
        if name and "/" not in name:
            if not any(host.is_relative_to(folder) for folder in folders):
                libraries[f"{GUEST_FOLDER}/{name}"] = host
                libraries |= {f"{GUEST_FOLDER}/{f.name}": f.resolve() for f in _companions(host)}
        elif path.startswith(f"{python.parent}/"):  # linked as $ORIGIN/../lib/libpython...
            relative = path.removeprefix(f"{python.parent}/")
            libraries[os.path.normpath(Path(guest_python).parent / relative)] = host
        else:  # the dynamic loader, which has a fixed place
            libraries[name if name.startswith("/") else path] = host
    return libraries


def _companions(real: Path) -> Iterator[Path]:
    """`ldd` names a file only once, and conda has one BLAS under many names."""
    if (real.parent.parent / "conda-meta").is_dir():
        yield from (link for link in real.parent.glob("*.so.*") if link.resolve() == real)
    for pattern in _LOADED_LATE.get(real.name.partition(".")[0], ()):
        yield from real.parent.glob(pattern)
