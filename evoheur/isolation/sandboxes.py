"""Hands out fresh sandboxes with the toolkit loaded, compiling its kernels on first use."""

import base64
import contextlib
import functools
import hashlib
import importlib.util
import json
import logging
import threading
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace

from filelock import AcquireReturnProxy, BaseFileLock, FileLock, Timeout

from evoheur.errors import SandboxError
from evoheur.isolation.launcher import Launcher, Limits
from evoheur.isolation.runtime import Runtime, open_to_all, stage
from evoheur.isolation.session import Abandoned, Session
from evoheur.isolation.wire import wire
from evoheur.problems.instances import generated
from evoheur.problems.registry import ProblemSpec

log = logging.getLogger(__name__)

_START_SECONDS = 900
_COMPILE_LIMITS = Limits(memory_mb=4096, scratch_mb=256)


class Sandboxes:
    """With `spare`, the next sandbox starts while this one works: that needs a free core."""

    def __init__(self, launcher: Launcher, limits: Limits, *, spare: bool = False) -> None:
        self.name = launcher.name
        self._launcher, self._limits, self._keeps_spare = launcher, limits, spare
        self._closing = threading.Event()
        self._background = ThreadPoolExecutor(4, "sandbox")
        self._spares: dict[Runtime, Future[Session]] = {}
        self._lock = threading.Lock()

    def prepare(self, problem: ProblemSpec, level: str, source: str = "") -> Runtime:
        """Everything that happens once per install."""
        try:
            runtime = stage(problem, level, self._launcher.platform)
            if "ortools" in source and importlib.util.find_spec("ortools"):
                runtime = replace(runtime, packages=(*runtime.packages, "ortools"))
            if level != "none" and isinstance(problem.load().toolkit, str):
                self._compile(runtime, f"the {level} toolkit", None)
            if "cache=True" in source:
                for name, baseline in problem.load().baselines().items():
                    if source == baseline:  # what a sandbox compiled is shared only if it is ours
                        self._compile(runtime, f"baseline:{name}", source)
        except OSError as error:
            raise SandboxError(f"cannot write the cache: {error}") from None
        return runtime

    @contextlib.contextmanager
    def open(self, runtime: Runtime) -> Iterator[Session]:
        with self._lock:
            spare = self._spares.pop(runtime, None)
        session = spare.result() if spare else self._start(runtime, self._limits)
        with self._lock:
            if self._keeps_spare and runtime not in self._spares and not self._closing.is_set():
                self._spares[runtime] = self._background.submit(self._start, runtime, self._limits)
        try:
            yield session
        finally:
            if self._keeps_spare:
                self._background.submit(session.close)
            else:
                session.close()

    def abandon(self) -> None:
        """Make every conversation end soon, with `Abandoned`."""
        self._closing.set()

    def close(self) -> None:
        self.abandon()
        self._background.shutdown()
        for spare in self._spares.values():
            if not spare.exception():
                spare.result().close()
        self._launcher.close()

    def _start(self, runtime: Runtime, limits: Limits) -> Session:
        request = {"toolkit": runtime.module, "level": runtime.level}
        request |= {"sample": json.loads(_sample(runtime.problem))}
        most = wire.MAX_REQUEST_BYTES if runtime.compiling else wire.MAX_ANSWER_BYTES
        session = Session(self._launcher.launch(runtime, limits), self._closing, limit=most)
        try:
            _expect_ready(session, wire.Kind.START, request)
        except BaseException:
            session.close()
            raise
        return session

    def _acquired(self, lock: BaseFileLock) -> AcquireReturnProxy:
        """Wait for whoever else is compiling, but neither in silence nor past Ctrl-C."""
        waited = 0
        while not self._closing.is_set():
            with contextlib.suppress(Timeout):
                return lock.acquire(timeout=1)
            if (waited := waited + 1) == 1:
                log.info("Waiting for kernels that are being compiled")
        raise Abandoned

    def _compile(self, runtime: Runtime, what: str, source: str | None) -> None:
        kernels = runtime.toolkit_folder / "kernels"
        marker = kernels / hashlib.sha256((source or runtime.level).encode()).hexdigest()[:12]
        if marker.exists():
            return
        with self._acquired(FileLock(f"{runtime.toolkit_folder}.lock")):
            if marker.exists():
                return
            log.info("Compiling %s (once per install; up to a minute or two)", what)
            compiling = replace(runtime, compiling=True)
            with contextlib.closing(self._start(compiling, _COMPILE_LIMITS)) as session:
                if source:
                    _expect_ready(session, wire.Kind.LOAD, {"source": source})
                files = json.loads(_expect_ready(session, wire.Kind.EXPORT, None))
            for name in sorted(files, key=lambda name: name.endswith(".nbi")):  # indexes last
                (kernels / name).parent.mkdir(exist_ok=True)
                (kernels / "part").write_bytes(base64.b64decode(files[name]))
                (kernels / "part").replace(kernels / name)
            open_to_all(kernels)
            marker.touch()


@functools.cache
def _sample(spec: ProblemSpec) -> str:
    problem = spec.load()
    return generated(problem, problem.sample_size, 0).text


def _expect_ready(session: Session, kind: wire.Kind, request: object) -> bytes:
    exchange = session.ask(kind, json.dumps(request), _START_SECONDS)
    if exchange.kind == wire.Kind.READY:
        return exchange.payload
    if exchange.kind == wire.Kind.FAILURE:
        failure = json.loads(exchange.payload)
        reason = failure.get("traceback", failure["message"])
    else:
        reason = f"it died or hung, so the memory limit may be too low. {exchange.ending['output']}"
    raise SandboxError(f"the sandbox could not load the toolkit: {reason.strip()}")
