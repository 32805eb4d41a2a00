"""Addresses as people paste them, and proxies. Only those on loopback are called."""

import contextlib
import os
import socket
import socketserver
import threading

import pytest

from benchmarks.rig.model_server import Raw, error
from evoheur import InputError, RunPaused
from evoheur.evolution.config import new_settings
from evoheur.proposers.openai.address import Address
from tests.proposers.asking import KEY, Caller

LOCAL = "http://localhost:8000/v1/chat/completions"
AZURE = "https://lab.openai.azure.com/openai"


@pytest.mark.parametrize(
    ("pasted", "called"),
    [
        ("localhost:8000", LOCAL),
        (' "http://localhost:8000/v1/" \n', LOCAL),
        ("“HTTP://localhost:8000//v1/v1”,", LOCAL),
        ("\u200bhttp:/localhost:8000 /v1/models#top", LOCAL),
        ("export OPENAI_BASE_URL='localhost:8000/v1'", LOCAL),
        (f"POST {LOCAL}/", LOCAL),
        ("[::1]:8000", "http://[::1]:8000/v1/chat/completions"),
        ("10.1.2.3", "http://10.1.2.3/v1/chat/completions"),
        ("llm.example.org", "https://llm.example.org/v1/chat/completions"),
        ("llm.example.org/api/v4/responses", "https://llm.example.org/api/v4/responses"),
        ("https://example.org/chat/completions", "https://example.org/chat/completions"),
        ("openrouter.ai/api", "https://openrouter.ai/api/v1/chat/completions"),
        ("lab.openai.azure.com/", f"{AZURE}/v1/chat/completions"),
        (f"{AZURE}?api-version=7", f"{AZURE}/deployments/m/chat/completions?api-version=7"),
        (f"{AZURE}/responses?api-version=7", f"{AZURE}/responses?api-version=7"),
        (
            f"{AZURE}/deployments/d",
            f"{AZURE}/deployments/d/chat/completions?api-version=2024-10-21",
        ),
    ],
    ids=range(16),
)
def test_a_pasted_address_is_understood(monkeypatch, pasted, called):
    stored = new_settings(None, {"model": "m", "base_url": pasted}).model.base_url
    monkeypatch.setenv("OPENAI_BASE_URL", pasted)
    for address in (Address.read(stored, ""), Address.read(None, "")):
        api = address.api or "chat"
        assert address.shown(address.bases(api, "m")[0], api) == called


@pytest.mark.parametrize(
    ("pasted", "cause"),
    [
        (f"http://localhost/v1?api-version=7&api-key={KEY}", "put the key in"),
        (f"localhost/v1?key={KEY}", "put the key in"),
        (f"localhost/v1?api-version={KEY}", "put the key in"),
        (f"me:{KEY}@localhost:8000", "put the key in"),
        (f"http://localhost/{KEY}/v1", "put the key in"),
        (f"ftp://me:{KEY}@localhost", "expected an address"),
        (KEY, "expected an address"),
        *((text, "expected an address") for text in ("", "8000", "http://", "h:99999", "http://[")),
        ("http://localhost/v1 please", "no spaces"),
    ],
    ids=range(13),
)
def test_a_wrong_address_is_refused_and_not_repeated(pasted, cause):
    with pytest.raises(InputError, match=f"base_url: .*{cause}") as caught:
        Address.read(new_settings(None, {"model": "m", "base_url": pasted}).model.base_url, "")
    assert KEY not in str(caught.value)


@pytest.mark.parametrize(
    ("given", "served", "tries"),
    [
        ("", "/v1", 1),
        ("", "", 2),
        ("/llm", "/llm/v1", 2),
        ("/api/chat", "/v1", 3),
        ("/v1/models", "/v1/models", 2),
    ],
)
@pytest.mark.parametrize("absent", [error(404, "Not Found"), Raw(b"<html>Welcome</html>")])
def test_a_missing_part_of_the_path_is_found(serve, given, served, tries, absent):
    server = serve(lambda i, _: "Hi" if server.paths[i] == f"{served}/chat/completions" else absent)
    call = Caller(f"127.0.0.1:{server.server_port}{given}")
    assert [call().text, call().text] == ["Hi", "Hi"]
    assert (len(server.requests), call.gate.waits, call.lost) == (tries + 1, [], ())


def test_an_azure_deployment_gets_its_version_and_its_header(serve, monkeypatch):
    monkeypatch.setenv("OPENAI_API_KEY", KEY)
    server = serve([error(400, "The chatCompletion operation does not work with it"), "Hi"])
    path = "/openai/deployments/d/chat/completions?api-version=2025-01-01-preview"
    assert Caller(server.url.removesuffix("/v1") + path)().text == "Hi"
    assert server.paths == [path, "/openai/responses?api-version=2025-01-01-preview"]
    assert server.headers[0]["api-key"] == KEY


class Socks(socketserver.BaseRequestHandler):
    """Version 5, to one port on loopback."""

    def handle(self):
        client = self.request
        client.recv(64)
        client.sendall(self.server.greeting)
        if not client.recv(64):
            return
        self.server.relayed += 1
        client.sendall(b"\5\0\0\1" + bytes(6))
        with socket.create_connection(("127.0.0.1", self.server.target)) as target:
            threading.Thread(target=self.copy, args=(client, target), daemon=True).start()
            self.copy(target, client)

    def copy(self, source, sink):
        with contextlib.suppress(OSError):
            while data := source.recv(2**16):
                sink.sendall(data)


@pytest.fixture
def no_proxies(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


@pytest.fixture
def socks(no_proxies):
    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Socks) as proxy:
        proxy.relayed, proxy.greeting, proxy.daemon_threads = 0, b"\5\0", True
        threading.Thread(target=proxy.serve_forever, args=(0.02,), daemon=True).start()
        yield proxy
        proxy.shutdown()


@pytest.mark.parametrize("scheme", ["socks5", "socks"])
def test_calls_go_through_a_socks_proxy(serve, socks, monkeypatch, scheme):
    server = serve(["Hi"])
    socks.target = server.server_port
    monkeypatch.setenv("ALL_PROXY", f"{scheme}://127.0.0.1:{socks.server_address[1]}")
    assert (Caller(server.url)().text, socks.relayed) == ("Hi", 1)


def test_a_proxy_that_speaks_no_socks_is_named_and_costs_nothing(serve, socks, monkeypatch):
    socks.greeting = b"HTTP/1.1 400 Bad Request\r\n\r\n"
    monkeypatch.setenv("ALL_PROXY", f"socks5://127.0.0.1:{socks.server_address[1]}")
    call = Caller(serve(["Hi"]).url, tries=1)
    with pytest.raises(RunPaused, match="through ALL_PROXY failed"):
        call()
    assert call.lost == ()


def test_a_wrong_proxy_is_named_unless_it_is_not_used(serve, no_proxies, monkeypatch):
    url = serve(["Hi"]).url
    monkeypatch.setenv("ALL_PROXY", "socks4://me:hunter2@127.0.0.1:1")
    with pytest.raises(InputError, match="ALL_PROXY: expected") as caught:
        Caller(url)
    assert "hunter2" not in str(caught.value)
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    assert Caller(url)().text == "Hi"


def test_missing_certificates_are_named(serve, monkeypatch, tmp_path):
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "gone.pem"))
    with pytest.raises(InputError, match=r"gone\.pem"):
        Caller(serve(["Hi"]).url)
