"""Which sandbox to use."""

import contextlib
import logging
import threading

from evoheur.errors import SandboxError
from evoheur.isolation.bwrap import BubblewrapLauncher
from evoheur.isolation.docker import DockerLauncher
from evoheur.isolation.grants import grant
from evoheur.isolation.launcher import Channel, Launcher, Limits
from evoheur.isolation.process import ProcessLauncher
from evoheur.isolation.runtime import Runtime, stage
from evoheur.isolation.session import Session
from evoheur.isolation.wire import wire
from evoheur.problems.registry import DEFAULT_PROBLEM, ProblemSpec

log = logging.getLogger(__name__)

LAUNCHERS: dict[str, type[Launcher]] = {
    "docker": DockerLauncher,
    "bwrap": BubblewrapLauncher,
    "process": ProcessLauncher,
}
_START_SECONDS = 120


class NoSandbox(SandboxError):
    """Every kind has been tried, so trying again is of no use."""


def choose_launcher(kind: str, *, bundled_only: bool) -> Launcher:
    """`bundled_only` says that nothing will run but bundled baselines and their mutations."""
    if kind != "auto":
        return LAUNCHERS[kind]()
    return _FirstThatWorks([name for name in LAUNCHERS if bundled_only or name != "process"])


class _FirstThatWorks:
    """A kind works once a worker has answered from it. The first job's sandbox is the trial."""

    def __init__(self, kinds: list[str]) -> None:
        self._untried = kinds
        self._reasons: dict[str, SandboxError] = {}
        self._has_worked = False
        self._lock = threading.Lock()
        self._launcher = self._next()

    @property
    def name(self) -> str:
        while not self._has_worked:
            bare = stage(grant(ProblemSpec(DEFAULT_PROBLEM), "none"), self.platform)
            if channel := self._on_trial(bare, Limits()):
                channel.close()
        return self._launcher.name

    @property
    def platform(self) -> str:
        return self._launcher.platform

    def launch(self, runtime: Runtime, limits: Limits) -> Channel:
        while runtime.platform == self.platform:
            if self._has_worked:
                return self._launcher.launch(runtime, limits)
            if channel := self._on_trial(runtime, limits):
                return channel
        raise SandboxError("it was prepared for a kind that has been passed over")

    def close(self) -> None:
        self._launcher.close()

    def _on_trial(self, runtime: Runtime, limits: Limits) -> Channel | None:
        """None if it failed, or another thread has settled the matter."""
        with self._lock:
            if self._has_worked or runtime.platform != self.platform:
                return None
            if self._launcher.name in self._reasons:
                raise self._refusal()
            try:
                channel = _answering(self._launcher.launch(runtime, limits))
            except SandboxError as error:
                self._reasons[self._launcher.name] = error
                self._launcher.close()
                self._launcher = self._next()
                return None
            self._has_worked = True
            self._say_why()
            return channel

    def _next(self) -> Launcher:
        while self._untried:
            kind = self._untried.pop(0)
            try:
                return LAUNCHERS[kind]()
            except SandboxError as error:
                self._reasons[kind] = error
        raise self._refusal()

    def _refusal(self) -> NoSandbox:
        reasons = ". ".join(f"{kind}: {reason}" for kind, reason in self._reasons.items())
        return NoSandbox(
            f"this code needs a sandbox, and there is none ({reasons}). "
            "If you trust it with your files, pass --sandbox process"
        )

    def _say_why(self) -> None:
        for kind, reason in self._reasons.items():
            log.warning("Passing over the %s sandbox: %s", kind, reason)
        if self._launcher.name == "process":
            log.warning("Neither Docker nor bubblewrap works here: running in a plain process")


def _answering(channel: Channel) -> Channel:
    with contextlib.ExitStack() as unless_answered:
        unless_answered.callback(channel.close)
        session = Session(channel, threading.Event(), limit=wire.MAX_ANSWER_BYTES)
        session.ask(wire.Kind.PING, "null", _START_SECONDS)
        unless_answered.pop_all()
    return channel
