"""Scores a function task: the skeleton runs as the evaluator, and calls into the sandbox."""

from dataclasses import replace

from evoheur.errors import InputError
from evoheur.isolation.session import Exchange, Session
from evoheur.isolation.wire import wire
from evoheur.problems.evaluation import Evaluation, Malformed
from evoheur.scoring.evaluator.handle import Evaluator
from evoheur.scoring.evaluator.skeleton import Calls
from evoheur.scoring.evaluator.verdicts import Unjudged
from evoheur.scoring.job import Case, Job
from evoheur.scoring.judge import failure, rejected, valued
from evoheur.scoring.outcome import Outcome

_WIND_UP_SECONDS = 1

Result = Evaluation | Exception | None


def play(session: Session, evaluator: Evaluator, case: Case, job: Job) -> tuple[Outcome, Exchange]:
    """The heuristic is charged for the time inside its calls, and the skeleton for the rest."""
    assert session.pipes
    session.pipes.renew()
    allowed = job.time_limit + job.grace
    whole = allowed + evaluator.limit
    calls, exchange = Calls(), Exchange(ending={"output": ""})
    result: Result
    try:
        with evaluator.process() as skeleton:
            skeleton.send("play", whole, case.text, case.secret, session.pipes.folder, allowed)
            request = f'{{"seed":{job.seed}}}'
            exchange = session.ask(
                wire.Kind.SOLVE, request, whole, is_over=lambda: skeleton.has_replied
            )
            skeleton.interrupt()
            patience = max(_WIND_UP_SECONDS, evaluator.limit - exchange.seconds)
            calls, result = skeleton.receive(patience, evaluator.closing)
    except Unjudged as error:
        result = error
    outcome = _outcome(case, calls, result, exchange, job.source)
    facts = {"output": exchange.ending["output"], "cpu_seconds": exchange.ending.get("cpu")}
    return replace(outcome, seconds=calls.seconds, **facts), exchange


def _outcome(case: Case, calls: Calls, result: Result, exchange: Exchange, source: str) -> Outcome:
    if isinstance(result, InputError):
        raise result
    if isinstance(result, Evaluation):
        return valued(case, result)
    if isinstance(result, Malformed | Unjudged):
        return rejected(case, result)
    if calls.unreadable:
        return rejected(case, Malformed(calls.unreadable))
    exchange.timed_out |= calls.late  # whatever came of the pipes' closing after that
    return failure(case, exchange, "was still running at the deadline", source)
