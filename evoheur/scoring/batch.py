"""Scores one heuristic on many instances, spread over the workers."""

from collections.abc import Sequence
from concurrent.futures import Future
from dataclasses import replace

from evoheur.scoring.executors import Executor
from evoheur.scoring.job import Job
from evoheur.scoring.outcome import Outcome

Parts = Sequence[Future[list[Outcome]]]


def spread(executor: Executor, job: Job) -> Parts:
    count = min(executor.workers, len(job.cases))
    return [executor.submit(replace(job, cases=job.cases[i::count])) for i in range(count)]


def gather(parts: Parts) -> list[Outcome]:
    """The outcomes of `spread`, in the order of the job's cases."""
    results = [part.result() for part in parts]
    count = len(results)
    return [results[i % count][i // count] for i in range(sum(map(len, results)))]
