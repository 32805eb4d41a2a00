"""A scripted chat-completions server on loopback. Its replies are fixtures, not a model's."""

import contextlib
import json
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any


@dataclass
class Raw:
    """Any HTTP response. `fault` is "stall", "drip", "drop" or "half"."""

    body: object = b""
    status: int = 200
    headers: dict[str, object] = field(default_factory=dict)
    fault: str | None = None


def completion(
    content: object, finish_reason: str = "stop", usage: Any = (4000, 1000), **message: object
) -> Raw:
    choice = {"message": {"content": content, **message}, "finish_reason": finish_reason}
    counts = usage and {"prompt_tokens": usage[0], "completion_tokens": usage[1]}
    return Raw({"choices": [choice], "usage": counts})


def error(status: int, message: str, **headers: object) -> Raw:
    return Raw({"error": {"message": message}}, status, headers)


class ModelServer(ThreadingHTTPServer):
    """`script` is a list whose last item repeats, or a function of the call's index and body."""

    daemon_threads = True

    def __init__(self, script: Sequence[Raw | str] | Callable[[int, Any], Raw | str]) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.script = script
        self.requests: list[Any] = []
        self.keys: list[str] = []
        self.in_flight = self.most_in_flight = 0
        self.lock = threading.Lock()
        self.closing = threading.Event()
        self.url = f"http://127.0.0.1:{self.server_port}/v1"
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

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

    def do_POST(self) -> None:
        server = self.server
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        with server.lock:
            index = len(server.requests)
            server.requests.append(body)
            server.keys.append(self.headers["Authorization"])
            server.in_flight += 1
            server.most_in_flight = max(server.most_in_flight, server.in_flight)
        script = server.script
        step = script(index, body) if callable(script) else script[min(index, len(script) - 1)]
        with server.lock:
            server.in_flight -= 1
        with contextlib.suppress(OSError):
            self._send(completion(step) if isinstance(step, str) else step)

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
