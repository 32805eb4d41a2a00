"""The solver's side of a function task: it answers the skeleton's calls until they stop."""

import os
from collections.abc import Callable
from pathlib import Path

from . import exact
from .answers import pack
from .wire import CALL_PIPES, MAX_REQUEST_BYTES, Decoder, Kind, frame


def serve(function: Callable[..., object]) -> None:
    calls, returns = (Path(os.environ["CALLS"], name) for name in CALL_PIPES)
    decoder = Decoder(MAX_REQUEST_BYTES)
    with calls.open("rb", buffering=0) as incoming, returns.open("wb") as outgoing:
        reply = frame(Kind.READY)
        while True:
            outgoing.write(reply)
            outgoing.flush()
            while not (call := decoder.pop()):
                if not (data := incoming.read(2**16)):
                    return
                decoder.feed(data)
            named, *arguments = exact.unpack(call[1])
            reply = frame(Kind.ANSWER, pack(function(*arguments, **named or {})))
