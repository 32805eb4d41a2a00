"""The real client, against a server on loopback."""

import socket
import threading
import time

import pytest

from benchmarks.rig.model_server import Raw, completion, error
from evoheur import InputError, RunPaused
from evoheur.proposers.openai.client import OpenAIProposer, Service
from evoheur.proposers.protocol import Gate, PromptTooLong, Withdrawn
from tests.proposers.asking import KEY, Hasty, ask


def test_only_what_the_user_set_is_sent(serve):
    server = serve(["Hi"])
    reply = ask(server.url)
    ask(server.url, temperature=0.5)
    assert (reply.text, reply.usage.tokens, reply.usage.estimated) == ("Hi", 5000, False)
    streaming = {"stream": True, "stream_options": {"include_usage": True}}
    messages = [{"role": "user", "content": "Hello"}]
    assert server.requests[0] == {"model": "m", "messages": messages, **streaming}
    assert server.requests[1]["temperature"] == 0.5


def test_the_address_and_key_may_come_from_the_environment(serve, monkeypatch):
    server = serve(["Hi"])
    monkeypatch.setenv("OPENAI_BASE_URL", server.url)
    monkeypatch.setenv("OPENAI_API_KEY", f"{KEY}\n")
    ask(None)
    assert server.keys == [f"Bearer {KEY}"]


def test_a_missing_key_or_the_old_variable_is_named(monkeypatch):
    with pytest.raises(InputError, match="OPENAI_API_KEY"):
        OpenAIProposer(Service())
    monkeypatch.setenv("OPENAI_API_BASE", "http://127.0.0.1/v1")
    with pytest.raises(InputError, match="OPENAI_BASE_URL"):
        OpenAIProposer(Service())


@pytest.mark.parametrize(
    "fault",
    [
        *(error(status, "busy") for status in (408, 409, 429, 500, 503)),
        Raw(b"<html>Gateway</html>", headers={"Content-Type": "text/html"}),
        Raw(b'{"choices": ['),
        Raw(b"[" * 100_000),
        Raw({"choices": None}),
        Raw({"choices": []}),
        Raw([1]),
        Raw({"error": {"code": 502, "message": "the provider fell over"}}),
        Raw({"choices": [{"error": {"message": "in mid-reply"}, "message": {"content": "ha"}}]}),
        Raw(fault="drop"),
        Raw(b'{"choices"', fault="half"),
        Raw(b" " * 2**25),
    ],
    ids=range(16),
)
def test_a_passing_fault_is_retried_once_by_one_layer(serve, fault):
    server, gate = serve([fault, "Hi"]), Hasty()
    assert ask(server.url, gate=gate).text == "Hi"
    assert (len(server.requests), gate.sent) == (2, 1)


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (error(401, f"Incorrect key {KEY}"), "key was refused"),
        (error(403, "no"), "may not use"),
        (error(404, "no model m"), "no such model"),
        (error(402, "pay"), "no credit"),
        (Raw({"error": {"code": "insufficient_quota", "message": "x"}}, 429), "no credit"),
        (Raw({"error": {"code": 402, "message": "pay"}}), "no credit"),
        (error(400, "Unsupported parameter: 'temperature'"), "temperature"),
    ],
)
def test_a_lasting_fault_stops_at_once_and_hides_the_key(serve, monkeypatch, fault, cause):
    monkeypatch.setenv("OPENAI_API_KEY", KEY)
    server = serve([fault])
    with pytest.raises(RunPaused, match=cause) as caught:
        ask(server.url)
    assert len(server.requests) == 1
    assert KEY not in str(caught.value)


@pytest.mark.parametrize(
    "fault",
    [Raw(fault="stall"), Raw(fault="drip"), error(503, "down"), error(429, "x", Retry_After=9999)],
    ids=["stall", "drip", "outage", "long wait"],
)
def test_one_deadline_covers_the_whole_call(serve, fault):
    server, started = serve([fault]), time.monotonic()
    with pytest.raises(RunPaused, match="gave no reply in 1 tries"):
        ask(server.url, deadline=0.3)
    assert time.monotonic() - started < 10


@pytest.mark.slow
def test_the_deadline_counts_the_waits_between_tries(serve):
    with pytest.raises(RunPaused, match=r"gave no reply in [12] tries"):
        ask(serve([error(503, "down")]).url, deadline=1.4, gate=Gate())


def test_waits_grow_until_the_tries_run_out(serve, monkeypatch, caplog):
    monkeypatch.setenv("OPENAI_API_KEY", KEY)
    server, gate = serve([error(503, f"down for {KEY}")]), Hasty()
    with pytest.raises(RunPaused, match=r"m gave no reply in 8 tries: HTTP 503: down for \[key\]"):
        ask(server.url, deadline=600, gate=gate)
    assert gate.waits == [0.5, 1, 2, 4, 8, 16, 30]
    assert (len(server.requests), gate.sent) == (8, 7)
    assert "#1: HTTP 503: down for [key]; trying again in 0.5 s" in caplog.text


def test_closing_the_gate_cuts_a_wait_short(serve):
    server, gate = serve([error(429, "slow down", Retry_After=50)]), Gate()
    threading.Timer(0.2, gate.closed.set).start()
    started = time.monotonic()
    with pytest.raises(Withdrawn):
        ask(server.url, gate=gate)
    assert time.monotonic() - started < 10


def test_a_refused_connection_names_the_host():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(RunPaused, match=r"connection to 127\.0\.0\.1"):
            ask(f"http://127.0.0.1:{reserved.getsockname()[1]}/v1", deadline=1)


def test_retry_after_is_honoured(serve):
    gate = Hasty()
    ask(serve([error(429, "slow down", Retry_After=1.2), "Hi"]).url, gate=gate)
    assert gate.waits == [1.2]


def test_retries_stop_at_the_budget_of_calls(serve):
    server = serve([error(500, "down")])
    with pytest.raises(Withdrawn):
        ask(server.url, gate=Hasty(sent=1, limit=2))
    assert len(server.requests) == 2


def test_a_model_that_wants_the_newer_name_gets_it(serve):
    server = serve([error(400, "Use 'max_completion_tokens' instead."), "Hi"])
    gate = Hasty()
    ask(server.url, gate=gate, max_tokens=9)
    assert (gate.sent, gate.waits) == (1, [])
    assert server.requests[1].get("max_completion_tokens") == 9
    assert "max_tokens" not in server.requests[1]


@pytest.mark.parametrize(
    "fault",
    [
        error(400, "This model's maximum context length is 4096 tokens."),
        error(500, "the request exceeds the available context size"),
    ],
)
def test_overflow_is_told_apart(serve, fault):
    with pytest.raises(PromptTooLong):
        ask(serve([fault]).url)


def test_silent_truncation_gets_a_warning(serve, caplog):
    ask(serve([completion("Hi", usage=(100, 1))]).url, prompt="word " * 5000)
    assert "cutting prompts short" in caplog.text


@pytest.mark.parametrize(
    ("step", "text", "reasoning", "finish_reason"),
    [
        (completion(None), "", "", "stop"),
        (completion("a", reasoning="r"), "a", "r", "stop"),
        (completion("a", "length", reasoning_content="r"), "a", "r", "length"),
        (completion([{"type": "text", "text": "a"}, {"text": "b"}]), "ab", "", "stop"),
        (completion(None, refusal="No."), "No.", "", "refusal"),
        (Raw(completion("a", None).body), "a", "", ""),
    ],
)
def test_odd_replies_are_read(serve, step, text, reasoning, finish_reason):
    reply = ask(serve([step]).url)
    assert (reply.text, reply.reasoning, reply.finish_reason) == (text, reasoning, finish_reason)


def test_missing_usage_is_estimated_and_marked(serve):
    usage = ask(serve([completion("x" * 400, usage=None)]).url).usage
    assert (usage.completion_tokens, usage.estimated) == (100, True)
