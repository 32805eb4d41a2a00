"""From what a sandbox sent back to an outcome. Nothing that it claims is believed."""

import contextlib
import functools
import gc
import json
import signal
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from evoheur.errors import InputError
from evoheur.files.data import parse_strict_json
from evoheur.files.exact import exact
from evoheur.isolation.session import Exchange, Session
from evoheur.isolation.wire import wire
from evoheur.problems.evaluation import Evaluation, Malformed
from evoheur.scoring.evaluator.handle import Evaluator
from evoheur.scoring.evaluator.verdicts import Unjudged, summary_of
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import Outcome, Status, infeasible_score
from evoheur.scoring.place import with_place

_DIGITS_AS_ZERO = bytes.maketrans(b"123456789", b"0" * 9)
_KEPT_PER_RULE = 3
_MAX_CHARS = 4000
_MAX_TRACEBACK_CHARS = 20_100  # room for the worker's own excerpt, with its mark


Check = Callable[[bytes], Outcome]


def solve(
    session: Session,
    evaluator: Evaluator,
    case: Case,
    request: str,
    seconds: float,
    source: str = "",
) -> tuple[Outcome, Exchange]:
    """Ask for an answer, and check it while the sandbox cleans up."""
    check = checker(evaluator, case)

    def check_early(exchange: Exchange) -> None:
        if exchange.kind == wire.Kind.ANSWER and exchange.payload != b"null":
            check(exchange.payload)

    exchange = session.ask(wire.Kind.SOLVE, request, seconds, check_early)
    outcome = judge(case, exchange, check, source)
    return replace(outcome, cpu_seconds=exchange.ending.get("cpu")), exchange


def checker(evaluator: Evaluator, case: Case) -> Check:
    """Once the evaluator has stalled on an instance, it is not given that one again."""
    stalled: list[Outcome] = []

    @functools.cache
    def check(payload: bytes) -> Outcome:
        if stalled:
            return stalled[0]
        before, outcome = evaluator.stalls, _checked(evaluator, case, payload)
        if evaluator.stalls > before:
            stalled.append(outcome)
        return outcome

    return check


def judge(case: Case, exchange: Exchange, check: Check, source: str = "") -> Outcome:
    """A returned answer stands. If time ran out, or None came back, the best submission does."""
    curve: list[tuple[float, float]] = []
    best: Outcome | None = None
    for seconds, payload in exchange.submissions:
        submitted = check(payload)
        if best is None or submitted.score < best.score:
            best = submitted
            if submitted.objective is not None:
                curve.append((seconds, submitted.objective))
        elif submitted.status == "unjudged" and not curve:
            best = submitted
    answered = exchange.kind == wire.Kind.ANSWER
    stands_in = exchange.timed_out and best and best.status in ("ok", "unjudged")
    if best and (stands_in or (answered and exchange.payload == b"null")):
        outcome = replace(best, overran=exchange.timed_out and best.status == "ok")
        if outcome.overran:
            outcome = with_place(outcome, exchange.ending.get("stack", ""), source)
    elif answered:
        outcome = check(exchange.payload)
        if outcome.objective is not None and (not best or outcome.score < best.score):
            curve.append((exchange.seconds, outcome.objective))
    else:
        outcome = failure(case, exchange, "was still running at the deadline", source)
    return replace(
        outcome, seconds=exchange.seconds, curve=tuple(curve), output=exchange.ending["output"]
    )


def failure(case: Case, exchange: Exchange, late: str, source: str) -> Outcome:
    """Why no answer came."""
    status, message, traceback = _cause(exchange, late)
    traceback = _text(traceback, _MAX_TRACEBACK_CHARS)
    outcome = Outcome(case.name, status, message=_text(message), traceback=traceback)
    if status == "timeout" or (status == "error" and exchange.ending.get("exit")):
        return with_place(outcome, exchange.ending.get("stack", ""), source)
    return outcome


def _cause(exchange: Exchange, late: str) -> tuple[Status, str, str]:
    ending = exchange.ending
    if "fault" in ending:
        return ending["fault"][0], ending["fault"][1], ""
    if ending["oom"]:
        return "memory", "was killed for using too much memory", ""
    if exchange.timed_out:
        return "timeout", late, ""
    if exchange.kind == wire.Kind.FAILURE:
        with contextlib.suppress(ValueError, InputError, KeyError, TypeError):
            said = parse_strict_json(exchange.payload.decode())
            if said["status"] in ("error", "memory", "malformed"):
                return said["status"], str(said["message"]), str(said.get("traceback", ""))
    if (code := ending.get("exit")) is None:
        return "malformed", "wrote stray bytes to the answer channel", ""
    if -signal.NSIG < code < 0:
        return "error", f"was killed by signal {-code} ({signal.strsignal(-code)})", ""
    return "error", f"exited with status {code} before it answered", ""


def _checked(evaluator: Evaluator, case: Case, payload: bytes) -> Outcome:
    is_plain = evaluator.spec.load().instance_model is not None
    try:
        with _no_collections():
            solution = parse_strict_json(payload.decode())
        if not is_plain:
            solution = exact.loads(payload, answer=True)
    except (ValueError, InputError) as error:
        return rejected(case, Malformed(f"the answer is unreadable: {error}"))
    is_finite = (is_plain and _reads_as_finite(payload)) or _is_finite(solution)
    try:
        # An evaluator of plain JSON is asked all the same, since it may say where the fault is.
        if is_finite or is_plain:
            evaluation = evaluator.evaluate(case.text, case.secret, solution)
    except Malformed as error:
        return rejected(case, error)
    except Unjudged as error:
        if is_finite:
            return replace(rejected(case, error), solution=solution)
    if not is_finite:
        return rejected(case, Malformed("the answer holds NaN or an infinity"))
    return valued(case, evaluation, solution)


def rejected(case: Case, error: Malformed | Unjudged) -> Outcome:
    status: Status = "malformed" if isinstance(error, Malformed) else "unjudged"
    return Outcome(case.name, status, message=_text(str(error)))


def valued(case: Case, evaluation: Evaluation, solution: Any = None) -> Outcome:
    outcome = Outcome(case.name, "ok", components=evaluation.components, solution=solution)
    if evaluation.feasible:
        objective, normalised = evaluation.objective, getattr(evaluation, "normalised", None)
        score = case.score(objective, normalised)
        return replace(outcome, objective=objective, normalised=normalised, score=score)
    seen: Counter[str] = Counter()
    kept = []
    for violation in evaluation.violations:
        seen[violation.rule] += 1
        if seen[violation.rule] <= _KEPT_PER_RULE:
            kept.append(replace(violation, message=_text(violation.message)))
    return replace(
        outcome,
        status="infeasible",
        score=infeasible_score(seen.total()),
        violation_count=seen.total(),
        violations=tuple(kept),
        message=_text(summary_of(evaluation, seen)),
    )


@contextlib.contextmanager
def _no_collections() -> Iterator[None]:
    """An answer's many small lists would set off collections of all that the harness holds."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _reads_as_finite(payload: bytes) -> bool:
    """A quick look at JSON, which errs toward False."""
    text = payload.translate(_DIGITS_AS_ZERO)
    return not any(sign in text for sign in (b"NaN", b"Infinity", b"0e", b"0E", b"0" * 300))


def _is_finite(solution: object) -> bool:
    """NaN passes every test of `>`, and solutions are stored and exported as JSON."""
    try:
        json.dumps(solution, allow_nan=False, check_circular=False)  # far quicker, where it works
    except (TypeError, ValueError):
        return exact.is_finite(solution)
    return True


def _text(text: str, most: int = _MAX_CHARS) -> str:
    if (cut := len(text) - most) > 0:
        text = f"{text[: most // 2]}\n[... {cut:,} characters cut ...]\n{text[-most // 2 :]}"
    return text.encode("utf-8", "backslashreplace").decode()
