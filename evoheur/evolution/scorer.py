"""Runs a run's programs, for the search and for every step after it."""

import logging
from collections.abc import Iterable, Sequence
from concurrent.futures import Future
from dataclasses import replace

from evoheur.evolution.selection.fitness import fitness_on
from evoheur.evolution.selection.race import Cutoffs, raced
from evoheur.scoring.batch import gather, spread
from evoheur.scoring.executors import Executor
from evoheur.scoring.job import Case, Job
from evoheur.scoring.outcome import Outcome
from evoheur.scoring.runner import SandboxLost
from evoheur.scoring.starvation import NO_SANDBOX, warn_if_disturbed
from evoheur.scoring.yardsticks import with_fresh_yardsticks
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
        self.fitness = fitness_on(run, Split.TRAIN)

    def evaluate(
        self, candidate: Candidate, split: Split, seed: int | None = None
    ) -> list[Outcome]:
        """Its outcomes on a whole split, by default with the split's seed. It runs only once."""
        return self._run.outcomes(candidate.id, split, seed) or self.measure(candidate, split, seed)

    def measure(self, candidate: Candidate, split: Split, seed: int | None = None) -> list[Outcome]:
        """Run it wherever it has no result, or a disturbed one, and store the whole.

        Its code is compiled from its own source alone, with nothing from its ancestors.
        """
        stored = self._run.outcomes(candidate.id, split, seed, solutions=True)
        sound = {outcome.instance: outcome for outcome in stored if not outcome.disturbed}
        job = self._job(candidate, split, seed)
        job = replace(job, cases=tuple(case for case in job.cases if case.name not in sound))
        again = "" if seed is None else f", with seed {seed}"
        log.info("Running %s on %d %s instances%s", candidate.label, len(job.cases), split, again)
        try:
            fresh = self._on_every_worker(job)
        except SandboxLost as error:
            fresh = self.lost(job.cases, job.seed, error)
        outcomes = self.in_order(split, [*sound.values(), *fresh])
        warn_if_disturbed(candidate.label, outcomes)
        if split is Split.TRAIN and seed is None:
            candidate = self.fitness.rated(candidate, outcomes)
        is_drawn = split is not Split.VALIDATION and candidate.author is not Author.BASELINE
        self._run.save_outcomes(candidate, split, outcomes, solutions=is_drawn and seed is None)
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
        job = raced(self._job(candidate, Split.TRAIN, seed), cutoffs)
        ancestors = ancestral_code(self._run, candidate)
        return self._executor.submit(replace(job, trial=trial, ancestors=ancestors))

    def submit_validation(self, candidate: Candidate) -> Future[list[Outcome]]:
        return self._executor.submit(self._job(candidate, Split.VALIDATION))

    def outcomes_with(self, candidate: Candidate, source: str) -> list[Outcome]:
        """How it would do in training with this other source. Nothing is stored."""
        own = self._job(candidate, Split.TRAIN)
        lineage = (own.source, *ancestral_code(self._run, candidate))
        job = replace(own, source=source, ancestors=lineage, has_loaded=False)
        return self._on_every_worker(job)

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
                cases = with_fresh_yardsticks(self._problem, cases)
                self._run.save_bounds(split, cases)
            self._cases[split] = cases
        return self._cases[split]

    def in_order(self, split: Split, outcomes: Iterable[Outcome]) -> list[Outcome]:
        by_name = {outcome.instance: outcome for outcome in outcomes}
        return [by_name[case.name] for case in self.cases(split) if case.name in by_name]

    @staticmethod
    def lost(cases: Sequence[Case], seed: int, error: SandboxLost) -> list[Outcome]:
        """Failures, marked so that they are measured again."""
        blank = Outcome("", "error", message=str(error), seed=seed, disturbed=NO_SANDBOX)
        return [case.labelled(blank) for case in cases]

    def _job(self, candidate: Candidate, split: Split, seed: int | None = None) -> Job:
        source = self._run.source(candidate.id) or ""
        limit = None if split is Split.TRAIN else self._options.test_time_limit
        job = self._options.job(self._problem, source, self.cases(split), limit, candidate.imports)
        return replace(
            job,
            tools="fast" if candidate.author is Author.BASELINE else job.tools,
            seed=self._run.seed(split) if seed is None else seed,
            has_loaded=candidate.feasible,
            helpers=candidate.helpers,
        )

    def _on_every_worker(self, job: Job) -> list[Outcome]:
        return gather(spread(self._executor, job))
