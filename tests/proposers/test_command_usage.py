"""Each agent's report comes to 1,000 prompt tokens and 70 completion tokens."""

import json

import pytest

from evoheur.proposers.command.usage import Meter
from evoheur.store.records import Usage
from tests import agents
from tests.agents import tries, writes

harness, work = agents.harness, agents.work


def lines(*events):
    return "".join(json.dumps(event) + "\n" for event in events)


def step(cost, **tokens):
    counts = {"input": 50, "cache": {"read": 400, "write": 50}, **tokens}
    return {"type": "step_finish", "part": {"cost": cost, "tokens": counts}}


CACHED = {"cache_read_input_tokens": 800, "cache_creation_input_tokens": 190}
CLAUDE = {
    "type": "result",
    "total_cost_usd": 0.25,
    "usage": {"input_tokens": 10, "output_tokens": 70, **CACHED},
}
CLAUDE_TURN = {"type": "assistant", "message": {"usage": CLAUDE["usage"]}}
CODEX = {"input_tokens": 500, "cached_input_tokens": 400, "output_tokens": 35}
CODEX_TURN = {"type": "turn.completed", "usage": {**CODEX, "reasoning_output_tokens": 20}}
GEMINI = {"total_tokens": 535, "input_tokens": 500, "output_tokens": 15, "cached": 400}
GEMINI_WHOLE = {"prompt": 1000, "candidates": 30, "thoughts": 40, "cached": 800, "total": 1070}
REPORTS = {
    "claude": (lines(CLAUDE).rstrip(), 0.25),
    "claude-stream": (lines(CLAUDE_TURN, CLAUDE), 0.25),
    "claude-verbose": (lines([CLAUDE_TURN, CLAUDE]), 0.25),
    "codex": (lines({"type": "turn.started"}, CODEX_TURN, CODEX_TURN), 0),
    "gemini": (lines({"type": "result", "stats": {"models": {"a": GEMINI, "b": GEMINI}}}), 0),
    "gemini-json": (
        json.dumps({"stats": {"models": {"a": {"tokens": GEMINI_WHOLE}}}}, indent=2),
        0,
    ),
    "opencode": (
        lines(
            step(0.125, output=15, reasoning=20), step(0.125, output=35, reasoning=20, total=535)
        ),
        0.25,
    ),
}


PARTS = {"claude": (0, 800, 190), "opencode": (40, 800, 100)}


def expected(name):
    """With its reasoning, cached tokens and cache writes."""
    return Usage(1000, 70, False, REPORTS[name][1], *PARTS.get(name.split("-")[0], (40, 800, 0)))


def measured(text, piece=2**16):
    meter, data = Meter(), text.encode() + b"\n"
    for start in range(0, len(data), piece):
        meter.feed(data[start : start + piece])
    return meter.usage


@pytest.mark.parametrize("name", REPORTS)
def test_the_closing_reply_carries_what_the_agent_reports(harness, name):
    report = REPORTS[name][0]
    draft, closing = harness.thread(tries("a") + writes(report, "r") + "cat r").to_the_end()
    assert draft.usage == Usage()
    assert closing.usage == expected(name)


@pytest.mark.parametrize("piece", [1, 7, 2**16])
@pytest.mark.parametrize("name", REPORTS)
def test_a_report_is_found_among_other_output_in_any_pieces(name, piece):
    report = REPORTS[name][0]
    text = f"Starting\n{{\n[warn] no tokens\n{report}\n{{\nbye".replace("\n", "\r\n")
    assert measured(text, piece) == expected(name)


@pytest.mark.parametrize(
    "text",
    [
        "used 500 tokens",
        '{"type": "result", "usage": "tokens"}',
        '{"type": "result", "usage": {"input_tokens": 5',
        "[" * 100_000 + "tokens",
        lines({"type": "message", "text": json.dumps(CLAUDE)}),
    ],
    ids=range(5),
)
def test_other_output_reports_nothing(text):
    assert measured(text) is None


@pytest.mark.parametrize("odd", [-5, 10**30, float("nan"), True, "7", None, []])
def test_a_count_that_is_no_count_is_ignored(odd):
    usage = {"input_tokens": odd, "output_tokens": 3}
    assert measured(lines({**CLAUDE, "usage": usage, "total_cost_usd": odd})) == Usage(0, 3)
