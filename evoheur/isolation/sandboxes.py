"""Lends clean sandboxes with the toolkit loaded, compiling its kernels on first use."""

import base64
import contextlib
import functools
import json
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from evoheur.errors import SandboxError
from evoheur.isolation.call_pipes import CallPipes
from evoheur.isolation.code_cache import CodeCache
from evoheur.isolation.grants import grant, preloads
from evoheur.isolation.kernels import Kernels, keeps_own_kernels
from evoheur.isolation.launcher import Launcher, Limits, last_line
from evoheur.isolation.runtime import Runtime, stage
from evoheur.isolation.session import Session
from evoheur.isolation.wire import wire
from evoheur.problems.instances import generated
from evoheur.problems.protocol import function_of
from evoheur.problems.registry import ProblemSpec
from evoheur.programs.modules import Sources

_START_SECONDS = 900
_LITTLE_MB = 256  # below this, an import can fail in any number of ways
_OTHERS_KEPT = 3
_SLOW_IMPORTS = ("numpy", "numba")
_COMPILE_LIMITS = Limits(memory_mb=4096, scratch_mb=256)

Contents = tuple[Runtime, tuple[str, ...]]
"""All that tells one clean sandbox from another: its files, and what it has imported."""


class Sandboxes:
    """A sandbox takes one heuristic after another, for as long as none leaves a trace in it."""

    def __init__(
        self, launcher: Launcher, limits: Limits, *, code: CodeCache | None = None
    ) -> None:
        self.code = code or CodeCache()
        self._launcher, self._limits = launcher, limits
        self.closing = threading.Event()
        self._background = ThreadPoolExecutor(4, "sandbox")
        self._idle: list[tuple[Contents, Session]] = []
        self._lock = threading.Lock()
        self._kernels = Kernels(self._compile, self.closing)

    @property
    def name(self) -> str:
        return self._launcher.name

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
    def open(self, runtime: Runtime, code: str = "") -> Iterator[Session]:
        """`code` is all that will be loaded, which tells what is worth importing beforehand."""
        imports = tuple(name for name in _SLOW_IMPORTS if name in code)
        contents = (runtime, imports)
        session = self._take_idle(contents) or self._start(runtime, self._limits, imports)
        with contextlib.ExitStack() as unless_kept:
            unless_kept.callback(session.close)
            yield session
            if not self.closing.is_set() and session.agrees_to(wire.Kind.RESET):
                unless_kept.pop_all()
                self._keep(contents, session)

    def abandon(self) -> None:
        """Make every conversation end soon, with `Abandoned`."""
        self.closing.set()

    def close(self) -> None:
        self.abandon()
        while self._idle:
            self._background.submit(self._idle.pop()[1].close)
        self._background.shutdown()
        self._launcher.close()

    def _start(self, runtime: Runtime, limits: Limits, imports: tuple[str, ...] = ()) -> Session:
        spec, level = runtime.grant.problem, runtime.grant.level
        function = function_of(spec.load())
        request = {
            "toolkit": runtime.grant.toolkit,
            "level": level,
            "preload": [*preloads(spec, level), *imports],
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
            _expect_ready(session, wire.Kind.START, request, limits)
        except BaseException:
            session.close()
            raise
        return session

    def _take_idle(self, contents: Contents) -> Session | None:
        """One that has died as it waited is nobody's fault."""
        while True:
            with self._lock:
                if not (found := [idle for idle in self._idle if idle[0] == contents]):
                    return None
                self._idle.remove(found[-1])
            with contextlib.ExitStack() as unless_alive:
                session = unless_alive.enter_context(contextlib.closing(found[-1][1]))
                if session.agrees_to(wire.Kind.PING):
                    unless_alive.pop_all()
                    return session

    def _keep(self, contents: Contents, session: Session) -> None:
        """Those of the contents in use all stay, and a few of others."""
        with self._lock:
            self._idle.append((contents, session))
            for stale in [idle for idle in self._idle if idle[0] != contents][:-_OTHERS_KEPT]:
                self._idle.remove(stale)
                self._background.submit(stale[1].close)

    def _compile(self, runtime: Runtime, source: str | None) -> dict[str, bytes]:
        compiling = replace(runtime, compiling=True)
        with contextlib.closing(self._start(compiling, _COMPILE_LIMITS)) as session:
            if source:
                request = json.dumps({"source": source})
                if session.ask(wire.Kind.LOAD, request, _START_SECONDS).kind != wire.Kind.READY:
                    return {}  # the job itself will show why it does not load
            files = json.loads(_expect_ready(session, wire.Kind.EXPORT, None, _COMPILE_LIMITS))
        return {name: base64.b64decode(content) for name, content in files.items()}


@functools.cache
def _sample(spec: ProblemSpec) -> str:
    """Only a generated instance will do: `warmup` could solve a scored one off the clock."""
    problem = spec.load()
    has_one = problem.sample_size and not function_of(problem)
    return generated(problem, problem.sample_size, 0).text if has_one else "null"


def _expect_ready(session: Session, kind: wire.Kind, request: object, limits: Limits) -> bytes:
    exchange = session.ask(kind, json.dumps(request), _START_SECONDS)
    if exchange.kind == wire.Kind.READY:
        return exchange.payload
    reason = exchange.ending["output"]
    if raised := exchange.kind == wire.Kind.FAILURE:
        failure = json.loads(exchange.payload)
        reason = failure.get("traceback", failure["message"])
    if not raised or limits.memory_mb < _LITTLE_MB or "MemoryError" in reason:
        reason = f"--memory-mb may be too low. {last_line(reason)}"
    raise SandboxError(f"the sandbox could not load the toolkit: {reason.strip()}")
