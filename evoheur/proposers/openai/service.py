"""The client as a kind of proposer, apart from the client itself, which is slow to import."""

from pathlib import Path

from evoheur.proposers.protocol import FOR_A_MODEL, Kind, Proposer
from evoheur.settings.model import Model

FOR_A_SERVICE = (
    *("base_url", "api", "stream", "temperature", "max_tokens", "request", "cache_mark"),
    *("idle_timeout", "call_timeout"),
)


def _open(model: Model, seed: int, folder: Path) -> Proposer:
    from evoheur.proposers.openai.client import OpenAIProposer, Service

    return OpenAIProposer(Service.of(model))


KIND = Kind(
    _open,
    takes=(*FOR_A_MODEL, *FOR_A_SERVICE),
    needs=("model",),
    metered=True,
)
