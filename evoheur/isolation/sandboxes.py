"""Hands out fresh sandboxes with the toolkit loaded, compiling its kernels on first use."""

import base64
import contextlib
import functools
import json
import threading
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace

from evoheur.errors import SandboxError
from evoheur.isolation.call_pipes import CallPipes
from evoheur.isolation.code_cache import CodeCache
from evoheur.isolation.grants import grant, preloads
from evoheur.isolation.kernels import Kernels, keeps_own_kernels
from evoheur.isolation.launcher import Launcher, Limits
from evoheur.isolation.runtime import Runtime, stage
from evoheur.isolation.session import Session
from evoheur.isolation.wire import wire
from evoheur.problems.instances import generated
from evoheur.problems.protocol import function_of
from evoheur.problems.registry import ProblemSpec
from evoheur.programs.modules import Sources

_START_SECONDS = 900
_MOST_SPARES = 3  # one for each grant in use; the one that has waited longest goes
_COMPILE_LIMITS = Limits(memory_mb=4096, scratch_mb=256)


class Sandboxes:
    """With `spare`, the next sandbox starts while this one works: that needs a free core."""

    def __init__(
        self,
        launcher: Launcher,
        limits: Limits,
        *,
        spare: bool = False,
        code: CodeCache | None = None,
    ) -> None:
        self.name = launcher.name
        self.code = code or CodeCache()
        self._launcher, self._limits, self._keeps_spare = launcher, limits, spare
        self.closing = threading.Event()
        self._background = ThreadPoolExecutor(4, "sandbox")
        self._spares: dict[Runtime, Future[Session]] = {}
        self._lock = threading.Lock()
        self._kernels = Kernels(self._compile, self.closing)

    def prepare(
        self,
        problem: ProblemSpec,
        level: str,
        source: str = "",
        imports: tuple[str, ...] = (),
        packages: tuple[str, ...] = (),
        helpers: Sources = (),
    ) -> Runtime:
        """Everything that happens once per install. The source itself unlocks nothing."""
        granted = grant(problem, level, imports, packages, helpers)
        owner = source if keeps_own_kernels(problem, source) else ""
        try:
            runtime = stage(granted, self._launcher.platform, owner)
            self._kernels.provide(runtime, source)
        except OSError as error:
            raise SandboxError(f"cannot write the cache: {error}") from None
        return runtime

    @contextlib.contextmanager
    def open(self, runtime: Runtime) -> Iterator[Session]:
        with self._lock:
            spare = self._spares.pop(runtime, None)
        session = spare.result() if spare else self._start(runtime, self._limits)
        with self._lock:
            if self._keeps_spare and not self.closing.is_set():
                self._keep_spare(runtime)
        try:
            yield session
        finally:
            if self._keeps_spare:
                self._background.submit(session.close)
            else:
                session.close()

    def abandon(self) -> None:
        """Make every conversation end soon, with `Abandoned`."""
        self.closing.set()

    def close(self) -> None:
        self.abandon()
        self._background.shutdown()
        for spare in self._spares.values():
            _discard(spare)
        self._launcher.close()

    def _start(self, runtime: Runtime, limits: Limits) -> Session:
        spec, level = runtime.grant.problem, runtime.grant.level
        function = function_of(spec.load())
        request = {
            "toolkit": runtime.grant.toolkit,
            "level": level,
            "preload": preloads(spec, level),
            "sample": _sample(spec),
            "exact": not spec.load().instance_model,
            "function": function,
        }
        most = wire.MAX_REQUEST_BYTES if runtime.compiling else wire.MAX_ANSWER_BYTES
        with contextlib.ExitStack() as on_failure:
            if pipes := CallPipes() if function else None:
                on_failure.callback(pipes.remove)
                runtime = replace(runtime, calls=pipes.folder)
            channel = self._launcher.launch(runtime, limits)
            on_failure.pop_all()
        session = Session(channel, self.closing, limit=most, pipes=pipes)
        try:
            _expect_ready(session, wire.Kind.START, request)
        except BaseException:
            session.close()
            raise
        return session

    def _keep_spare(self, runtime: Runtime) -> None:
        if runtime not in self._spares:
            self._spares[runtime] = self._background.submit(self._start, runtime, self._limits)
        if len(self._spares) > _MOST_SPARES:
            self._background.submit(_discard, self._spares.pop(next(iter(self._spares))))

    def _compile(self, runtime: Runtime, source: str | None) -> dict[str, bytes]:
        compiling = replace(runtime, compiling=True)
        with contextlib.closing(self._start(compiling, _COMPILE_LIMITS)) as session:
            if source:
                request = json.dumps({"source": source})
                if session.ask(wire.Kind.LOAD, request, _START_SECONDS).kind != wire.Kind.READY:
                    return {}  # the job itself will show why it does not load
            files = json.loads(_expect_ready(session, wire.Kind.EXPORT, None))
        return {name: base64.b64decode(content) for name, content in files.items()}


def _discard(spare: Future[Session]) -> None:
    if not spare.exception():
        spare.result().close()


@functools.cache
def _sample(spec: ProblemSpec) -> str:
    """Only a generated instance will do: `warmup` could solve a scored one off the clock."""
    problem = spec.load()
    has_one = problem.sample_size and not function_of(problem)
    return generated(problem, problem.sample_size, 0).text if has_one else "null"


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
