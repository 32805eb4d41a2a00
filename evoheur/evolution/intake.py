"""Turns a stored reply into a program to score, or settles it on the spot."""

from dataclasses import replace

from evoheur.errors import InputError
from evoheur.evolution.planner import FAILED_EDIT
from evoheur.evolution.ranking import unparsable
from evoheur.programs.edits import EditError
from evoheur.programs.fingerprints import fingerprint
from evoheur.programs.replies import Unusable, read_reply
from evoheur.programs.syntax import parse_source
from evoheur.store.lineage import code_of
from evoheur.store.records import DUPLICATE, QUEUED, UNSCORED, UNUSABLE, Candidate, Reply
from evoheur.store.run import Run


class Intake:
    def __init__(self, run: Run, *, skip_duplicates: bool) -> None:
        self._run, self._skip_duplicates = run, skip_duplicates
        self._first = {
            c.fingerprint: c.id
            for c in run.candidates()[::-1]
            if c.status not in (DUPLICATE, UNSCORED)
        }

    def read(self, candidate: Candidate) -> tuple[Candidate, str | None]:
        parent = code_of(self._run, candidate.parents[0])[1] if candidate.parents else None
        reply = self._run.reply(candidate.id) or Reply("")
        try:
            proposal = read_reply(reply.text, parent, reply.finish_reason)
        except EditError as error:
            return replace(candidate, status=UNUSABLE, note=f"{FAILED_EDIT}{error}"[:1500]), None
        except Unusable as error:
            return replace(candidate, status=UNUSABLE, note=str(error)), None
        return self.admit(replace(candidate, idea=proposal.idea), proposal.source), proposal.source

    def admit(self, candidate: Candidate, source: str) -> Candidate:
        try:
            mark = fingerprint(parse_source(source))
        except InputError as error:
            return unparsable(candidate, str(error))
        first = self._first.setdefault(mark, candidate.id)
        if self._skip_duplicates and first != candidate.id:
            return replace(candidate, status=DUPLICATE, note=f"repeats #{first}", fingerprint=mark)
        return replace(candidate, status=QUEUED, fingerprint=mark)
