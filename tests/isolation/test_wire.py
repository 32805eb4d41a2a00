"""The wire protocol and the host's side of the conversation, on any bytes."""

import contextlib
import struct
import threading
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evoheur.errors import SandboxError
from evoheur.isolation.attached import DockerChannel
from evoheur.isolation.session import MAX_SUBMISSIONS, Abandoned, Exchange, Session
from evoheur.isolation.wire import wire

Kind = wire.Kind
DONE = wire.message(Kind.DONE, {"usable": True, "oom": False, "output": ""})
frames = st.lists(st.tuples(st.sampled_from(Kind), st.binary(max_size=40)), max_size=8)
cuts = st.lists(st.integers(0, 400), max_size=12)
pieces = st.one_of(
    st.binary(max_size=12),
    st.builds(wire.frame, st.sampled_from(Kind), st.binary(max_size=12)),
    st.builds(wire.message, st.just(Kind.DONE), st.sampled_from([None, [], {}, {"usable": 1}])),
    st.just(DONE),
)


def cut(data, places):
    return [data[a:b] for a, b in pairwise([0, *sorted(places), None])]


class Scripted:
    """A channel that delivers some chunks and then breaks."""

    def __init__(self, chunks):
        self.chunks, self.written = list(chunks), []

    def write(self, data):
        self.written.append(data)

    def read(self, timeout):
        if not self.chunks:
            raise SandboxError("the end")
        return self.chunks.pop(0)


def ask(channel, seconds=60, closing=None):
    return Session(channel, closing or threading.Event(), limit=100).ask(Kind.SOLVE, "{}", seconds)


@given(frames, cuts)
def test_frames_survive_any_cutting(sent, places):
    decoder, received = wire.Decoder(40), []
    for chunk in cut(b"".join(wire.frame(*each) for each in sent), places):
        decoder.feed(chunk)
        received += iter(decoder.pop, None)
    assert received == sent


@given(st.lists(pieces).map(b"".join))
def test_any_bytes_give_only_frames_that_they_hold(data):
    decoder, rebuilt = wire.Decoder(100), b""
    decoder.feed(data)
    with contextlib.suppress(wire.WireError):
        for each in iter(decoder.pop, None):
            rebuilt += wire.frame(*each)
    assert data.startswith(rebuilt)


def test_an_oversized_frame_is_refused_from_its_header():
    decoder = wire.Decoder(100)
    decoder.feed(wire.frame(Kind.ANSWER, bytes(101))[:5])
    with pytest.raises(wire.WireError, match="over the limit"):
        decoder.pop()


@given(st.lists(pieces, max_size=8))
def test_any_bytes_give_an_exchange_or_a_sandbox_error(chunks):
    with contextlib.suppress(SandboxError):
        assert ask(Scripted(chunks)).ending["usable"] is True


@given(st.lists(st.tuples(st.sampled_from([1, 2]), st.binary(max_size=40))), cuts)
def test_dockers_two_streams_are_parted_however_they_are_cut(parts, places):
    channel, output = DockerChannel(None, "", None), b""
    data = b"".join(struct.pack(">BxxxI", stream, len(part)) + part for stream, part in parts)
    for chunk in cut(data, places):
        channel._pending += chunk
        output += channel._output()
    assert output == b"".join(part for stream, part in parts if stream == 1)


def test_what_comes_after_the_deadline_is_dropped():
    late = wire.frame(Kind.SUBMIT, b"1") + wire.frame(Kind.ANSWER, b"2")
    channel = Scripted([b"", late, DONE])
    exchange = ask(channel, seconds=0)
    assert (exchange.timed_out, exchange.kind, exchange.submissions) == (True, None, [])
    assert channel.written[-1] == wire.frame(Kind.STOP)


def test_closing_ends_a_conversation():
    closing = threading.Event()
    closing.set()
    with pytest.raises(Abandoned):
        ask(Scripted([DONE]), closing=closing)


def test_thinning_keeps_the_first_the_last_and_what_stood_longest():
    exchange = Exchange()
    for number in range(5000):
        exchange.seconds += 1 if number == 2001 else 1e-4
        exchange.add_submission(b"%d" % number)
    kept = [int(payload) for _, payload in exchange.submissions]
    assert len(kept) <= MAX_SUBMISSIONS and kept == sorted(kept)
    assert {0, 2000, 4999} <= set(kept)


def test_large_submissions_are_thinned_by_size():
    exchange = Exchange()
    for number in range(9):
        exchange.add_submission(bytes([number]) * wire.MAX_ANSWER_BYTES)
        assert len(exchange.submissions) <= 4
    assert (exchange.submissions[0][1][0], exchange.submissions[-1][1][0]) == (0, 8)
