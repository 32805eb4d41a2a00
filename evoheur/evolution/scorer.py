"""Runs a run's programs, for the search and for every step after it."""

import logging
from collections.abc import Sequence
from concurrent.futures import Future
from dataclasses import replace

from evoheur.evolution.selection.fitness import Fitness
from evoheur.evolution.selection.race import Cutoffs
from evoheur.problems.instances import NamedInstance
from evoheur.scoring.batch import gather, spread
from evoheur.scoring.executors import Executor
from evoheur.scoring.job import Case, Job, make_case
from evoheur.scoring.judge import instance_of
from evoheur.scoring.outcome import Outcome
from evoheur.store.lineage import ancestral_code
from evoheur.store.records import Author, Candidate, Split
from evoheur.store.run import Run

log = logging.getLogger(__name__)


class Scorer:
    def __init__(self, run: Run, executor: Executor) -> None:
        self._run, self._executor = run, executor
        self._options, self._problem = run.settings.scoring, run.header.problem
        self._cases: dict[Split, Sequence[Case]] = {}
        self.workers = executor.workers
        weight = run.settings.selection.runtime_weight
        self.fitness = Fitness(weight, self._options.time_limit, len(self.cases(Split.TRAIN)))

    def evaluate(
        self, candidate: Candidate, split: Split, seed: int | None = None
    ) -> list[Outcome]:
        """Its outcomes on a whole split, by default with the run's seed. It runs only once.

        Its code is compiled from its own source alone, with nothing from its ancestors.
        """
        if stored := self._run.outcomes(candidate.id, split, seed):
            return stored
        job = self._job(candidate, split)
        name = candidate.name or f"#{candidate.id}"
        again = "" if seed is None else f", with seed {seed}"
        log.info("Running %s on the %d %s instances%s", name, len(job.cases), split, again)
        outcomes = self._on_every_worker(job if seed is None else replace(job, seed=seed))
        drawn_in_reports = seed is None and candidate.author is not Author.BASELINE
        self._run.save_outcomes(candidate, split, outcomes, solutions=drawn_in_reports)
        return outcomes

    def rate(self, candidate: Candidate) -> Candidate:
        """Evaluate it on the training instances, and store its status and score."""
        rated = self.fitness.rated(candidate, self.evaluate(candidate, Split.TRAIN))
        self._run.save(rated)
        return rated

    def submit(
        self,
        candidate: Candidate,
        *,
        trial: bool = False,
        cutoffs: Cutoffs = (),
        seed: int | None = None,
    ) -> Future[list[Outcome]]:
        """Start it on the training instances, on one worker. Nothing is stored."""
        job = replace(self._job(candidate, Split.TRAIN), trial=trial, cutoffs=cutoffs)
        job = replace(job, ancestors=ancestral_code(self._run, candidate))
        return self._executor.submit(job if seed is None else replace(job, seed=seed))

    def fitness_with(self, candidate: Candidate, source: str) -> float:
        """What its fitness would be with this other source. Nothing is stored."""
        own = self._job(candidate, Split.TRAIN)
        lineage = (own.source, *ancestral_code(self._run, candidate))
        job = replace(own, source=source, ancestors=lineage)
        return self.fitness.of(self._on_every_worker(job))

    def set_up(self) -> None:
        """Do now what happens once per install: building the image and compiling the toolkit."""
        smallest = self.cases(Split.TRAIN)[:1]
        idle = self._options.job(self._problem, "def solve(instance): pass", smallest)
        self._executor.submit(idle).result()

    def cases(self, split: Split) -> Sequence[Case]:
        """Bounds are sought on first use, so that a run starts without waiting for the tests'."""
        if split not in self._cases:
            cases = self._run.cases(split)
            if self._run.awaits_bounds(split):
                cases = [self._with_bound(case) for case in cases]
                self._run.save_bounds(split, cases)
            self._cases[split] = cases
        return self._cases[split]

    def _with_bound(self, case: Case) -> Case:
        instance = NamedInstance(case.name, instance_of(self._problem, case.text))
        return make_case(self._problem, instance)

    def _job(self, candidate: Candidate, split: Split) -> Job:
        source = self._run.source(candidate.id) or ""
        limit = self._options.test_time_limit if split is Split.TEST else None
        job = self._options.job(self._problem, source, self.cases(split), limit, candidate.imports)
        return replace(job, tools="fast") if candidate.author is Author.BASELINE else job

    def _on_every_worker(self, job: Job) -> list[Outcome]:
        return gather(spread(self._executor, job))
