"""What each call of `./try` gets: a draft, a result that is known already, or a refusal."""

from dataclasses import dataclass

from evoheur.errors import InputError
from evoheur.proposers.command.mailbox import Letter, Mailbox
from evoheur.proposers.command.untrusted import as_text

_SPENT = "try: no drafts are left. Write your closing note in NOTE.md, and finish."
_REPEATED = "This file was tried already, so no draft was used. Its results were:"


@dataclass
class _Draft:
    letter: Letter | None
    feedback: str = ""


class Tries:
    """Drafts go one at a time: calls wait in the mailbox while one is being scored."""

    def __init__(self, mailbox: Mailbox) -> None:
        self._mailbox = mailbox
        self._drafts: dict[str, _Draft] = {}
        self._awaited: _Draft | None = None

    @property
    def sources(self) -> list[str]:
        return list(self._drafts)

    def add(self, source: str, letter: Letter | None = None) -> None:
        self._awaited = self._drafts[source] = _Draft(letter)

    def deliver(self, feedback: str) -> None:
        if draft := self._awaited:
            draft.feedback, self._awaited = feedback, None
            if draft.letter:
                self._mailbox.answer(draft.letter, feedback)

    def serve(self, letter: Letter, *, spent: bool) -> str | None:
        """The source, if it is a new draft. Any other call is answered here."""
        try:
            source = as_text(letter.data)
        except InputError as error:
            fault = f"try: the file is refused ({error}). No draft was used."
            self._mailbox.refuse(letter, _SPENT if spent else fault)
            return None
        if draft := self._drafts.get(source):
            self._repeat(letter, draft, spent=spent)
        elif spent:
            self._mailbox.refuse(letter, _SPENT)
        else:
            self.add(source, letter)
            return source
        return None

    def _repeat(self, letter: Letter, draft: _Draft, *, spent: bool) -> None:
        """Even with no drafts left, this succeeds once in place of a call that was killed."""
        results = f"{_REPEATED}\n\n{draft.feedback.rstrip()}"
        if spent and not (draft.letter and self._mailbox.unread(draft.letter)):
            self._mailbox.refuse(letter, f"{results}\n\n{_SPENT}")
        else:
            self._mailbox.answer(letter, results)
            draft.letter = letter
