"""The HTTP client, with the proxies and certificates that the environment names."""

import functools
import os
import ssl
import urllib.request
from typing import Any

import httpx2
import openai

from evoheur.errors import InputError
from evoheur.proposers.openai.address import Address

_CONNECT_SECONDS = 20


def client_for(address: Address, base: str, key: str, silence: float) -> openai.AsyncOpenAI:
    """It gives up after `silence` seconds with no byte, and tries nothing twice."""
    try:
        return openai.AsyncOpenAI(
            api_key=key or "none",
            base_url=base,
            max_retries=0,
            timeout=openai.Timeout(silence, connect=_CONNECT_SECONDS),
            default_query=address.query,
            default_headers={"api-key": key} if address.is_azure and key else None,
            http_client=_http_client(address),
        )
    except (httpx2.InvalidURL, UnicodeError):
        raise InputError("the service's address is not a valid one: check --base-url") from None


def proxy_in_use(address: Address) -> str | None:
    """The name of its variable. The value may hold a password."""
    proxies, scheme = urllib.request.getproxies_environment(), address.origin.partition(":")[0]
    if urllib.request.proxy_bypass(address.host):
        return None
    return next((f"{name.upper()}_PROXY" for name in (scheme, "all") if name in proxies), None)


def _http_client(address: Address) -> httpx2.AsyncClient:
    make = functools.partial(
        openai.DefaultAsyncHttpxClient,
        verify=_certificates(os.environ.get("SSL_CERT_FILE"), os.environ.get("SSL_CERT_DIR")),
        follow_redirects=not address.is_azure,  # its header for the key would follow too
        event_hooks={"request": [_watch]},
    )
    try:
        return make()
    except (ImportError, ValueError, httpx2.InvalidURL):  # for any proxy, even one not in use
        if (name := proxy_in_use(address)) is None:
            return make(trust_env=False)
    proxy = urllib.request.getproxies_environment()[name.removesuffix("_PROXY").lower()]
    proxy = proxy.replace("socks://", "socks5://", 1) if "://" in proxy else f"http://{proxy}"
    try:
        return make(proxy=proxy, trust_env=False)
    except ImportError:
        raise InputError(f"{name} names a SOCKS proxy: pip install 'httpx2[socks]'") from None
    except (ValueError, httpx2.InvalidURL):
        raise InputError(
            f"{name}: expected an http, https, socks5 or socks5h address, "
            "such as socks5://localhost:1080"
        ) from None


async def _watch(request: httpx2.Request) -> None:
    request.extensions["trace"] = _name_socks_failure


async def _name_socks_failure(event: str, info: dict[str, Any]) -> None:
    """The library lets the SOCKS package's own errors through, as from a proxy of another kind."""
    if event.endswith("setup_socks5_connection.failed") and isinstance(
        info["exception"], Exception
    ):
        raise httpx2.ProxyError(f"the SOCKS handshake failed: {info['exception']!r}")


@functools.cache
def _certificates(file: str | None, folder: str | None) -> ssl.SSLContext:
    """Made once for these variables, as it takes longer than the rest of a client."""
    try:
        return httpx2.create_ssl_context()
    except OSError as error:
        raise InputError(f"cannot read the certificates in {file or folder}: {error}") from None
