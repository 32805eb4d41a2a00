"""Serves the live page on loopback, at an address that others on the machine cannot guess."""

import json
import secrets
import threading
import time
from dataclasses import dataclass
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, Self
from urllib.parse import parse_qs, unquote, urlsplit

from evoheur.errors import EvoheurError, InputError
from evoheur.experiments.plans.folder import Manifest, is_experiment, run_folder
from evoheur.reporting.templates import asset, environment, script_hash
from evoheur.watching.views import Stamp, Views, fault, stamp

_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_REST = 9
"""After drawing a page it rests this many times as long, so as to leave the cores to the run."""
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}


class Watch:
    """The server, which runs in the background until it is closed."""

    def __init__(self, folder: Path, port: int) -> None:
        try:
            self._server = _Server(folder, port)
        except OSError as error:
            cause = (error.strerror or "").lower()
            raise InputError(f"cannot listen on port {port}: {cause}") from None
        self.url = f"http://127.0.0.1:{self._server.server_port}/{self._server.secret}/"
        threading.Thread(target=self._server.serve_forever, args=(0.1,), daemon=True).start()

    def close(self) -> None:
        self._server.shutdown()
        self._server.server_close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


@dataclass(frozen=True)
class _Drawn:
    stamp: Stamp
    version: str
    html: str
    good_until: float


class _Server(ThreadingHTTPServer):
    daemon_threads = True

    def __init__(self, folder: Path, port: int) -> None:
        super().__init__((_LOOPBACK[0], port), _Handler)
        self.folder, self.secret = folder, secrets.token_urlsafe(16)
        self._views = Views()
        self._drawn: dict[Path, _Drawn] = {}
        self._lock = threading.Lock()

    def place(self, name: str) -> Path | None:
        """The folder, or a run that its plan lists. No other path is ever opened."""
        if not (name and is_experiment(self.folder)):
            return None if name else self.folder
        places = Manifest.read(self.folder).places()
        return {f"{a}/{n}": run_folder(self.folder, a, n) for a, n in places}.get(name)

    def state(self, place: Path, known: str) -> dict[str, Any]:
        with self._lock:
            now, drawn, began = stamp(place), self._drawn.get(place), time.monotonic()
            if not drawn or (drawn.stamp != now and began >= drawn.good_until):
                used = time.thread_time()
                html = self._live(place)
                rested = time.monotonic() + _REST * (time.thread_time() - used)
                drawn = self._drawn[place] = _Drawn(now, secrets.token_hex(4), html, rested)
        return {
            "version": drawn.version,
            "html": None if drawn.version == known else drawn.html,
            "age": max(0.0, time.time() - max(now) / 1e9) if now else None,
        }

    def report(self, place: Path) -> str:
        with self._lock:
            return self._views.report(place)

    def handle_error(self, request: object, address: object) -> None:
        """A browser may hang up at any moment. Any other fault has been sent to it."""

    def _live(self, place: Path) -> str:
        try:
            return self._views.live(place)
        except EvoheurError as error:
            return fault(str(error))


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    timeout = 60

    def do_GET(self) -> None:
        try:
            status, kind, text = self._answer()
        except Exception as error:  # noqa: BLE001 - the page shows it
            status, kind, text = HTTPStatus.INTERNAL_SERVER_ERROR, "text/plain", str(error)
        body = text.encode("utf-8", "backslashreplace")
        self.send_response(status)
        own = {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": str(len(body))}
        for name, value in (_HEADERS | own).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def _answer(self) -> tuple[HTTPStatus, str, str]:
        """The host's name is checked, since a web page can point a name of its own at loopback."""
        server, address = self.server, urlsplit(self.path)
        secret, slash, rest = unquote(address.path)[1:].partition("/")
        is_local = urlsplit(f"//{self.headers.get('Host', '')}").hostname in _LOOPBACK
        if not (
            is_local and slash and secrets.compare_digest(secret.encode(), server.secret.encode())
        ):
            return HTTPStatus.FORBIDDEN, "text/plain", "Use the whole address that evoheur printed."
        name, _, what = rest.rpartition("/")
        place = server.place(name)
        if place is None or what not in ("", "state", "report"):
            return HTTPStatus.NOT_FOUND, "text/plain", "There is no such page."
        if what == "state":
            known = parse_qs(address.query).get("known", [""])[0]
            return HTTPStatus.OK, "application/json", json.dumps(server.state(place, known))
        page = server.report(place) if what else _shell(name or place.resolve().name, bool(name))
        return HTTPStatus.OK, "text/html", page

    def log_message(self, *_: Any) -> None:
        pass


def _shell(name: str, is_inner: bool) -> str:
    script = asset("watch.js")
    values = {"style": asset("report.css"), "script": script, "script_hash": script_hash(script)}
    return environment().get_template("watch.html.j2").render(name=name, inner=is_inner, **values)
