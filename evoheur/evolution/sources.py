"""The proposer that the settings ask for."""

from pathlib import Path

from evoheur.evolution.settings import Settings
from evoheur.proposers.inbox import InboxProposer
from evoheur.proposers.mutation import MutationProposer
from evoheur.proposers.protocol import Proposer
from evoheur.proposers.replay import ReplayProposer
from evoheur.store.run import Run


def make_proposer(settings: Settings, folder: Path) -> Proposer:
    if settings.replay:
        with Run.open(settings.replay) as original:
            return ReplayProposer(original)
    if settings.proposer_kind == "mutation":
        return MutationProposer(settings.seed)
    if settings.proposer_kind == "inbox":
        return InboxProposer(folder / "inbox")
    from evoheur.proposers.openai.client import OpenAIProposer, Service  # slow to import

    chosen = settings.model_dump(include={"temperature", "max_tokens"}, exclude_none=True)
    return OpenAIProposer(
        Service(settings.base_url, settings.call_timeout, chosen | settings.request)
    )
