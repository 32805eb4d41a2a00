"""One call to a service, with its retries and its deadline."""

import asyncio
import functools
import logging
import os
import ssl
import time
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

import httpx2
import openai

from evoheur.errors import InputError, RunPaused
from evoheur.proposers.openai.completions import Fault, Unsent, read_completion, read_fault
from evoheur.proposers.openai.retries import Mended, retries
from evoheur.proposers.protocol import Gate, PromptTooLong, Request
from evoheur.store.records import Reply

log = logging.getLogger(__name__)

MAX_RESPONSE_BYTES = 16 * 2**20
_CHARS_PER_TOKEN_AT_MOST = 12
_BEFORE_SENDING = (httpx2.ConnectError, httpx2.ConnectTimeout, httpx2.ProxyError)


@dataclass(frozen=True)
class Service:
    base_url: str | None = None
    deadline: float = 1800.0
    """Seconds for one call, with all of its retries."""
    parameters: dict[str, Any] = field(default_factory=dict)
    """Sent as given. Nothing else is, as models differ in what they accept."""


class OpenAIProposer:
    def __init__(self, service: Service) -> None:
        self._deadline, self._parameters = service.deadline, service.parameters
        self._base_url = service.base_url or os.environ.get("OPENAI_BASE_URL") or None
        self._key = os.environ.get("OPENAI_API_KEY", "").strip()
        self._warned = False
        if not self._base_url and os.environ.get("OPENAI_API_BASE"):
            raise InputError("OPENAI_API_BASE is not read: set OPENAI_BASE_URL, or pass --base-url")
        if not self._key and not self._base_url:
            raise InputError(
                "set OPENAI_API_KEY, or pass --base-url for a server that needs no key"
            )
        if not (self._key.isascii() and self._key.isprintable()):
            raise InputError("OPENAI_API_KEY holds a character that no key has: copy it again")

    def propose(self, request: Request, gate: Gate) -> Reply:
        ends = time.monotonic() + self._deadline
        retrying = retries(request, gate, self._deadline)
        try:
            reply = retrying(self._try_once, request, gate, ends)
        except Fault as fault:
            if fault.too_long:
                raise PromptTooLong(fault.reason) from None
            if not fault.passing:
                raise RunPaused(f"{request.model}: {fault.reason}") from None
            tries = retrying.statistics["attempt_number"]
            message = f"{request.model} gave no reply in {tries} tries: {fault.reason}"
            raise RunPaused(message) from None
        self._check_truncation(request, reply)
        text, reasoning = map(self._without_key, (reply.text, reply.reasoning))
        return Reply(text, reasoning, reply.finish_reason, reply.usage)

    def _try_once(self, request: Request, gate: Gate, ends: float) -> Reply:
        parameters = self._parameters
        try:
            return asyncio.run(self._post(request, parameters, ends - time.monotonic()))
        except Fault as fault:
            if isinstance(fault, Unsent):
                gate.refund()
            fault.reason = self._without_key(fault.reason)
            wants_new_name = "max_tokens" in parameters and "max_completion_tokens" in fault.reason
            if wants_new_name and not fault.too_long:
                renamed = {"max_tokens": "max_completion_tokens"}
                self._parameters = {renamed.get(k, k): v for k, v in parameters.items()}
                raise Mended(fault.reason) from None
            raise

    async def _post(self, request: Request, parameters: dict[str, Any], seconds: float) -> Reply:
        """Asynchronous, as only that lets one deadline end a reply that drips for ever."""
        client = openai.AsyncOpenAI(
            api_key=self._key or "none",
            base_url=self._base_url,
            max_retries=0,
            timeout=openai.Timeout(None, connect=20),
            http_client=openai.DefaultAsyncHttpxClient(verify=_certificates()),
        )
        body = bytearray()
        try:
            async with (
                client,
                asyncio.timeout(seconds),
                client.chat.completions.with_streaming_response.create(
                    model=request.model or "",
                    messages=_messages(request),
                    extra_body=parameters,
                ) as response,
            ):
                async for chunk in response.iter_bytes():
                    body += chunk
                    if len(body) > MAX_RESPONSE_BYTES:
                        raise Fault("the response is larger than 16 MB")
        except openai.APIStatusError as error:
            wait = error.response.headers.get("retry-after", "")
            raise read_fault(error.status_code, error.body or error.message, wait) from None
        except TimeoutError:
            raise Fault(f"no whole reply within --call-timeout ({self._deadline:g} s)") from None
        except (openai.APIConnectionError, httpx2.HTTPError) as error:
            cause = error.__cause__ or error
            kind = Unsent if isinstance(cause, _BEFORE_SENDING) else Fault
            raise kind(f"the connection to {client.base_url.host} failed ({cause!r})") from None
        return read_completion(bytes(body), request.text)

    def _without_key(self, text: str) -> str:
        """Servers quote the key back. A short one is a placeholder, and may be an ordinary word."""
        secret = len(self._key) >= 16 or self._key.startswith("sk-")
        return text.replace(self._key, "[key]") if secret else text

    def _check_truncation(self, request: Request, reply: Reply) -> None:
        counted = reply.usage.prompt_tokens
        if not self._warned and 0 < counted * _CHARS_PER_TOKEN_AT_MOST < len(request.text):
            self._warned = True
            log.warning(
                "The server counted only %d tokens in a prompt of %d characters, so it may be "
                "cutting prompts short. Raise its context length, or lower --prompt-chars",
                counted,
                len(request.text),
            )


def _messages(request: Request) -> list[Any]:
    """Plain turns, which every server takes."""
    texts = [*chain.from_iterable(request.history), request.prompt]
    return [{"role": ("user", "assistant")[i % 2], "content": t} for i, t in enumerate(texts)]


@functools.cache
def _certificates() -> ssl.SSLContext:
    """Made once, as it takes longer than the rest of a client."""
    return httpx2.create_ssl_context()
