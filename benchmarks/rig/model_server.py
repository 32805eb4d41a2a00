"""A scripted model service on loopback. Its replies are fixtures, not a model's."""

import contextlib
import json
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any

from benchmarks.rig.model_streams import as_chunks, as_events, as_response, event


@dataclass
class Raw:
    """Any HTTP response. `fault` is "stall", "drip", "drop" or "half"."""

    body: object = b""
    status: int = 200
    headers: dict[str, object] = field(default_factory=dict)
    fault: str | None = None


@dataclass
class Stream:
    """Events, `pause` seconds apart. After them, `fault` is "stall", "ping" or "drop"."""

    events: Sequence[object]
    fault: str | None = None
    pause: float = 0


class Completion(Raw):
    """It is sent in the API that was called, and as a stream if one was asked for."""


Step = Raw | Stream | str


def completion(
    content: object, finish_reason: str = "stop", usage: Any = (4000, 1000), **message: object
) -> Raw:
    choice = {"message": {"content": content, **message}, "finish_reason": finish_reason}
    if isinstance(usage, tuple):
        usage = {"prompt_tokens": usage[0], "completion_tokens": usage[1]}
    return Completion({"choices": [choice], "usage": usage})


def error(status: int, message: str, **headers: object) -> Raw:
    return Raw({"error": {"message": message}}, status, headers)


class ModelServer(ThreadingHTTPServer):
    """`script` is a list whose last item repeats, or a function of the call's index and body."""

    daemon_threads = True

    def __init__(
        self, script: Sequence[Step] | Callable[[int, Any], Step], pause: float = 0
    ) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.script, self.pause = script, pause
        self.requests: list[Any] = []
        self.paths: list[str] = []
        self.headers: list[Any] = []
        self.streaming: set[int] = set()
        """The calls whose streams have begun and not ended."""
        self.models: object = None
        """What a GET is answered with."""
        self.in_flight = self.most_in_flight = 0
        self.lock = threading.Lock()
        self.closing = threading.Event()
        self.url = f"http://127.0.0.1:{self.server_port}/v1"
        threading.Thread(target=self.serve_forever, args=(0.005,), daemon=True).start()

    @property
    def keys(self) -> list[str]:
        return [headers["Authorization"] for headers in self.headers]

    @property
    def prompts(self) -> list[str]:
        return [request["messages"][0]["content"] for request in self.requests]

    def __exit__(self, *_: object) -> None:
        self.closing.set()
        self.shutdown()
        self.server_close()

    def handle_error(self, request: object, address: object) -> None:
        """Clients are killed in mid-request on purpose."""


class _Handler(BaseHTTPRequestHandler):
    server: ModelServer

    def do_GET(self) -> None:
        self._send(Raw(self.server.models) if self.server.models else error(404, "Not Found"))

    def do_POST(self) -> None:
        server = self.server
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        with server.lock:
            index = len(server.requests)
            server.requests.append(body)
            server.paths.append(self.path)
            server.headers.append(self.headers)
            server.in_flight += 1
            server.most_in_flight = max(server.most_in_flight, server.in_flight)
        script = server.script
        step = script(index, body) if callable(script) else script[min(index, len(script) - 1)]
        with server.lock:
            server.in_flight -= 1
        step = completion(step) if isinstance(step, str) else step
        if isinstance(step, Completion):
            step = self._as_asked(step.body, body)
        with contextlib.suppress(OSError):
            self._stream(step, index) if isinstance(step, Stream) else self._send(step)

    def _as_asked(self, whole: Any, request: Any) -> Raw | Stream:
        if "input" in request:
            whole = as_response(whole)
        if not request.get("stream"):
            return Raw(whole)
        if "input" in request:
            return Stream(as_events(whole), pause=self.server.pause)
        chunks = as_chunks(whole, with_usage="stream_options" in request)
        return Stream(chunks, pause=self.server.pause)

    def _stream(self, stream: Stream, index: int) -> None:
        server = self.server
        self.send_response(200)
        self.send_header("Content-Type", "text/event-stream")
        if stream.fault == "drop":
            self.send_header("Content-Length", str(10**6))
        self.end_headers()
        try:
            for value in stream.events:
                server.closing.wait(stream.pause)
                self.wfile.write(event(value))
                server.streaming.add(index)
            if stream.fault == "stall":
                server.closing.wait(60)
            while stream.fault == "ping" and not server.closing.wait(0.01):
                self.wfile.write(b": alive\n\n")
        finally:
            server.streaming.discard(index)

    def _send(self, raw: Raw) -> None:
        if raw.fault == "stall":
            self.server.closing.wait(60)
        if raw.fault in ("stall", "drop"):
            return
        data = raw.body if isinstance(raw.body, bytes) else json.dumps(raw.body).encode()
        self.send_response(raw.status)
        length = 10**6 if raw.fault else len(data)
        headers = {"Content-Type": "application/json", "Content-Length": length, **raw.headers}
        for name, value in headers.items():
            self.send_header(name.replace("_", "-"), str(value))
        self.end_headers()
        self.wfile.write(data)
        ends = time.monotonic() + 60
        while (
            raw.fault == "drip" and time.monotonic() < ends and not self.server.closing.wait(0.05)
        ):
            self.wfile.write(b" ")

    def log_message(self, *_: Any) -> None:
        pass
