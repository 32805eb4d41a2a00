"""One call to a service, with its retries and its deadline."""

import logging
import os
import threading
import time
from dataclasses import dataclass, field, replace
from typing import Any, Self
from urllib.parse import urlsplit

from evoheur.errors import InputError, RunPaused
from evoheur.proposers.openai.address import CHAT, Address
from evoheur.proposers.openai.connection import client_for
from evoheur.proposers.openai.dialect import Dialect, wants_responses, wants_streams
from evoheur.proposers.openai.exchange import Exchange, Patience
from evoheur.proposers.openai.faults import Cause, Fault, Unsent
from evoheur.proposers.openai.retries import MAX_TRIES, Mended, retries
from evoheur.proposers.protocol import FLAGGED, Gate, PromptTooLong, Request
from evoheur.settings.model import Model
from evoheur.store.records import Reply

log = logging.getLogger(__name__)

_CHARS_PER_TOKEN_AT_MOST = 12
_SHOWN_CHARS = 700
_SILENCE_IN_A_STREAM, _SILENCE_OTHERWISE = 600.0, 1800.0


@dataclass(frozen=True)
class Service:
    base_url: str | None = None
    deadline: float | None = None
    """Seconds for one call, with all of its retries."""
    parameters: dict[str, Any] = field(default_factory=dict)
    """Sent as given. No other setting is, as models differ in what they accept."""
    api: str = "auto"
    stream: bool = True
    idle: float | None = None
    cache_mark: str | None = None
    tries: int = MAX_TRIES

    @classmethod
    def of(cls, model: Model) -> Self:
        chosen = model.model_dump(include={"temperature", "max_tokens"}, exclude_none=True)
        ways = (model.api, model.stream, model.idle_timeout, model.cache_mark)
        return cls(model.base_url, model.call_timeout, chosen | model.request, *ways)


class OpenAIProposer:
    def __init__(self, service: Service) -> None:
        self._service = service
        self.key = _key(has_address=bool(service.base_url))
        # A short key is a placeholder, and may be an ordinary word.
        secret = self.key if len(self.key) >= 16 or self.key.startswith("sk-") else ""
        self.address = Address.read(service.base_url, secret)
        password = urlsplit(self.address.origin).password or ""
        self._secrets = [one for one in (secret, password) if len(one) > 3]
        client_for(self.address, self.address.origin, self.key, 1)  # finds a wrong proxy now
        is_auto = service.api == "auto"
        api = (self.address.api or CHAT) if is_auto else service.api
        self._first = Dialect(
            service.parameters, api, is_auto, stream=service.stream, cache_mark=service.cache_mark
        )
        self._dialects: dict[str, Dialect] = {}
        self._lock, self._closed = threading.Lock(), threading.Event()
        self._warned = False
        self.streamed = False
        """Whether the latest reply came as a stream."""

    def dialect(self, model: str) -> Dialect:
        return self._dialects.get(model, self._first)

    def base(self, model: str, dialect: Dialect) -> str:
        bases = self.address.bases(dialect.api, model)
        return bases[min(dialect.base, len(bases) - 1)]

    def url(self, model: str) -> str:
        """Where its requests go now, fit to be shown."""
        dialect = self.dialect(model)
        return self._without_key(self.address.shown(self.base(model, dialect), dialect.api))

    def propose(self, request: Request, gate: Gate) -> Reply:
        try:
            return self.call(request, gate)
        except Fault as fault:
            if fault.cause is Cause.TOO_LONG:
                raise PromptTooLong(fault.reason, fault.share) from None
            if fault.cause is Cause.FLAGGED:
                return Reply(f"A filter stopped the prompt. {fault.reason}", finish_reason=FLAGGED)
            raise RunPaused(fault.reason) from None

    def call(self, request: Request, gate: Gate) -> Reply:
        """Raises the last Fault, worded for the user."""
        deadline = self._service.deadline
        ends = None if deadline is None else time.monotonic() + deadline
        retrying = retries(request, gate, deadline, self._service.tries)
        try:
            reply = retrying(self._try_once, request, gate, ends)
        except Fault as fault:
            if fault.cause is Cause.PASSING:
                tries = retrying.statistics["attempt_number"]
                fault.reason = f"{request.model} gave no reply in {tries} tries: {fault.reason}"
            elif fault.cause in (Cause.LASTING, Cause.CAP):
                fault.reason = f"{request.model}: {fault.reason}{self._advice(request, fault)}"
            raise
        if not self._warned and looks_truncated(request, reply):
            self._warned = True
            log.warning(
                "The server counted only %d tokens in a prompt of %d characters, so it may be "
                "cutting prompts short. Raise its context length, or lower --prompt-chars",
                reply.usage.prompt_tokens,
                len(request.text),
            )
        text, reasoning = map(self._without_key, (reply.text, reply.reasoning))
        return replace(reply, text=text, reasoning=reasoning)

    def close(self) -> None:
        """Streams that nobody waits for are dropped, so that the service stops writing them."""
        self._closed.set()

    def _try_once(self, request: Request, gate: Gate, ends: float | None) -> Reply:
        model = request.model or ""
        dialect = self.dialect(model)
        exchange, base = Exchange(request, dialect, self._closed), self.base(model, dialect)
        try:
            reply = exchange.make(self.address, base, self.key, self._patience(dialect, ends))
        except Fault as fault:
            fault.reason = " ".join(self._without_key(fault.reason).split())[:_SHOWN_CHARS]
            if fault.billed:
                request.tab.lose(fault.reason, exchange.arrival.usage)
            else:
                request.tab.waive()
            if isinstance(fault, Unsent):
                gate.refund()
            if mend := dialect.mended(fault, model, len(self.address.bases(dialect.api, model))):
                self._change(model, dialect, mend[0], f"{fault.reason}; {mend[1]}")
                if not fault.billed:
                    raise Mended(fault.reason) from None
            else:
                self._change(model, dialect, dialect.after_loss(fault), "its streams end early")
            raise
        self.streamed, counted = exchange.body.is_stream, not reply.usage.estimated
        learnt = dialect.after_reply(streamed=self.streamed, counted=counted)
        self._change(model, dialect, learnt, "a reply came with no token counts")
        return reply

    def _change(self, model: str, old: Dialect, new: Dialect, why: str) -> None:
        """Unless another call has made a change since."""
        with self._lock:
            if self.dialect(model) is not old or new is old:
                return
            self._dialects[model] = new
        if new.on_trial and not old.on_trial:
            log.info("%s: %s; asking for plain replies", model, why)
        elif replace(new, settled=old.settled, unfinished=old.unfinished) != old:
            log.info("%s: %s", model, why)

    def _patience(self, dialect: Dialect, ends: float | None) -> Patience:
        """Whoever gives only a deadline has a slow server in mind, and it may use all of it."""
        idle, deadline = self._service.idle, self._service.deadline
        usual = _SILENCE_IN_A_STREAM if dialect.stream else _SILENCE_OTHERWISE
        flag = "--call-timeout" if deadline and not idle else "--idle-timeout"
        left = None if ends is None else ends - time.monotonic()
        return Patience(idle or deadline or usual, left, flag, deadline)

    def _advice(self, request: Request, fault: Fault) -> str:
        model = request.model or ""
        dialect = self.dialect(model)
        if dialect.api == CHAT and wants_responses(fault):
            return ". Pass --api responses"
        if not self._service.stream and wants_streams(fault):
            return ". Pass --stream"
        if fault.status in (404, 405):
            return f". The request went to {self.url(model)}"
        return ""

    def _without_key(self, text: str) -> str:
        """Servers quote the key back."""
        for secret in self._secrets:
            text = text.replace(secret, "[key]")
        return text


def looks_truncated(request: Request, reply: Reply) -> bool:
    return 0 < reply.usage.prompt_tokens * _CHARS_PER_TOKEN_AT_MOST < len(request.text)


def _key(*, has_address: bool) -> str:
    key = os.environ.get("OPENAI_API_KEY", "").strip()
    if not (has_address or os.environ.get("OPENAI_BASE_URL", "").strip()):
        if os.environ.get("OPENAI_API_BASE"):
            raise InputError("OPENAI_API_BASE is not read: set OPENAI_BASE_URL, or pass --base-url")
        if not key:
            raise InputError(
                "set OPENAI_API_KEY, or pass --base-url for a server that needs no key"
            )
    if not (key.isascii() and key.isprintable()):
        raise InputError("OPENAI_API_KEY holds a character that no key has: copy it again")
    return key
