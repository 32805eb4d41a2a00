"""Streams in both APIs, the ways round them, and the counts that come with a reply."""

import json
from dataclasses import astuple

import pytest

from benchmarks.rig.model_server import Raw, Stream, completion, error
from benchmarks.rig.model_streams import as_events, as_response, chunk, event
from evoheur import RunPaused
from evoheur.proposers.openai.events import Body
from evoheur.proposers.openai.usage import read_usage
from evoheur.store.records import Usage
from tests.proposers.asking import Caller

HALF = chunk(content="x" * 40)
WHOLE = as_response(completion("Hi", usage=(50, 7)).body)
HALF_EVENT = {"type": "response.output_text.delta", "delta": "x" * 40}


def streams(server):
    return [request.get("stream", False) for request in server.requests]


@pytest.mark.parametrize("api", ["chat", "responses"])
@pytest.mark.parametrize("stream", [True, False])
def test_both_apis_give_the_same_reply_streamed_or_not(serve, api, stream):
    server = serve([completion("Grüße, all of it"), completion("Cut", "length")])
    call = Caller(server.url, api=api, stream=stream)
    reply = call()
    assert astuple(reply)[:3] == ("Grüße, all of it", "", "stop")
    assert (reply.usage, call.proposer.streamed) == (Usage(4000, 1000), stream)
    assert (call().finish_reason, streams(server)) == ("length", [stream] * 2)


@pytest.mark.parametrize("size", [1, 5, 1000])
@pytest.mark.parametrize("end", ["\n\n", "\r\n\r\n", "\n"])
def test_events_are_found_in_any_pieces(size, end):
    text = end.join(["\ufeff: hi", 'event: x\ndata:{"a":\ndata: "é\u2028"}', "data: [DONE]"])
    body, data = Body(), text.encode()
    found = [e for at in range(0, len(data), size) for e in body.feed(data[at : at + size])]
    assert [*found, *body.end()] == [{"a": "é\u2028"}, "[DONE]"]


@pytest.mark.parametrize(
    ("api", "fault"),
    [
        ("chat", Stream([HALF])),
        ("chat", Stream([HALF, chunk(), b"[DONE]"])),
        ("chat", Stream([HALF], "drop")),
        ("chat", Stream([HALF, b"{oops", chunk("stop"), b"[DONE]"])),
        ("chat", Stream([HALF, b"{oops", chunk("stop")])),
        ("chat", Stream([HALF, {"error": {"message": "fell over"}}])),
        ("chat", Stream([HALF, chunk("error")])),
        ("chat", Stream([HALF, chunk("insufficient_system_resource")])),
        ("chat", Raw(completion("x" * 40, "aborted", usage=None).body)),
        ("responses", Stream([HALF_EVENT])),
        ("responses", Stream([HALF_EVENT, {"type": "error", "message": "fell over"}])),
        ("responses", Stream([HALF_EVENT, {"type": "response.failed", "response": {}}])),
    ],
    ids=range(12),
)
def test_half_a_reply_is_none_and_is_counted(serve, api, fault):
    call = Caller(serve([fault, "Hi"]).url, api=api)
    assert call("y" * 400).text == "Hi"
    assert [lost.usage for lost in call.lost] == [Usage(100, 10, estimated=True)]


@pytest.mark.parametrize(
    ("fault", "lost"),
    [
        (error(504, "Gateway"), [100]),
        (Raw(fault="drop"), [100]),
        (completion("Ha", "error", usage=(70, 900)), [970]),
        (error(503, "Down"), []),
    ],
    ids=range(4),
)
def test_only_what_may_be_billed_is_counted(serve, fault, lost):
    call = Caller(serve([fault, "Hi"]).url)
    call("y" * 400)
    assert [(one.usage.tokens, one.usage.estimated) for one in call.lost] == [
        (tokens, True) for tokens in lost
    ]


@pytest.mark.parametrize("fault", [Raw(fault="stall"), Stream([HALF], "stall"), Stream([], "ping")])
def test_silence_loses_a_request(serve, fault):
    call = Caller(serve([fault]).url, idle=0.05, tries=1)
    with pytest.raises(RunPaused, match="--idle-timeout"):
        call()
    assert len(call.lost) == 1


def test_the_deadline_ends_a_stream_that_is_alive(serve):
    with pytest.raises(RunPaused, match="--call-timeout"):
        Caller(serve([Stream([HALF], "ping")]).url, deadline=0.1, idle=60)()


def test_a_stream_that_breaks_after_its_finish_reason_has_lost_only_its_counts(serve):
    call = Caller(serve([Stream([HALF, chunk("stop")], "drop")]).url)
    reply = call()
    assert (reply.text, reply.usage.estimated, call.lost) == ("x" * 40, True, ())


@pytest.mark.parametrize(
    ("refusal", "field"),
    [
        (error(400, "Unrecognized request argument: stream_options"), "stream_options"),
        (error(400, "Extra inputs are not permitted"), "stream_options"),
        (
            Raw({"detail": [{"loc": ["body", "stream_options"], "msg": "no"}]}, 422),
            "stream_options",
        ),
        (error(400, "You must be verified to stream this model"), "stream"),
        (error(500, "Streaming is not supported"), "stream"),
        (error(501, "No"), "stream"),
    ],
    ids=range(6),
)
def test_what_a_server_refuses_is_left_out_from_then_on(serve, refusal, field):
    server = serve(lambda _, body: refusal if field in body else "Hi")
    call = Caller(server.url)
    assert [call().text, call().usage] == ["Hi", Usage(4000, 1000)]
    assert (len(server.requests), call.gate.waits, call.lost) == (3, [], ())


def test_the_body_tells_whether_it_is_a_stream(serve):
    plain = Raw(completion("Hi").body, headers={"Content-Type": "text/event-stream"})
    lines = Raw("\n".join(map(json.dumps, [chunk(content="Hi"), chunk("stop")])).encode())
    call = Caller(serve([plain, Raw(event(chunk("stop", content="Hi"))), lines]).url)
    assert [call().text for _ in range(3)] == ["Hi"] * 3


@pytest.mark.parametrize("plain", [completion("Hi", usage=None), error(400, "Only stream mode")])
def test_it_streams_again_if_plain_replies_bring_no_counts_either(serve, plain):
    server = serve(lambda _, body: completion("Hi", usage=None) if "stream" in body else plain)
    call = Caller(server.url)
    assert [call().text for _ in range(4)] == ["Hi"] * 4
    assert streams(server)[:4] == [True, False, True, True]


def test_streams_that_never_finish_give_way_to_plain_replies(serve):
    server = serve(lambda _, body: Stream([HALF, b"[DONE]"]) if "stream" in body else "Hi")
    assert Caller(server.url)().text == "Hi"
    assert streams(server) == [True, True, False]


def test_a_model_that_only_streams_names_the_flag(serve):
    with pytest.raises(RunPaused, match="Pass --stream"):
        Caller(serve([error(400, "This model only supports streaming")]).url, stream=False)()


def test_a_model_of_the_responses_api_alone_is_followed_there(serve):
    moved = error(404, "This model is only supported in v1/responses.")
    server = serve(lambda _, body: moved if body["model"] == "m" and "messages" in body else "Hi")
    call = Caller(server.url, parameters={"max_tokens": 2000, "reasoning_effort": "low"})
    assert [call(history=(("Q", "A"),)).text, call().text, call(model="old").text] == ["Hi"] * 3
    chat, responses = "/v1/chat/completions", "/v1/responses"
    assert server.paths == [chat, responses, responses, chat]
    turns = [("user", "Q"), ("assistant", "A"), ("user", "Hello")]
    assert server.requests[1] == {
        **{"model": "m", "store": False, "stream": True},
        **{"max_output_tokens": 2000, "reasoning": {"effort": "low"}},
        "input": [{"type": "message", "role": role, "content": text} for role, text in turns],
    }
    with pytest.raises(RunPaused, match="--api responses"):
        Caller(server.url, api="chat")()


THOUGHT = {"type": "reasoning", "summary": [{"text": "Hm"}]}
REFUSED = {"type": "message", "content": [{"type": "refusal", "refusal": "No"}]}
FILTERED = {"status": "incomplete", "incomplete_details": {"reason": "content_filter"}}
EMPTIED = {"type": "response.completed", "response": WHOLE | {"output": []}}


@pytest.mark.parametrize(
    ("step", "expected"),
    [
        (Raw(WHOLE | {"output": [THOUGHT, *WHOLE["output"]]}), ("Hi", "Hm", "stop")),
        (Raw(WHOLE | {"output": [THOUGHT]}), ("Hm", "", "stop")),
        (Raw(WHOLE | {"output": [REFUSED]}), ("No", "", "refusal")),
        (Raw(WHOLE | FILTERED), ("Hi", "", "content_filter")),
        (Stream([*as_events(WHOLE)[:-1], EMPTIED], "stall"), ("Hi", "", "stop")),
        (completion("Hi", usage=(5, 20)), ("Hi", "", "length")),
        (completion("```\nx", usage=(5, 2)), ("```\nx", "", "length")),
    ],
    ids=range(7),
)
def test_odd_responses_are_read(serve, step, expected):
    reply = Caller(serve([step]).url + "/responses", parameters={"max_tokens": 20})()
    assert astuple(reply)[:3] == expected


@pytest.mark.parametrize(
    ("step", "expected"),
    [
        (completion(None, reasoning_content="code"), ("code", "", "stop")),
        (Raw(completion("\n", reasoning="code").body), ("code\n", "", "stop")),
        (completion("<think>code</think>"), ("code", "", "stop")),
        (completion([{"thinking": [{"text": "code"}]}]), ("code", "", "stop")),
        (completion("", "length", reasoning="draft"), ("", "draft", "length")),
        (Stream([chunk(content="\ud83d"), chunk("stop", content="\ude00")]), ("😀", "", "stop")),
        (completion("a", "MAX_TOKENS"), ("a", "", "length")),
        (completion("a", "SAFETY"), ("a", "", "content_filter")),
        (completion("a", "end_turn"), ("a", "", "end_turn")),
        (completion("a", "evicted"), ("a", "", "length")),
    ],
    ids=range(10),
)
def test_reasoning_is_the_answer_only_after_a_normal_end(serve, step, expected):
    assert astuple(Caller(serve([step]).url)())[:3] == expected


def counts(prompt, completion, total=None, **more):
    return {"prompt_tokens": prompt, "completion_tokens": completion, "total_tokens": total, **more}


THINKING = {"completion_tokens_details": {"reasoning_tokens": 60}}
CACHE = {"cached_tokens": 500, "cache_write_tokens": 200}


@pytest.mark.parametrize(
    ("reported", "expected"),
    [
        (counts(800, 40, 9840), (800, 9040, False, 0, 9000, 0, 0)),
        (counts(800, 40, 900, **THINKING), (800, 100, False, 0, 60, 0, 0)),
        (counts(800, 40, **THINKING), (800, 100, False, 0, 60, 0, 0)),
        (counts(800, 100, 900, **THINKING), (800, 100, False, 0, 60, 0, 0)),
        (counts(800, None, 900), (800, 100, False, 0, 0, 0, 0)),
        (counts(None, 100, 900), (800, 100, False, 0, 0, 0, 0)),
        (counts(None, None, 900), (10, 890, True, 0, 0, 0, 0)),
        (counts("800", 100.0, 5), (800, 100, False, 0, 0, 0, 0)),
        (counts(800, 0), (800, 5, True, 0, 0, 0, 0)),
        (counts(True, float("nan"), -1), (10, 5, True, 0, 0, 0, 0)),
        (counts(800, 9, 809, prompt_tokens_details=CACHE), (800, 9, False, 0, 0, 500, 200)),
        (counts(800, 9, prompt_cache_hit_tokens=500), (800, 9, False, 0, 0, 500, 0)),
        (counts(300, 9, cache_read_input_tokens=500), (800, 9, False, 0, 0, 500, 0)),
        (counts(700, 9, 809, cache_read_input_tokens=100), (800, 9, False, 0, 0, 100, 0)),
        (
            {"input_tokens": 800, "output_tokens": 9, "input_tokens_details": CACHE},
            (800, 9, False, 0, 0, 500, 200),
        ),
    ],
    ids=range(15),
)
def test_each_token_is_counted_once(reported, expected):
    assert astuple(read_usage(reported, Usage(10, 5, estimated=True))) == expected


def test_only_prompts_that_may_be_read_again_are_marked_for_the_cache(serve):
    server = serve(["Hi", "Hi", "Hi", error(400, "Unknown field cache_control"), "Hi"])
    call, history = Caller(server.url, cache_mark="cache_control"), (("Q", "A"),)
    call()
    call(history=history, draft=2, allowance=3)
    call(history=history, draft=2, allowance=2)
    call(allowance=2)
    marked = [["ephemeral" in str(m) for m in request["messages"]] for request in server.requests]
    assert marked == [[False], [True, False, True], [True, False, False], [True], [False]]
