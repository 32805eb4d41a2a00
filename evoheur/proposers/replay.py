"""A stored run's replies, fed through again."""

from dataclasses import replace
from itertools import takewhile

from evoheur.programs.replies import FILE, as_reply
from evoheur.proposers.protocol import FOR_PROMPTS, Gate, Kind, Request
from evoheur.store.records import Author, Candidate, Reply
from evoheur.store.run import Run


def first_starts(original: Run) -> list[Candidate]:
    """Those that the run began with, as against any that were added on resuming."""
    return list(takewhile(lambda c: c.author is Author.START, original.candidates()))


def replayable(original: Run) -> list[Candidate]:
    """Those with a reply, and tuned children and added starts, which may have descendants."""
    replied, later = original.usage(), original.turns()[len(first_starts(original)) :]
    return [turn for turn in later if turn.id in replied or not turn.is_proposal]


class ReplayProposer:
    def __init__(self, place: str) -> None:
        with Run.open(place) as original:
            self._replies = {c.id: _reply(original, c) for c in replayable(original)}

    def propose(self, request: Request, gate: Gate) -> Reply:
        return self._replies[request.id]


def _reply(original: Run, candidate: Candidate) -> Reply:
    if reply := original.reply(candidate.id):
        return replace(reply, usage=replace(reply.usage, cost=0))
    source = original.source(candidate.id) or ""
    if candidate.author is Author.START:
        return Reply(source, finish_reason=FILE)
    return Reply(as_reply(candidate.idea, source))


KIND = Kind(lambda model, seed, folder: ReplayProposer(model.replay or ""), takes=FOR_PROMPTS)
