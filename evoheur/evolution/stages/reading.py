"""Read: a stored reply becomes a program to score, or is settled on the spot."""

import zlib
from dataclasses import replace

from evoheur.errors import InputError
from evoheur.evolution.selection.fitness import unparsable
from evoheur.problems.protocol import entry_of
from evoheur.programs.edits import EditError
from evoheur.programs.fingerprints import fingerprint
from evoheur.programs.remarks import Remarks, read_remarks
from evoheur.programs.replies import Unusable, read_made, read_reply
from evoheur.programs.syntax import parse_source
from evoheur.store.lineage import code_of
from evoheur.store.records import Author, Candidate, Reply, Status
from evoheur.store.run import Run

_NOTE_CHARS = 6000


class Reading:
    def __init__(self, run: Run, *, skip_duplicates: bool) -> None:
        self._run, self._skip_duplicates = run, skip_duplicates
        self._entry = entry_of(run.header.problem.load())
        self._first = {
            c.fingerprint: c.id
            for c in run.candidates()[::-1]
            if c.status not in (Status.DUPLICATE, Status.UNSCORED)
        }

    def read(self, candidate: Candidate) -> Candidate:
        """The candidate as it is now stored: queued, or with the reason why it is not."""
        source = self._run.source(candidate.id)
        if source is None:
            candidate, source = self._from_reply(candidate)
        if source is not None and candidate.fingerprint is None:
            candidate = self.admit(candidate, source)
        self._run.save(candidate, source)
        return candidate

    def admit(self, candidate: Candidate, source: str) -> Candidate:
        try:
            mark = fingerprint(parse_source(source))
        except InputError as error:
            return unparsable(candidate, str(error))
        if candidate.helpers:
            mark += f"+{zlib.crc32(repr(candidate.helpers).encode()):x}"
        first = self._first.setdefault(mark, candidate.id)
        candidate = replace(candidate, fingerprint=mark)
        if self._skip_duplicates and first != candidate.id:
            return replace(candidate, status=Status.DUPLICATE, note=f"repeats #{first}")
        return replace(candidate, status=Status.QUEUED)

    def _from_reply(self, candidate: Candidate) -> tuple[Candidate, str | None]:
        """It is granted what its parents were. What the reply itself imports grants nothing."""
        run = self._run
        reply = run.reply(candidate.id) or Reply("")
        if candidate.thread is not None:
            remarks = read_remarks(reply.text, reply.finish_reason, self._entry)
            candidate = self._with_remarks(candidate, remarks)
        if candidate.status is Status.DONE:
            return candidate, None
        line = [candidate, *map(run.candidate, candidate.parents)]
        granted = tuple(sorted({name for one in line for name in one.imports}))
        helpers = dict(helper for one in line[::-1] for helper in one.helpers)
        candidate = replace(candidate, imports=granted, helpers=tuple(sorted(helpers.items())))
        parent = code_of(run, candidate.parents[0])[1] if candidate.parents else ""
        try:
            if candidate.author is Author.MODEL or reply.finish_reason:
                how = (reply.finish_reason, self._entry, helpers)
                proposal = read_reply(reply.text, parent or None, *how)
            else:
                proposal = read_made(reply.text, self._entry)
        except EditError as error:
            note = f"the edits could not be applied: {error}"[:_NOTE_CHARS]
            return replace(candidate, status=Status.UNUSABLE, note=note, edit_failed=True), None
        except Unusable as error:
            return replace(candidate, status=Status.UNUSABLE, note=str(error)), None
        return replace(candidate, idea=candidate.name or proposal.idea), proposal.source

    def _with_remarks(self, turn: Candidate, remarks: Remarks) -> Candidate:
        if turn.draft > 1 and (remarks.done or turn.draft > turn.allowance):
            return replace(turn, status=Status.DONE, lesson=remarks.lesson)
        if turn.draft == turn.allowance:
            turn = replace(turn, lesson=remarks.lesson)
        if remarks.base and remarks.base < turn.draft:
            turn = replace(turn, parents=(self._run.thread(turn.thread)[remarks.base - 1].id,))
        return turn
