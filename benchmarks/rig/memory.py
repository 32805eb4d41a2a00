"""An executor that measures each heuristic once on each instance, seed and limit."""

import argparse
import contextlib
import hashlib
import json
import tempfile
import threading
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any

from evoheur.scoring.executors import Executor, open_executor
from evoheur.scoring.job import Case, Job
from evoheur.scoring.options import ScoringOptions
from evoheur.scoring.outcome import Outcome, feasible_score

_KEPT = ("status", "seconds", "objective", "score", "message", "disturbed")


class Remembering:
    """Measurements go to a file, so that a long benchmark can be stopped and taken up again."""

    def __init__(self, executor: Executor, file: Path) -> None:
        self.workers, self.sandbox = executor.workers, executor.sandbox
        self._executor, self._file = executor, file
        lines = file.read_text().splitlines() if file.exists() else []
        self._known: dict[str, dict[str, Any]] = dict(map(json.loads, lines))
        self._threads, self._lock = ThreadPoolExecutor(executor.workers), threading.Lock()

    def submit(self, job: Job) -> Future[list[Outcome]]:
        return self._threads.submit(self._outcomes, job)

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)

    def _outcomes(self, job: Job) -> list[Outcome]:
        if missing := tuple(case for case in job.cases if self._lacks(job, case)):
            measured = self._executor.submit(replace(job, cases=missing)).result()
            with self._lock, self._file.open("a") as lines:
                for case, outcome in zip(missing, measured, strict=True):
                    self._known[_key(job, case)] = kept = {n: getattr(outcome, n) for n in _KEPT}
                    if not outcome.disturbed:
                        print(json.dumps([_key(job, case), kept]), file=lines)
        return [self._recalled(job, case) for case in job.cases]

    def _lacks(self, job: Job, case: Case) -> bool:
        return _key(job, case) not in self._known or self._known[_key(job, case)]["disturbed"]

    def _recalled(self, job: Job, case: Case) -> Outcome:
        outcome = Outcome(
            case.name, bound=case.bound, seed=job.seed, **self._known[_key(job, case)]
        )
        if outcome.objective is None:
            return outcome
        return replace(outcome, score=feasible_score(outcome.objective, case.reference))


@contextlib.contextmanager
def remembering(
    parser: argparse.ArgumentParser,
) -> Iterator[tuple[argparse.Namespace, Remembering]]:
    """Reads the command line, with two more flags."""
    parser.add_argument("--memory", type=Path, help="A file that keeps measurements between runs")
    parser.add_argument("--workers", type=int, default=2)
    given = parser.parse_args()
    with (
        tempfile.TemporaryDirectory() as folder,
        open_executor(ScoringOptions(workers=given.workers), bundled_only=False) as executor,
        contextlib.closing(Remembering(executor, given.memory or Path(folder, "memory"))) as memory,
    ):
        yield given, memory


def _key(job: Job, case: Case) -> str:
    parts = [job.source, job.tools, job.imports, job.seed, float(job.time_limit), case.text]
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:24]
