"""Cores that several runs take turns on, here or on a cluster."""

import contextlib
import threading
from collections.abc import Iterator
from concurrent.futures import CancelledError, Future, InvalidStateError
from dataclasses import dataclass, field

from evoheur.scoring.executors import Executor, open_executor
from evoheur.scoring.job import Job
from evoheur.scoring.options import ScoringOptions
from evoheur.scoring.outcome import Outcome


@dataclass(eq=False)
class _Share:
    """The executor as one run sees it."""

    cores: "SharedCores"
    executor: Executor
    workers: int

    @property
    def sandbox(self) -> str:
        return self.executor.sandbox

    def submit(self, job: Job) -> Future[list[Outcome]]:
        return self.cores.enqueue(_Turn(self, job))

    def close(self) -> None:
        self.cores.withdraw(self)


@dataclass(eq=False)
class _Turn:
    share: _Share
    job: Job
    result: Future[list[Outcome]] = field(default_factory=Future)


class SharedCores(contextlib.ExitStack):
    """Jobs start in the order in which they came, and never more than `count` at once."""

    def __init__(self, workers: int | None) -> None:
        super().__init__()
        self.count = 0
        """Known once an executor is open."""
        self._workers = workers
        self._executors: dict[object, Executor] = {}
        self._waiting: list[_Turn] = []
        self._running: list[_Turn] = []
        self._interrupted = False
        self._opening, self._lock = threading.Lock(), threading.RLock()

    def open(self, options: ScoringOptions, *, bundled_only: bool) -> contextlib.closing[_Share]:
        """Runs share an executor too, so that a cluster's jobs are spread by one dispatcher."""
        kind = (options.sandbox, options.limits, bundled_only)
        with self._opening:
            if kind not in self._executors:
                whole = options.model_copy(update={"workers": self.count or self._workers})
                executor = self.enter_context(open_executor(whole, bundled_only=bundled_only))
                _ = executor.sandbox
                self._executors[kind], self.count = executor, self.count or executor.workers
        return contextlib.closing(_Share(self, self._executors[kind], options.workers or 1))

    def enqueue(self, turn: _Turn) -> Future[list[Outcome]]:
        with self._lock:
            if self._interrupted:
                raise KeyboardInterrupt
            self._waiting.append(turn)
            self._start_next()
        return turn.result

    def withdraw(self, share: _Share) -> None:
        with self._lock:
            self._waiting = [turn for turn in self._waiting if turn.share is not share]

    def interrupt(self) -> None:
        """Whoever waits for a result gets Ctrl-C."""
        with self._lock:
            self._interrupted = True
            for turn in [*self._waiting, *self._running]:
                with contextlib.suppress(InvalidStateError):
                    turn.result.set_exception(KeyboardInterrupt())
            self._waiting.clear()

    def _start_next(self) -> None:
        while len(self._running) < self.count and (turn := next(self._ready(), None)):
            self._start(turn)

    def _ready(self) -> Iterator[_Turn]:
        busy = [turn.share for turn in self._running]
        return (turn for turn in self._waiting if busy.count(turn.share) < turn.share.workers)

    def _start(self, turn: _Turn) -> None:
        self._waiting.remove(turn)
        self._running.append(turn)
        started = turn.share.executor.submit(turn.job)
        started.add_done_callback(lambda done: self._ended(turn, done))

    def _ended(self, turn: _Turn, done: Future[list[Outcome]]) -> None:
        with self._lock:
            self._running.remove(turn)
            with contextlib.suppress(InvalidStateError):
                if error := CancelledError() if done.cancelled() else done.exception():
                    turn.result.set_exception(error)
                else:
                    turn.result.set_result(done.result())
            self._start_next()
