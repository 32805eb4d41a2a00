"""One request and its response."""

import asyncio
import threading
import time
from collections.abc import AsyncIterator, Iterable
from dataclasses import dataclass
from typing import Any

import httpx2
import openai

from evoheur.proposers.openai.address import CHAT, Address
from evoheur.proposers.openai.arrival import Arrival
from evoheur.proposers.openai.completions import read_completion
from evoheur.proposers.openai.connection import client_for, proxy_in_use
from evoheur.proposers.openai.dialect import Dialect
from evoheur.proposers.openai.events import DONE, Body
from evoheur.proposers.openai.faults import Cause, Fault, Unsent, read_fault
from evoheur.proposers.openai.responses import read_response
from evoheur.proposers.openai.values import parsed
from evoheur.proposers.protocol import Request
from evoheur.store.records import Reply

_IDLE_SPELLS = 3
"""How long a server may show that it is alive, and yet write nothing."""
_BEFORE_SENDING = (httpx2.ConnectError, httpx2.ConnectTimeout, httpx2.ProxyError)


@dataclass(frozen=True)
class Patience:
    silence: float
    """Seconds with no byte."""
    left: float | None
    """Seconds in all."""
    silence_flag: str
    deadline: float | None


class Exchange:
    def __init__(self, request: Request, dialect: Dialect, abandoned: threading.Event) -> None:
        self._request, self._dialect, self._abandoned = request, dialect, abandoned
        self.arrival = Arrival(len(request.text), dialect.cap)
        self.body = Body()

    def make(self, address: Address, base: str, key: str, patience: Patience) -> Reply:
        """Raises Fault. A stream that breaks after its finish reason has lost only its counts."""
        try:
            asyncio.run(self._post(address, base, key, patience))
        except Fault as fault:
            fault.billed |= bool(self.arrival.chars or not self.arrival.usage.estimated)
            if self.arrival.finish_reason is None or fault.status:
                raise
        return self.arrival.reply()

    async def _post(self, address: Address, base: str, key: str, patience: Patience) -> None:
        """Asynchronous, as only that lets one deadline end a reply that drips for ever."""
        # An older httpx2 logs tracebacks as the loop tidies away a stream that was left early.
        asyncio.get_running_loop().set_exception_handler(lambda *_: None)
        client = client_for(address, base, key, patience.silence)
        try:
            async with client, asyncio.timeout(patience.left), self._sent(client) as response:
                await self._receive(response.iter_bytes(), patience.silence)
        except openai.APIStatusError as error:
            headers, cap = error.response.headers, self._dialect.cap
            raise read_fault(error.status_code, _body_of(error), headers, cap) from None
        except TimeoutError:
            reason = f"no whole reply within --call-timeout ({patience.deadline or 0:g} s)"
            raise Fault(reason, billed=True) from None
        except (openai.APIConnectionError, httpx2.HTTPError) as error:
            raise _broken(error.__cause__ or error, error, address, patience) from None

    def _sent(self, client: openai.AsyncOpenAI) -> Any:
        messages = self._dialect.messages(self._request)
        model, fields = self._request.model or "", self._dialect.fields()
        if self._dialect.api == CHAT:
            chat = client.chat.completions.with_streaming_response
            return chat.create(model=model, messages=messages, extra_body=fields)
        responses = client.responses.with_streaming_response
        return responses.create(model=model, input=messages, extra_body=fields)

    async def _receive(self, chunks: AsyncIterator[bytes], silence: float) -> None:
        arrival, grew = self.arrival, time.monotonic()
        async for chunk in chunks:
            before = arrival.chars
            self._read(self.body.feed(chunk))
            if arrival.is_over:
                return
            if self._abandoned.is_set():
                raise Fault("the run stopped", Cause.LASTING, billed=True)
            if arrival.chars != before:
                grew = time.monotonic()
                self._request.tab.run_up(arrival.usage)
            elif time.monotonic() - grew > (most := _IDLE_SPELLS * silence):
                reason = f"the server wrote no text for {most:g} s; see --idle-timeout"
                raise Fault(reason, billed=True)
        self._read(self.body.end())

    def _read(self, events: Iterable[Any]) -> None:
        read = read_completion if self._dialect.api == CHAT else read_response
        for event in events:
            if event == DONE:
                self.arrival.is_over = True
            else:
                read(event, self.arrival, streamed=self.body.is_stream)
            if self.arrival.is_over:
                return


def _body_of(error: openai.APIStatusError) -> object:
    """Whole, where the library keeps only its `error` field."""
    try:
        text = error.response.text
    except httpx2.ResponseNotRead:
        return error.message
    return parsed(text) or text or error.response.reason_phrase


def _broken(cause: BaseException, error: Exception, address: Address, patience: Patience) -> Fault:
    cause = error if isinstance(error, httpx2.HTTPError) else cause
    if isinstance(cause, httpx2.ReadTimeout):
        reason = f"the server was silent for {patience.silence:g} s; see {patience.silence_flag}"
        return Fault(reason, billed=True)
    proxy = proxy_in_use(address)
    reason = f"the connection to {address.host}{f' through {proxy}' if proxy else ''} failed"
    if isinstance(cause, _BEFORE_SENDING):
        return Unsent(f"{reason} ({cause!r})")
    return Fault(f"{reason} ({cause!r})", billed=True)
