"""The client as a kind of proposer, apart from the client itself, which is slow to import."""

from pathlib import Path

from evoheur.proposers.protocol import FOR_A_MODEL, Kind, Proposer
from evoheur.settings.model import Model


def _open(model: Model, seed: int, folder: Path) -> Proposer:
    from evoheur.proposers.openai.client import OpenAIProposer, Service

    chosen = model.model_dump(include={"temperature", "max_tokens"}, exclude_none=True)
    return OpenAIProposer(Service(model.base_url, model.call_timeout, chosen | model.request))


KIND = Kind(
    _open,
    takes=(*FOR_A_MODEL, "base_url", "temperature", "max_tokens", "request", "call_timeout"),
    needs=("model",),
    metered=True,
)
