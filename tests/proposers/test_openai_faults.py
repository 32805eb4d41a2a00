"""Errors in the words and shapes of many services, each from a scripted stand-in."""

import pytest

from benchmarks.rig.model_server import Raw, error
from evoheur import RunPaused
from evoheur.proposers.protocol import PromptTooLong
from tests.proposers.asking import KEY, Caller

QUOTA = "You exceeded your current quota, please check your plan."


def failing(status, message, /, **fields):
    return Raw({"error": {"message": message, **fields}}, status)


def exhausted(message, quota="InputTokensPerModelPerMinute", delay="17s"):
    details = [{"violations": [{"quotaId": quota}]}, {"retryDelay": delay}]
    return Raw([failing(429, message, status="RESOURCE_EXHAUSTED", details=details).body], 429)


@pytest.mark.parametrize(
    ("fault", "seconds"),
    [
        (exhausted(QUOTA), 17),
        (exhausted(f"{QUOTA} limit: 10", delay={"seconds": 9}), 9),
        (exhausted(QUOTA, delay=None), 0.5),
        (error(429, f"{QUOTA} Please retry in 4.25s."), 4.25),
        (error(429, "Limit 500 requests per day, Used 500. Try again in 2m3s."), 123),
        (error(429, "Too many tokens. Please try again in 900ms."), 0.9),
        (error(429, "Over the rate limit. Retry after 6 seconds."), 6),
        (failing(429, "Busy", metadata={"retry_after_seconds": 3}), 3),
        (error(429, "Busy", retry_after_ms=2500), 2.5),
        (error(429, "Busy", Retry_After="nan"), 0.5),
        (Raw({"error": {"code": 429, "message": "Try again in 8s"}}), 8),
    ],
    ids=range(11),
)
def test_a_passing_limit_waits_as_long_as_it_says(serve, fault, seconds):
    call = Caller(serve([fault, "Hi"]).url)
    assert call().text == "Hi"
    assert (call.gate.waits, call.lost) == ([pytest.approx(seconds)], ())


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (exhausted(f"{QUOTA} Metric: requests, limit: 0, model: m"), "no quota for this model"),
        (error(429, "Request too large for m: Limit 0, Requested 70"), "no quota for this model"),
        (exhausted(QUOTA, quota="RequestsPerDayPerProject"), "quota for the day"),
        (error(429, QUOTA), "no credit"),
        (error(400, "Your credit balance is too low"), "no credit"),
        (error(400, "API key not valid."), "key was refused"),
        (error(429, "Busy", Retry_After=4000), "no reply in 1 tries"),
        (error(404, "The model `m` does not exist"), r"no such model.*/v1/chat/completions"),
    ],
    ids=range(8),
)
def test_a_lasting_limit_pauses_at_once(serve, fault, cause):
    server = serve([fault])
    with pytest.raises(RunPaused, match=cause):
        Caller(server.url)()
    assert len(server.requests) == 1


@pytest.mark.parametrize(
    ("fault", "share"),
    [
        (error(400, "Input token count (9000) exceeds the maximum tokens allowed (4500)."), 0.5),
        (error(429, "Request too large for m per min: Limit 30000, Requested 40000."), 0.75),
        (error(413, "Too big"), 1),
        (error(400, "prompt is too long: 8,000 tokens > 2,000 maximum"), 0.25),
        (error(400, "request (8192 tokens) exceeds the available context size (4096 tokens)"), 0.5),
        (error(400, "max_tokens is too large: 100. The context length is 4096 tokens."), 1),
        (failing(400, "Provider error", metadata={"raw": "Over the context window"}), 1),
        (Raw({"error": {"code": "context_length_exceeded", "message": "No"}}), 1),
        (error(400, "max_tokens must be at least 1, got -53."), 1),
    ],
    ids=range(9),
)
def test_an_overflow_asks_for_a_shorter_prompt(serve, fault, share):
    server = serve([fault])
    call = Caller(server.url, parameters={"max_tokens": 100})
    with pytest.raises(PromptTooLong) as caught:
        call()
    assert (len(server.requests), caught.value.share, call.lost) == (1, share, ())


@pytest.mark.parametrize(
    "fault",
    [
        error(400, "'max_tokens' or 'max_completion_tokens' is too large. Context length is 2048."),
        error(400, "max_tokens is too large: 6000. It supports at most 4096 completion tokens."),
        error(400, "The context length is 4097 tokens, and you requested 6300 tokens."),
        error(400, "max_tokens: 6000 > 4096, which is the maximum for this model"),
        error(400, "input and `max_tokens` exceed context limit: 300 + 6000 > 4096"),
        error(400, "The valid range of max_tokens is [1, 4096]"),
        error(400, "`max_tokens` must be less than `4096`, and than the `context_window`"),
        error(422, "`inputs` tokens + `max_new_tokens` must be <= 4096"),
        error(429, "Request too large for m per min: Limit 5000, Requested 6300."),
    ],
    ids=range(9),
)
def test_a_cap_that_no_prompt_could_meet_is_named_at_once(serve, fault):
    server = serve([fault])
    with pytest.raises(RunPaused, match="lower --max-tokens"):
        Caller(server.url, parameters={"max_tokens": 6000})()
    assert len(server.requests) == 1


@pytest.mark.parametrize(
    "fault",
    [
        failing(400, f"Not allowed for {KEY}", code="invalid_prompt"),
        failing(403, "Your input was flagged", metadata={"reasons": ["violence"]}),
        failing(400, "Stopped by policy", code="content_filter"),
        Raw({"error": {"code": 403, "message": "Requires moderation"}}),
    ],
    ids=range(4),
)
def test_a_flagged_prompt_is_a_declined_reply_that_cost_nothing(serve, monkeypatch, fault):
    monkeypatch.setenv("OPENAI_API_KEY", KEY)
    server = serve([fault])
    reply = Caller(server.url)()
    assert (reply.finish_reason, reply.usage.tokens) == ("content_filter", 0)
    assert (len(server.requests), KEY in reply.text) == (1, False)


@pytest.mark.parametrize("status", [400, 200])
def test_the_cause_behind_a_router_is_shown_without_the_key(serve, monkeypatch, status):
    monkeypatch.setenv("OPENAI_API_KEY", KEY)
    raw = f'{{"error": {{"message": "top_k is odd {"." * 620} {KEY}"}}}}'
    behind = {"provider_name": "Acme", "raw": raw}
    server = serve([failing(status, "Provider returned error", code=400, metadata=behind)])
    with pytest.raises(RunPaused, match=r"Provider returned error \[Acme: top_k is odd") as caught:
        Caller(server.url)()
    assert KEY[:6] not in str(caught.value)


def test_a_request_that_the_server_echoes_is_not_taken_for_its_words(serve):
    echo = {"msg": "bad top_k", "input": {"stream": True, "text": "the context length, flagged"}}
    server = serve([Raw({"detail": [echo]}, 422)])
    with pytest.raises(RunPaused, match="bad top_k"):
        Caller(server.url)()
    assert len(server.requests) == 1
