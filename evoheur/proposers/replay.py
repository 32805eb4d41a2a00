"""A stored run's replies, fed through again."""

from dataclasses import replace

from evoheur.programs.replies import as_reply
from evoheur.proposers.protocol import Gate, Request
from evoheur.store.records import Candidate, Reply
from evoheur.store.run import Run


class ReplayProposer:
    """It also gives the script: an edit only makes sense for the parent that it was written for."""

    def __init__(self, original: Run) -> None:
        self.script: list[Candidate] = []
        self._replies: dict[int, Reply] = {}
        for candidate in original.candidates():
            reply = original.reply(candidate.id)
            if candidate.author == "tuning":
                reply = Reply(as_reply(candidate.idea, original.source(candidate.id) or ""))
            if reply:
                self.script.append(candidate)
                self._replies[candidate.id] = replace(reply, usage=replace(reply.usage, cost=0))

    def propose(self, request: Request, gate: Gate) -> Reply:
        return self._replies[request.id]
