"""From a sandbox's reports to an outcome, whatever the reports hold."""

import json
from dataclasses import asdict
from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evoheur.isolation.session import Exchange
from evoheur.isolation.wire import wire
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.evaluator.handle import Evaluator
from evoheur.scoring.judge import checker, judge
from evoheur.scoring.outcome import FAILED, INFEASIBLE, Status
from tests.isolation.support import SPEC, case, true_cost

Kind = wire.Kind
ORDERS = [list(range(10)), list(range(9, -1, -1))]
keys = st.sampled_from(["order", "status", "message", "traceback", "x"])
values = st.recursive(
    st.one_of(
        st.sampled_from([None, True, 10**400, "\ud800", "error", "memory", "ok", *ORDERS]),
        st.integers(-1, 10),
        st.floats(),
        st.text(max_size=5),
    ),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(keys, inner),
    max_leaves=8,
)
answers = st.builds(lambda o, x: {"order": o, "x": x}, st.permutations(range(10)), values)
payloads = st.binary(max_size=30) | (values | answers).map(lambda v: json.dumps(v).encode())


def judged(kind=None, payload=b"", *, submitted=(), timed_out=False, spec=SPEC, **ending):
    ending = {"oom": False, "output": "", "usable": True} | ending
    submissions = [(i / 100, each) for i, each in enumerate(submitted)]
    exchange = Exchange(1.0, timed_out, kind, payload, submissions, ending)
    return judge(case(10), exchange, checker(Evaluator(spec), case(10)))


def answer(order):
    return json.dumps({"order": order}).encode()


CHEAP, DEAR = sorted(map(answer, ORDERS), key=lambda each: judged(Kind.ANSWER, each).objective)


@given(
    st.sampled_from([None, Kind.READY, Kind.ANSWER, Kind.FAILURE]),
    payloads,
    st.lists(payloads, max_size=3),
    st.booleans(),
    st.none() | st.integers(-(2**31), 2**31 - 1) | st.integers(-70, 3),
)
def test_any_reports_give_a_true_and_storable_outcome(kind, payload, submitted, late, code):
    outcome = judged(kind, payload, submitted=submitted, timed_out=late and not kind, exit=code)
    assert outcome.status in get_args(Status)
    json.dumps(asdict(outcome), allow_nan=False)
    (outcome.message + outcome.traceback).encode()
    if outcome.status == "ok":
        assert sorted(outcome.solution["order"]) == ORDERS[0]
        assert outcome.objective == true_cost(outcome, outcome.solution["order"])
    else:
        assert outcome.objective is None and INFEASIBLE <= outcome.score <= FAILED


@pytest.mark.parametrize(
    "payload",
    [
        b"",
        b"\xff",
        b"[" * 10**5,
        b"1" * 10**5,
        b'{"order":1,"order":2}',
        DEAR[:-1] + b',"x":1e999}',
    ],
    ids=["empty", "not text", "deep", "long number", "key twice", "infinity"],
)
def test_an_unreadable_answer_is_malformed(payload):
    assert judged(Kind.ANSWER, payload).status == "malformed"


def test_a_returned_answer_stands_even_if_a_submission_was_better():
    assert judged(Kind.ANSWER, DEAR, submitted=[CHEAP]).solution == json.loads(DEAR)
    assert judged(Kind.ANSWER, answer([0]), submitted=[CHEAP]).status == "infeasible"


def test_the_best_submission_counts_after_an_overrun_or_a_return_of_none():
    submitted = [DEAR, b"junk", CHEAP, DEAR, answer([0])]
    late = judged(submitted=submitted, timed_out=True)
    empty = judged(Kind.ANSWER, b"null", submitted=submitted)
    assert late.solution == empty.solution == json.loads(CHEAP)
    assert (late.overran, empty.overran) == (True, False)
    assert [seconds for seconds, _ in late.curve] == [0, 0.02]


def test_submissions_excuse_neither_a_crash_nor_an_overrun_with_nothing_feasible():
    assert judged(submitted=[CHEAP], exit=-11).status == "error"
    assert judged(submitted=[answer([0])], timed_out=True).status == "timeout"


def test_a_failure_cannot_claim_success():
    assert judged(Kind.FAILURE, b'{"status":"ok","message":""}').status == "malformed"


def test_a_kill_for_memory_is_told_from_other_kills():
    assert (judged(exit=-9, oom=True).status, judged(exit=-9).status) == ("memory", "error")


def evaluating(expression):
    return ProblemSpec("own.py", f"{SPEC.source}Tardiness.evaluate = lambda *_: {expression}\n")


def test_an_evaluator_that_fails_on_the_only_submission_is_no_timeout():
    late = judged(submitted=[CHEAP], timed_out=True, spec=evaluating("1 / 0"))
    assert late.status == "unjudged"


def test_a_cost_past_any_float_is_malformed():
    assert judged(Kind.ANSWER, CHEAP, spec=evaluating("Evaluation(10**400)")).status == "malformed"


def test_every_violation_is_counted_and_a_few_are_kept():
    spec = evaluating("Evaluation(0, {}, (Violation('a', ''),) * 9 + (Violation('b', ''),))")
    outcome = judged(Kind.ANSWER, CHEAP, spec=spec)
    assert (outcome.violation_count, outcome.message) == (10, "breaks a ×9, b ×1")
    assert [violation.rule for violation in outcome.violations] == ["a", "a", "a", "b"]
