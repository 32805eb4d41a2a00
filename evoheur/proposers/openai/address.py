"""Where requests go, given an address that may lack a part or have one too many."""

import os
import re
from dataclasses import dataclass
from typing import Self
from urllib.parse import parse_qsl, quote, unquote, urlsplit

from evoheur.errors import InputError
from evoheur.settings.address import KEY_LIKE, key_refused, tidy_address

CHAT, RESPONSES = "chat", "responses"
ENDPOINTS = {CHAT: "/chat/completions", RESPONSES: "/responses"}
_DEFAULT = "https://api.openai.com/v1"
_ENDPOINT = re.compile(
    r"(/(chat/completions?|chat|responses|completions|models|messages|embeddings))+$", re.I
)
_VERSIONED = re.compile(r"/v\d+[a-z\d]*(/|$)")
_NATIVE = re.compile(r"/(api(/generate|/tags)?|docs|V1)$")
"""Ollama's own API, and pages that people have open."""
_HOMES = {
    "openrouter.ai": "/api/v1",
    "api.groq.com": "/openai/v1",
    "generativelanguage.googleapis.com": "/v1beta/openai",
}
_AZURE = (".openai.azure.com", ".cognitiveservices.azure.com", ".services.ai.azure.com")
_DEPLOYMENTS = "/openai/deployments/"
_AZURE_VERSION = "2024-10-21"


@dataclass(frozen=True)
class Address:
    origin: str
    """Its scheme and host. From the environment, it may hold a password."""
    host: str
    path: str
    given: str
    """The path as it came, unless it named an endpoint. It may be right, however odd."""
    version: str
    """Azure's api-version."""
    api: str | None
    """The one whose endpoint it named."""

    @classmethod
    def read(cls, base_url: str | None, key: str) -> Self:
        """The setting, else the environment's, else OpenAI's. `key` is empty unless a secret."""
        name = "base_url" if base_url else "OPENAI_BASE_URL"
        given = base_url or os.environ.get(name, "").strip() or _DEFAULT
        url = tidy_address(given, name, stored=bool(base_url))
        if base_url and (KEY_LIKE.search(urlsplit(url).path) or (key and key in unquote(url))):
            raise key_refused(name)
        if re.search(r"\s", url) or not url.isprintable():
            raise InputError(f"{name}: an address holds no spaces or control characters")
        parts = urlsplit(url)
        path = re.sub(r"(/v1)+(?=/|$)", "/v1", _ENDPOINT.sub("", parts.path))
        api = next(
            (api for api, end in ENDPOINTS.items() if parts.path.lower().endswith(end)), None
        )
        host, version = parts.hostname or "", "".join(v for _, v in parse_qsl(parts.query)[-1:])
        if host.endswith(_AZURE) and _DEPLOYMENTS in path:
            version = version or _AZURE_VERSION
        elif parts.path == "/models/chat/completions" or (version and parts.path == "/models"):
            path = "/models"  # Azure's home for other makers' models
        return cls(
            f"{parts.scheme}://{parts.netloc}",
            host,
            path,
            path if api else parts.path,
            version,
            api,
        )

    @property
    def is_azure(self) -> bool:
        return bool(self.version) or self.host.endswith(_AZURE) or _DEPLOYMENTS in self.path

    @property
    def query(self) -> dict[str, str]:
        return {"api-version": self.version} if self.version else {}

    def bases(self, api: str, model: str) -> list[str]:
        """What may come before the endpoint, the likeliest first."""
        paths = self._paths(api, model) + [self.given] * (self.given != self.path)
        return [self.origin + path for path in dict.fromkeys(paths)]

    def shown(self, base: str, api: str) -> str:
        url = re.sub(r"//[^/]*@", "//", base) + ENDPOINTS[api]
        return KEY_LIKE.sub("[key]", url) + (f"?api-version={self.version}" if self.version else "")

    def _paths(self, api: str, model: str) -> list[str]:
        path = self.path
        if _DEPLOYMENTS in path:
            return [path if api == CHAT else path.partition(_DEPLOYMENTS)[0] + "/openai"]
        if self.is_azure and path in ("", "/openai"):
            if self.version in ("", "v1", "preview"):
                return ["/openai/v1"]
            usual = _DEPLOYMENTS + quote(model, safe="") if api == CHAT else "/openai"
            return [usual] if self.host.endswith(_AZURE) else [usual, path, f"{path}/v1"]
        if (home := _HOMES.get(self.host)) and (home.startswith(path) or path == "/v1"):
            return [home]
        if _VERSIONED.search(path):
            return [path]
        if not path:
            return ["", "/v1"] if self.api else ["/v1", ""]
        return [path, f"{path}/v1", _NATIVE.sub("", path) + "/v1"]
