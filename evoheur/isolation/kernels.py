"""Compiled kernels, made once per install and only by sandboxes that run bundled code.

A toolkit's kernels are pooled, a folder for each module, so that both levels share the work. A
runtime gets copies of the folders of its own modules.
"""

import contextlib
import functools
import logging
import threading
from collections.abc import Callable, Mapping
from pathlib import Path

from filelock import AcquireReturnProxy, FileLock, Timeout

from evoheur.isolation.library import library_of
from evoheur.isolation.runtime import Runtime, digest, open_to_all
from evoheur.isolation.session import Abandoned
from evoheur.problems.registry import ProblemSpec
from evoheur.resources import cache_folder

log = logging.getLogger(__name__)

Compiler = Callable[[Runtime, str | None], Mapping[str, bytes]]
"""Loads the toolkit and any source in a sandbox, and returns Numba's files by relative path."""

_CACHED = "cache=True"
_NOTICE = "Compiling %s (once per install; up to a minute or two)"


def keeps_own_kernels(spec: ProblemSpec, source: str) -> bool:
    return _CACHED in source and source in _baseline_names(spec)


def pool_of(runtime: Runtime) -> Path:
    library = library_of(runtime.grant.problem)
    modules = sorted(library.modules[name] for name in library.fast)
    return cache_folder("kernels") / digest(runtime.platform, modules)


class Kernels:
    def __init__(self, compiler: Compiler, closing: threading.Event) -> None:
        self._compiler, self._closing = compiler, closing

    def provide(self, runtime: Runtime, source: str) -> None:
        """Give the runtime its toolkit's kernels and, for a bundled baseline, that one's."""
        spec = runtime.grant.problem
        if runtime.grant.toolkit and isinstance(spec.load().toolkit, str):
            self._of_toolkit(runtime)
        has_kernels = _CACHED in source or _has_compiled_solvers(runtime)
        if has_kernels and (name := _baseline_names(spec).get(source)):
            self._of_baseline(runtime, name, source)

    def _of_toolkit(self, runtime: Runtime) -> None:
        level = runtime.grant.level
        marker = runtime.kernels / f"{level}.done"
        if marker.exists():
            return
        pool = pool_of(runtime)
        with self._acquired(f"{pool}.lock"):
            if marker.exists():
                return
            _write(runtime.kernels, _granted_files(pool, runtime))
            if not (pool / f"{level}.done").exists():
                log.info(_NOTICE, f"the {level} toolkit")
                files = self._compiler(runtime, None)
                _write(runtime.kernels, files)
                _write(pool, files)
                (pool / f"{level}.done").touch()
            marker.touch()

    def _of_baseline(self, runtime: Runtime, name: str, source: str) -> None:
        marker = runtime.kernels / f"{digest(source)}.done"
        if marker.exists():
            return
        with self._acquired(f"{runtime.toolkit_folder}.lock"):
            if not marker.exists():
                log.info(_NOTICE, f"baseline:{name}")
                if files := self._compiler(runtime, source):
                    _write(runtime.kernels, files)
                    marker.touch()

    def _acquired(self, path: str) -> AcquireReturnProxy:
        """Wait for whoever else is compiling, but neither in silence nor past Ctrl-C."""
        lock, waited = FileLock(path), 0
        while not self._closing.is_set():
            with contextlib.suppress(Timeout):
                return lock.acquire(timeout=1)
            if (waited := waited + 1) == 1:
                log.info("Waiting for kernels that are being compiled")
        raise Abandoned


@functools.cache
def _baseline_names(spec: ProblemSpec) -> dict[str, str]:
    return {source: name for name, source in spec.load().baselines().items()}


def _has_compiled_solvers(runtime: Runtime) -> bool:
    solvers = f"{library_of(runtime.grant.problem).home}.solvers."
    modules = runtime.grant.modules
    return any(m.name.startswith(solvers) and _CACHED.encode() in m.text for m in modules)


def _granted_files(pool: Path, runtime: Runtime) -> dict[str, bytes]:
    granted = {module.name for module in runtime.grant.modules}
    withheld = library_of(runtime.grant.problem).modules.keys() - granted
    files = [file for file in pool.glob("*/*.nb[ic]") if file.parent.name not in withheld]
    return {str(file.relative_to(pool)): file.read_bytes() for file in files}


def _write(folder: Path, files: Mapping[str, bytes]) -> None:
    """Sandboxes may be reading the folder, so each file appears whole, and the indexes last."""
    folder.mkdir(exist_ok=True)
    for name in sorted(files, key=lambda name: name.endswith(".nbi")):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / "part").write_bytes(files[name])
        (folder / "part").replace(folder / name)
    open_to_all(folder)
