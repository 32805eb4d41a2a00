"""How heuristics are run: the settings that `score`, `compare` and `evolve` share."""

from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from evoheur.files.records import ANY_CASE, NOT_BOOLEAN, Amount, Count, Positive, Record
from evoheur.isolation.launcher import Limits
from evoheur.problems.registry import ProblemSpec
from evoheur.programs.modules import Sources
from evoheur.scoring.job import EVALUATOR_SECONDS, Case, Job

TOO_LITTLE_MB = 8
"""In this much, Python itself cannot start."""

Seconds = Annotated[float, Field(gt=0, le=86_400), NOT_BOOLEAN]


def _names(given: object) -> object:
    """`scipy,mip` is two."""
    listed = [given] if isinstance(given, str) else given
    if not isinstance(listed, list | tuple) or not all(isinstance(one, str) for one in listed):
        return given
    return sorted(set(" ".join(listed).replace(",", " ").split()))


class ScoringOptions(Record):
    time_limit: Seconds = Field(10.0, description="Seconds for each instance.")
    grace: Annotated[Amount, Field(le=86_400)] | None = Field(
        None, description="Seconds past the limit before the kill. Default: 10% + 0.25."
    )
    load_limit: Seconds = Field(120.0, description="Seconds to load a file and run its warmup().")
    evaluator_limit: Seconds = Field(
        EVALUATOR_SECONDS, description="Seconds for a user's evaluator on one answer."
    )
    memory_mb: Annotated[Positive, Field(gt=TOO_LITTLE_MB)] = Field(
        2048, description="Memory for each sandbox."
    )
    tools: Annotated[Literal["none", "basic", "fast"], ANY_CASE] = Field(
        "fast", description="The tools that heuristics get: none, basic or fast."
    )
    grant: Annotated[tuple[str, ...], BeforeValidator(_names)] = Field(
        (), description="An installed package that heuristics may import, such as scipy."
    )
    sandbox: Annotated[Literal["auto", "docker", "bwrap", "process"], ANY_CASE] = Field(
        "auto", description="auto, docker, bwrap or process."
    )
    workers: Annotated[Positive, Field(le=1024)] | None = Field(
        None, description="Heuristics run at once. Default: all usable cores but one."
    )
    scheduler: str | None = Field(None, description="Address of a Dask scheduler to score on.")
    seed: Count = Field(0, description="Seed for every random choice.")

    @property
    def limits(self) -> Limits:
        return Limits(memory_mb=self.memory_mb)

    def job(
        self,
        problem: ProblemSpec,
        source: str,
        cases: Sequence[Case],
        time_limit: float | None = None,
        imports: tuple[str, ...] = (),
        helpers: Sources = (),
    ) -> Job:
        limit = time_limit or self.time_limit
        grace = 0.1 * limit + 0.25 if self.grace is None else self.grace
        return Job(
            problem,
            source,
            tuple(cases),
            limit,
            grace,
            self.load_limit,
            self.tools,
            self.seed,
            imports,
            packages=self.grant,
            helpers=helpers,
            evaluator_limit=self.evaluator_limit,
        )
