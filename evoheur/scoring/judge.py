"""From what a sandbox sent back to an outcome. Nothing that it claims is believed."""

import contextlib
import functools
import json
import signal
import sys
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from evoheur.errors import InputError
from evoheur.files.data import parse_strict_json
from evoheur.isolation.session import Exchange, Session
from evoheur.isolation.wire import wire
from evoheur.problems.evaluation import Evaluation, Malformed, Violation
from evoheur.problems.registry import ProblemSpec, fault_in
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import Outcome, Status, feasible_score, infeasible_score
from evoheur.scoring.place import with_place

_KEPT_PER_RULE = 3
_MAX_CHARS = 4000
_MAX_TRACEBACK_CHARS = 20_100  # room for the worker's own excerpt, with its mark


@functools.lru_cache(maxsize=64)
def instance_of(spec: ProblemSpec, text: str) -> Any:
    return spec.load().instance_model.model_validate(json.loads(text))


def evaluate(spec: ProblemSpec, instance: Any, solution: object) -> Evaluation:
    """The problem's verdict, with the ways in which a user's evaluator can fail made plain."""
    try:
        evaluation = spec.load().evaluate(instance, solution)
    except Malformed:
        raise
    except Exception as error:
        if spec.source is None:
            raise
        raise Malformed(f"the evaluator cannot read it ({fault_in(spec, error)})") from None
    if not isinstance(evaluation, Evaluation):
        raise InputError(f"{spec.name}: evaluate() must return an evoheur.Evaluation")
    costs = [evaluation.objective, *evaluation.components.values()]
    if not all(abs(cost) <= sys.float_info.max for cost in costs):  # an int may be past any float
        raise Malformed("its cost is not a finite number")
    components = {name: float(value) for name, value in evaluation.components.items()}
    violations = tuple(
        Violation(v.rule, v.message, {key: int(at) for key, at in v.where.items()})
        for v in evaluation.violations
    )
    return Evaluation(float(evaluation.objective), components, violations)


def solve(
    session: Session, spec: ProblemSpec, case: Case, request: str, seconds: float, source: str = ""
) -> tuple[Outcome, Exchange]:
    """Ask for an answer, and check it while the sandbox cleans up."""
    check = functools.cache(functools.partial(_checked, spec, case))

    def check_early(exchange: Exchange) -> None:
        if exchange.kind == wire.Kind.ANSWER:
            check(exchange.payload)

    exchange = session.ask(wire.Kind.SOLVE, request, seconds, check_early)
    outcome = judge(spec, case, exchange, check, source)
    return replace(outcome, cpu_seconds=exchange.ending.get("cpu")), exchange


def judge(
    spec: ProblemSpec,
    case: Case,
    exchange: Exchange,
    check: Callable[[bytes], Outcome] | None = None,
    source: str = "",
) -> Outcome:
    """A returned answer stands. If time ran out, or None came back, the best submission does."""
    curve: list[tuple[float, float]] = []
    best: Outcome | None = None
    for seconds, payload in exchange.submissions:
        submitted = _checked(spec, case, payload)
        if submitted.objective is not None and (not curve or submitted.objective < curve[-1][1]):
            curve.append((seconds, submitted.objective))
            best = submitted
        elif not curve and (best is None or submitted.score < best.score):
            best = submitted
    answered = exchange.kind == wire.Kind.ANSWER
    if best and ((exchange.timed_out and curve) or (answered and exchange.payload == b"null")):
        outcome = replace(best, overran=exchange.timed_out)
        if exchange.timed_out:
            outcome = with_place(outcome, exchange.ending.get("stack", ""), source)
    elif answered:
        outcome = check(exchange.payload) if check else _checked(spec, case, exchange.payload)
        if outcome.objective is not None and (not curve or outcome.objective < curve[-1][1]):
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


def _checked(spec: ProblemSpec, case: Case, payload: bytes) -> Outcome:
    try:
        solution = parse_strict_json(payload.decode())
    except (ValueError, InputError) as error:
        return Outcome(case.name, "malformed", message=_text(f"the answer is unreadable: {error}"))
    try:
        evaluation = evaluate(spec, instance_of(spec, case.text), solution)
        _require_finite(solution)
    except Malformed as error:
        return Outcome(case.name, "malformed", message=_text(str(error)))
    outcome = Outcome(case.name, "ok", components=evaluation.components, solution=solution)
    if evaluation.feasible:
        score = feasible_score(evaluation.objective, case.reference)
        return replace(outcome, objective=evaluation.objective, score=score)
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
        message="breaks " + ", ".join(f"{rule} ×{count}" for rule, count in seen.items()),
    )


def _require_finite(solution: object) -> None:
    """Even where the evaluator does not look, since the solution is stored and exported as JSON."""
    try:
        json.dumps(solution, allow_nan=False, check_circular=False)
    except ValueError:
        raise Malformed("the answer holds NaN or an infinity") from None


def _text(text: str, most: int = _MAX_CHARS) -> str:
    if (cut := len(text) - most) > 0:
        text = f"{text[: most // 2]}\n[... {cut:,} characters cut ...]\n{text[-most // 2 :]}"
    return text.encode("utf-8", "backslashreplace").decode()
