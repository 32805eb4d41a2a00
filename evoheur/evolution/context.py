"""What every stage of a run works with."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from evoheur.errors import InputError, RunPaused
from evoheur.evolution.settings import Settings
from evoheur.files.text import write_text
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.executors import Executor
from evoheur.scoring.job import Case, Job
from evoheur.store.records import Candidate
from evoheur.store.run import Run
from evoheur.store.standings import exported


@dataclass(frozen=True)
class Context:
    run: Run
    settings: Settings
    executor: Executor

    @cached_property
    def problem(self) -> ProblemSpec:
        return self.run.problem

    @cached_property
    def train(self) -> Sequence[Case]:
        return self.run.cases("train")

    def training_job(self, source: str) -> Job:
        return self.settings.job(self.problem, source, self.train)

    def set_up(self) -> None:
        """Do now what happens once per install: building the image and compiling the toolkit."""
        idle = self.settings.job(self.problem, "def solve(instance): pass", self.train[:1])
        self.executor.submit(idle).result()

    def write_best(self, candidate: Candidate) -> None:
        try:
            write_text(self.run.folder / "best.py", exported(self.run, candidate))
        except InputError as error:
            raise RunPaused(str(error)) from None


def testing_job(run: Run, settings: Settings, candidate: Candidate, cases: Sequence[Case]) -> Job:
    source = run.source(candidate.id) or ""
    job = settings.job(run.problem, source, cases, settings.test_time_limit)
    return replace(job, tools="fast") if candidate.author == "baseline" else job
