"""Runs one job in a sandbox, and again where the sandbox fails or the machine interferes."""

import json
import logging
import time
from dataclasses import replace

from evoheur.errors import SandboxError
from evoheur.isolation.choice import NoSandbox
from evoheur.isolation.runtime import Runtime
from evoheur.isolation.sandboxes import Sandboxes
from evoheur.isolation.session import Exchange, Session
from evoheur.isolation.wire import wire
from evoheur.problems.named import variant
from evoheur.scoring.evaluator.handle import Evaluator, instance_of
from evoheur.scoring.functions import play
from evoheur.scoring.job import Case, Job, packages_in
from evoheur.scoring.judge import failure, solve
from evoheur.scoring.loading import Loader
from evoheur.scoring.outcome import Outcome
from evoheur.scoring.starvation import SLOW_LOAD, STARVED, lost_share

log = logging.getLogger(__name__)

_TRIES = 3
_MOST_STALLS = 2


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
        self._evaluator = Evaluator(job.problem, job.evaluator_limit, sandboxes.closing)
        self._started = False
        self._starved: list[tuple[float, Outcome]] = []
        """Tries of the present case, each with the share of its time that it lost."""
        self._may_reload = True

    def run(self) -> list[Outcome]:
        job = self._job
        faults: list[bool] = []
        self._evaluator.prepare()
        program = (job.source, job.imports, (*job.packages, *packages_in(job.cases)), job.helpers)
        while not self._finished():
            done, self._started = len(self._outcomes), False
            try:
                runtime = self._sandboxes.prepare(job.problem, job.tools, *program)
                self._use_sandbox(runtime)
            except NoSandbox:
                raise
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
        code = "".join([self._job.source, *dict(self._job.helpers).values()])
        with self._sandboxes.open(runtime, code) as session:
            self._started = True
            if not (loading := self._loader.load(session, runtime)):
                return
            if loading.kind != wire.Kind.READY:
                self._blame_load(loading)
                return
            while not self._finished():
                self._solve_next(session, loading)
                if not session.usable:
                    return

    def _blame_load(self, loading: Exchange) -> None:
        """One that is late, and has an excuse, gets a second try."""
        job, excuse = self._job, ""
        if loading.timed_out:
            has_loaded = job.has_loaded or self._outcomes
            excuse = STARVED if lost_share(loading) else SLOW_LOAD if has_loaded else ""
        if excuse and self._may_reload:
            self._may_reload = False
            return
        late = f"was still loading after the {job.load_limit:g} s allowed"
        while not self._finished():
            case = job.cases[len(self._outcomes)]
            failed = failure(case, loading, late, job.source)
            self._record(case, replace(failed, disturbed=excuse), loading)

    def _solve_next(self, session: Session, loading: Exchange) -> None:
        """Of starved tries the least starved counts, whatever its score.

        While starvation persists from one case to the next, each has only one try.
        """
        job, case = self._job, self._job.cases[len(self._outcomes)]
        if self._evaluator.stalls >= _MOST_STALLS and self._outcomes[-1].status == "unjudged":
            self._record(case, Outcome("", "unjudged", message=self._outcomes[-1].message), loading)
            return
        if session.pipes:
            outcome, exchange = play(session, self._evaluator, case, job)
        else:
            request, seconds = _request(job, case), job.time_limit + job.grace
            outcome, exchange = solve(session, self._evaluator, case, request, seconds, job.source)
        # A function waits for its skeleton all the time, which tells nothing unless it is late.
        if lost := lost_share(exchange) if not session.pipes or outcome.status == "timeout" else 0:
            self._starved.append((lost, replace(outcome, disturbed=STARVED)))
            persists = self._outcomes and self._outcomes[-1].disturbed
            if len(self._starved) < _TRIES and not persists:
                return
            outcome = min(self._starved, key=lambda tried: tried[0])[1]
        self._starved = []
        self._record(case, outcome, loading)

    def _record(self, case: Case, outcome: Outcome, loading: Exchange) -> None:
        spec = self._job.problem
        varies = spec.load().variant_fields
        self._outcomes.append(
            replace(
                case.labelled(outcome),
                output=loading.ending["output"] + outcome.output,
                warmup_output=loading.ending["output"],
                load_seconds=loading.seconds,
                seed=self._job.seed,
                sandbox=self._sandboxes.name,
                variant=variant(spec.load(), varies and instance_of(spec, case.text, case.secret)),
            )
        )


def _request(job: Job, case: Case) -> str:
    facts = {"seed": job.seed, "time_limit": job.time_limit, "withheld": case.withheld}
    return f'{json.dumps(facts)[:-1]},"instance":{case.text}}}'
