"""How heuristics are run: the settings that `score`, `compare` and `evolve` share."""

import os
from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import Field

from evoheur.files.records import ANY_CASE, NOT_BOOLEAN, Count, Positive, Record
from evoheur.isolation.launcher import Limits
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.job import Case, Job

Seconds = Annotated[float, Field(gt=0, le=86_400), NOT_BOOLEAN]


def cores() -> list[int]:
    if hasattr(os, "sched_getaffinity"):
        return sorted(os.sched_getaffinity(0))
    return list(range(os.cpu_count() or 1))


class ScoringOptions(Record):
    time_limit: Seconds = 10.0
    grace: Annotated[float, Field(ge=0, le=86_400), NOT_BOOLEAN] | None = None
    load_limit: Seconds = 120.0
    memory_mb: Annotated[Positive, Field(ge=256)] = 2048
    tools: Annotated[Literal["none", "basic", "fast"], ANY_CASE] = "fast"
    sandbox: Annotated[Literal["auto", "docker", "bwrap", "process"], ANY_CASE] = "auto"
    workers: Annotated[Positive, Field(le=1024)] | None = None
    scheduler: str | None = None
    seed: Count = 0

    @property
    def limits(self) -> Limits:
        return Limits(memory_mb=self.memory_mb)

    def job(
        self,
        problem: ProblemSpec,
        source: str,
        cases: Sequence[Case],
        time_limit: float | None = None,
    ) -> Job:
        limit = time_limit or self.time_limit
        grace = 0.1 * limit + 0.25 if self.grace is None else self.grace
        return Job(
            problem, source, tuple(cases), limit, grace, self.load_limit, self.tools, self.seed
        )
