"""Carries out an experiment's runs, several at once, on cores that they share."""

import logging
import threading
from collections import deque
from collections.abc import Sequence

from evoheur.errors import EvoheurError
from evoheur.evolution.hooks import Callback, Hooks, Seen
from evoheur.evolution.running import Runner
from evoheur.evolution.stages.keeping import Gauge
from evoheur.experiments.plans.agenda import Task
from evoheur.experiments.plans.folder import RUN_THREAD
from evoheur.experiments.plans.plan import Plan
from evoheur.scoring.sharing import SharedCores

log = logging.getLogger(__name__)

ADVICE = "to continue, run the experiment again"
_MOST_AT_ONCE = 64


class Conductor:
    """A run that pauses holds back the rest of its arm, and the other arms go on."""

    def __init__(self, plan: Plan, tasks: Sequence[Task], callback: Callback | None) -> None:
        self._plan, self._waiting = plan, deque(tasks)
        self._callback = _one_at_a_time(callback) if callback else None
        self._total = plan.shape.repeats * len(plan.arms)
        self._finished = self._total - len(tasks)
        self._cores = SharedCores(plan.arms[0].settings.scoring.workers)
        self._interrupt, self._lock = threading.Event(), threading.Lock()
        self._paused: list[tuple[Task, EvoheurError]] = []
        self._crashes: list[BaseException] = []

    def run(self) -> list[tuple[Task, EvoheurError]]:
        """Returns the runs that paused, each with its cause."""
        if not self._waiting:
            return []
        with self._cores as cores:
            for task in self._waiting:  # so that a missing sandbox is found before any run spends
                cores.open(task.arm.settings.scoring, bundled_only=task.bundled_only)
            wanted = self._plan.shape.parallel_runs or min(cores.count, _MOST_AT_ONCE)
            at_once = min(wanted, self._total)
            self._announce(at_once)
            self._work(min(at_once, len(self._waiting)), max(1, cores.count // at_once))
        if self._crashes:
            raise self._crashes[0]
        return self._paused

    def _announce(self, at_once: int) -> None:
        count, left = self._cores.count, len(self._waiting)
        log.info(
            "%d of %d runs to do, %d at once, on %d worker(s)", left, self._total, at_once, count
        )
        if at_once > count and any(task.arm.settings.budget.minutes for task in self._waiting):
            log.warning("More runs than workers: waiting for a core counts toward --minutes")

    def _work(self, lanes: int, workers: int) -> None:
        """Events stand in for `join`, which Ctrl-C can leave believing that a thread has ended."""
        ends: list[threading.Event] = []
        try:
            for _ in range(lanes):
                end = threading.Event()
                threading.Thread(target=self._lane, args=(workers, end), daemon=True).start()
                ends.append(end)
            for end in ends:
                end.wait()
        except BaseException:
            self._interrupt.set()
            self._cores.interrupt()
            for end in ends:
                end.wait()
            raise

    def _lane(self, workers: int, end: threading.Event) -> None:
        try:
            while task := self._next():
                threading.current_thread().name = RUN_THREAD + task.name
                self._carry_out(task, workers)
        except BaseException as error:  # noqa: BLE001 - it is raised again in the main thread
            self._crashes.append(error)
        finally:
            end.set()

    def _next(self) -> Task | None:
        with self._lock:
            held = {task.arm.name for task, _ in self._paused}
            while self._waiting and not (self._crashes or self._interrupt.is_set()):
                if (task := self._waiting.popleft()).arm.name not in held:
                    return task
        return None

    def _carry_out(self, task: Task, workers: int) -> None:
        hooks = Hooks(self._callback, task.arm.proposer, self._interrupt)
        runner = Runner(hooks, self._cores.open, ADVICE)
        try:
            if task.blueprint:
                runner.start(task.blueprint.with_scoring(workers=workers), task.folder)
            else:
                runner.resume(task.folder, {**task.changes, "workers": workers})
        except EvoheurError as error:
            log.warning("%s", error)
            self._paused.append((task, error))
            return
        with self._lock:
            self._finished += 1
            text = f"{self._finished} of {self._total} runs"
            gauge = Gauge(self._finished / self._total, text)
        log.info("Finished: %s", text, extra={"overall": gauge})


def _one_at_a_time(callback: Callback) -> Callback:
    lock = threading.Lock()

    def guarded(seen: Seen) -> object:
        with lock:
            return callback(seen)

    return guarded
