"""A stored run's replies, fed through again."""

from dataclasses import replace

from evoheur.programs.replies import as_reply
from evoheur.proposers.protocol import FOR_PROMPTS, Gate, Kind, Request
from evoheur.store.records import Author, Candidate, Reply
from evoheur.store.run import Run


def replayable(original: Run) -> list[Candidate]:
    """Those with a reply, and tuned children, which later candidates may descend from."""
    replied = original.usage()
    return [c for c in original.candidates() if c.id in replied or c.author is Author.TUNING]


class ReplayProposer:
    def __init__(self, place: str) -> None:
        with Run.open(place) as original:
            self._replies = {c.id: _reply(original, c) for c in replayable(original)}

    def propose(self, request: Request, gate: Gate) -> Reply:
        return self._replies[request.id]


def _reply(original: Run, candidate: Candidate) -> Reply:
    if reply := original.reply(candidate.id):
        return replace(reply, usage=replace(reply.usage, cost=0))
    return Reply(as_reply(candidate.idea, original.source(candidate.id) or ""))


KIND = Kind(lambda model, seed, folder: ReplayProposer(model.replay or ""), takes=FOR_PROMPTS)
