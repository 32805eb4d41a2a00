"""Runs one job in a sandbox, and in another if that one fails."""

import logging
import time
from dataclasses import replace

from evoheur.errors import SandboxError
from evoheur.isolation.runtime import Runtime
from evoheur.isolation.sandboxes import Sandboxes
from evoheur.isolation.session import Exchange
from evoheur.isolation.wire import wire
from evoheur.problems.instances import variant
from evoheur.scoring.job import Case, Job
from evoheur.scoring.judge import failure, instance_of, solve
from evoheur.scoring.loading import Loader
from evoheur.scoring.outcome import Outcome

log = logging.getLogger(__name__)

_TRIES = 3


class SandboxLost(SandboxError):
    """Sandboxes start, but each one that was given this heuristic broke."""


def run_job(job: Job, sandboxes: Sandboxes) -> list[Outcome]:
    """One outcome for each case, or fewer if the job stops early."""
    return _Attempts(job, sandboxes).run()


class _Attempts:
    def __init__(self, job: Job, sandboxes: Sandboxes) -> None:
        self._job, self._sandboxes = job, sandboxes
        self._outcomes: list[Outcome] = []
        self._loader = Loader(job, sandboxes.code)
        self._started = False

    def run(self) -> list[Outcome]:
        job = self._job
        faults: list[bool] = []
        while not self._finished():
            done, self._started = len(self._outcomes), False
            try:
                runtime = self._sandboxes.prepare(job.problem, job.tools, job.source, job.imports)
                self._use_sandbox(runtime)
            except SandboxError as error:
                faults = [*(faults if len(self._outcomes) == done else []), self._started]
                if len(faults) == _TRIES:
                    raise (SandboxLost if all(faults) else SandboxError)(str(error)) from None
                log.warning("The sandbox failed, so trying a new one: %s", error)
                time.sleep(0.5 * (len(faults) - 1))
        return self._outcomes

    def _finished(self) -> bool:
        done = self._outcomes
        return len(done) == len(self._job.cases) or (bool(done) and self._job.should_stop(done))

    def _use_sandbox(self, runtime: Runtime) -> None:
        job = self._job
        with self._sandboxes.open(runtime) as session:
            self._started = True
            if not (loading := self._loader.load(session, runtime)):
                return
            loaded = loading.kind == wire.Kind.READY
            while not self._finished():
                case = job.cases[len(self._outcomes)]
                if not loaded:
                    late = f"was still loading after the {job.load_limit:g} s allowed"
                    self._record(case, failure(case, loading, late, job.source), loading)
                    continue
                request = (
                    f'{{"seed":{job.seed},"time_limit":{job.time_limit},"instance":{case.text}}}'
                )
                seconds = job.time_limit + job.grace
                outcome = solve(session, job.problem, case, request, seconds, job.source)
                self._record(case, outcome, loading)
                if not session.usable:
                    return

    def _record(self, case: Case, outcome: Outcome, loading: Exchange) -> None:
        spec = self._job.problem
        self._outcomes.append(
            replace(
                outcome,
                bound=case.bound,
                output=loading.ending["output"] + outcome.output,
                warmup_output=loading.ending["output"],
                load_seconds=loading.seconds,
                seed=self._job.seed,
                sandbox=self._sandboxes.name,
                variant=variant(spec.load(), instance_of(spec, case.text)),
            )
        )
