"""Finding out whether a run's models answer, and whether its first prompt fits them."""

from collections.abc import Iterator
from dataclasses import replace

from evoheur.api.finding import Finding
from evoheur.errors import EvoheurError, InputError
from evoheur.evolution.preview import first_prompt
from evoheur.evolution.spending import priced
from evoheur.proposers.openai.client import OpenAIProposer, Service
from evoheur.proposers.openai.dialect import cap_in
from evoheur.proposers.openai.faults import Cause, Unsent
from evoheur.proposers.openai.trying import REPLY_TOKENS, Tried, try_service
from evoheur.settings.model import Model
from evoheur.settings.whole import Settings
from evoheur.store.costs import usage_in_words
from evoheur.store.records import Usage

_SHORTEST_USEFUL_REPLY = 256


def try_models(settings: Settings) -> list[Finding]:
    """With several models, the name of each finding ends with its model's."""
    model, prompt, why_none = settings.model, None, ""
    try:
        OpenAIProposer(Service.of(model))
    except InputError as error:
        return [Finding("address", False, str(error))]
    try:
        prompt = first_prompt(settings)
    except EvoheurError as error:
        why_none = f"it cannot be written: {error}"
    findings = []
    for name in model.names:
        tried = try_service(model, name, prompt)
        found = list(_about_service(tried, model, name))
        if prompt is None:
            found.append(Finding("first prompt", False, why_none))
        elif tried.reply or tried.refusal:
            found.append(Finding("first prompt", *_fit(tried, len(prompt), model)))
        label = f" ({name})" if model.names[1:] else ""
        findings += [replace(finding, name=finding.name + label) for finding in found]
    return findings


def _about_service(tried: Tried, model: Model, name: str) -> Iterator[Finding]:
    fault = tried.failure
    is_wrong = fault and (isinstance(fault, Unsent) or fault.blames_path(name))
    yield Finding("address", not is_wrong, tried.url)
    if tried.reply is None:
        yield Finding("model", False, str(fault))
        return
    yield Finding("model", True, f"{name} answered")
    if tried.streamed:
        yield Finding("streaming", True, "the reply came as a stream, to its end")
    else:
        why = "the server does not stream" if model.stream else "it is off"
        yield Finding("streaming", False, f"optional; {why}, so each reply is one long wait")
    usage = tried.reply.usage
    if usage.estimated:
        then = "will" if tried.counts_in_streams else "will try plain replies, and may"
        detail = f"optional; the server gave no counts, so a run {then} estimate them"
        yield Finding("usage", False, detail)
    else:
        cost = priced(usage, model.price_of(name)).cost
        costing = f", costing {cost:.4g}" if cost else ""
        yield Finding("usage", True, f"the server counted {usage_in_words(usage)}{costing}")


def _fit(tried: Tried, chars: int, model: Model) -> tuple[bool, str]:
    size = f"{chars:,} characters"
    if refusal := tried.refusal:
        if refusal.cause is Cause.TOO_LONG:
            remedy = "raise the server's context length, or lower --prompt-chars or --tools"
            return False, f"its {size} do not fit; {remedy} ({refusal})"
        if refusal.cause is Cause.FLAGGED:
            return False, f"the service's filter stopped it; reword it ({refusal})"
        return True, f"{size}; not tried, as the model takes no cap of {REPLY_TOKENS} tokens"
    usage = tried.reply.usage if tried.reply else Usage()
    tokens = f"{'about ' * usage.estimated}{usage.prompt_tokens:,} tokens"
    if tried.truncated:
        return False, f"only {tokens} of its {size} were read; raise the server's context length"
    if tried.context is None:
        return True, f"fits: {size}, {tokens}. The server does not say what room that leaves"
    room, cap = tried.context - usage.prompt_tokens, cap_in(Service.of(model).parameters)
    leaves = f"{size}, {tokens} of a context of {tried.context:,}, leaving {max(0, room):,}"
    if room < _SHORTEST_USEFUL_REPLY:
        return False, f"{leaves}; raise the server's context length"
    if cap and cap > room:
        return False, f"{leaves}; lower --max-tokens from {cap:,}"
    return True, f"fits: {leaves}"
