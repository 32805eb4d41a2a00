"""One small call, to see how a service answers."""

import asyncio
from dataclasses import dataclass, replace

import openai

from evoheur.proposers.openai.client import OpenAIProposer, Service, looks_truncated
from evoheur.proposers.openai.connection import client_for
from evoheur.proposers.openai.faults import Cause, Fault, Unfinished
from evoheur.proposers.openai.values import at, count_in, listed, parsed
from evoheur.proposers.protocol import Gate, Request
from evoheur.settings.model import CAPS, Model
from evoheur.store.records import Reply

REPLY_TOKENS = 32
_GREETING = "Reply with the one word OK."
_SILENCE, _LISTING_SECONDS = 180.0, 5.0
_CONTEXT = ("max_model_len", "meta.n_ctx", "context_length", "context_window", "max_context_length")


@dataclass
class Tried:
    url: str = ""
    reply: Reply | None = None
    failure: Fault | None = None
    """Why there is no reply."""
    refusal: Fault | None = None
    """Why the prompt was refused, so that a greeting was sent in its place."""
    streamed: bool = False
    truncated: bool = False
    counts_in_streams: bool = True
    context: int | None = None
    """In tokens, if the server's list of models gives it."""


def try_service(model: Model, name: str, prompt: str | None) -> Tried:
    """Sends the prompt, and asks for only the start of a reply. May raise InputError."""
    service = replace(Service.of(model), tries=1)
    if not (service.idle or service.deadline):
        service = replace(service, idle=_SILENCE)
    others = {key: value for key, value in service.parameters.items() if key not in CAPS}
    cap = next((key for key in reversed(CAPS) if key in service.parameters), "max_tokens")
    capped = replace(service, parameters=others | {cap: REPLY_TOKENS})
    tried = _call(capped, name, prompt or _GREETING)
    if fault := tried.failure:
        if isinstance(fault, Unfinished) and capped.stream:  # as a run would, in the end
            return _call(replace(capped, stream=False), name, prompt or _GREETING)
        if prompt and fault.cause in (Cause.TOO_LONG, Cause.FLAGGED):
            return replace(_call(capped, name, _GREETING), refusal=fault)
        if fault.status in (400, 422) and any(key in fault.words for key in CAPS):
            return replace(_call(service, name, _GREETING), refusal=fault)  # the cap was ours
    return tried


def _call(service: Service, name: str, prompt: str) -> Tried:
    proposer, request, tried = OpenAIProposer(service), Request(0, "", name, prompt, ()), Tried()
    try:
        tried.reply = proposer.call(request, Gate())
    except Fault as fault:
        tried.failure = fault
    dialect = proposer.dialect(name)
    tried.url, tried.streamed = proposer.url(name), proposer.streamed
    if tried.reply:
        tried.truncated = looks_truncated(request, tried.reply)
        tried.counts_in_streams = not dialect.on_trial
        tried.context = asyncio.run(_context(proposer, name))
    return tried


async def _context(proposer: OpenAIProposer, name: str) -> int | None:
    base = proposer.base(name, proposer.dialect(name))
    client = client_for(proposer.address, base, proposer.key, _LISTING_SECONDS)
    try:
        async with client, asyncio.timeout(_LISTING_SECONDS):
            listing = await client.get("/models", cast_to=str)
    except (openai.APIError, TimeoutError, ValueError):
        return None
    models = listed(at(parsed(str(listing)), "data"))
    found = [one for one in models if at(one, "id") == name or len(models) == 1]
    sizes = (count_in(at(one, *path.split("."))) for one in found for path in _CONTEXT)
    return next(filter(None, sizes), None)
