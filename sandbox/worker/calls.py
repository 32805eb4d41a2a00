"""The solver's side of a function task: it answers the skeleton's calls until they stop."""

import functools
import os
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

from . import packing
from .answers import pack
from .wire import CALL_PIPES, MAX_REQUEST_BYTES, Decoder, Kind, frame


def serve(function: Callable[..., object]) -> None:
    calls, returns = (Path(os.environ["CALLS"], name) for name in CALL_PIPES)
    decoder, reader = Decoder(MAX_REQUEST_BYTES), _Arguments()
    with calls.open("rb", buffering=0) as incoming, returns.open("wb") as outgoing:
        reply = frame(Kind.READY)
        while True:
            outgoing.write(reply)
            outgoing.flush()
            while not (call := decoder.pop()):
                if not (data := incoming.read(2**16)):
                    return
                decoder.feed(data)
            names, *values = reader.read(call[1])
            named = {name: values.pop() for name in reversed(names)} if names else {}
            reply = frame(Kind.ANSWER, pack(function(*values, **named)))


class _Arguments:
    """One that is as before is made afresh, since the function may have changed its copy."""

    def __init__(self) -> None:
        self._earlier: dict[int, memoryview] = {}
        self._makers: dict[int, Callable[[], Any]] = {}

    def read(self, call: bytes) -> list[Any]:
        values = []
        for place, piece in enumerate(packing.pieces(call)):
            if piece == packing.AS_BEFORE:
                values.append(self._again(place))
            else:
                self._earlier[place] = piece
                self._makers.pop(place, None)
                values.append(packing.unpack(piece))
        return values

    def _again(self, place: int) -> Any:
        if place not in self._makers:
            value = packing.unpack(self._earlier[place])
            is_array = hasattr(value, "dtype")
            self._makers[place] = (
                value.copy if is_array else functools.partial(pickle.loads, pickle.dumps(value))
            )
        return self._makers[place]()
