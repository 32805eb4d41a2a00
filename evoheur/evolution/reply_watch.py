"""Stops a search from spending its budget on replies that give nothing to run."""

from collections import Counter
from collections.abc import Callable, Collection
from enum import Enum
from itertools import groupby, takewhile

from evoheur.errors import RunPaused
from evoheur.programs.replies import CUT_OFF, DECLINED, EMPTY, answer_in
from evoheur.proposers.protocol import Kind
from evoheur.store.records import Author, Candidate, Status
from evoheur.store.run import Run

_AT_FIRST = 5
_LATER = 8


class Waste(Enum):
    CUT = "cut off"
    REFUSED = "refused"
    BLANK = "empty"
    NO_CODE = "with no code to run"
    EDITS = "with edits that did not apply"
    UNPARSABLE = "with code that does not parse"


_REMEDIES = {  # by the setting that each needs
    Waste.CUT: {
        "max_tokens": "raise --max-tokens and the server's context length",
        "request": "lower the reasoning effort in --request",
    },
    Waste.REFUSED: {"hint": "say what the work is for in a --hint"},
    Waste.BLANK: {"max_tokens": "raise --max-tokens, which reasoning may use up"},
    Waste.NO_CODE: {"hint": "ask for the whole file in a --hint"},
    Waste.EDITS: {"hint": "ask for whole files in a --hint (or start a run with --no-edits)"},
    Waste.UNPARSABLE: {"temperature": "lower --temperature"},
}


class ReplyWatch:
    """It counts afresh on each resume, without the replies that were bought before it.

    Replies count in the order in which they were asked for, since a refusal comes sooner than a
    program: one that is still awaited breaks a row.
    """

    def __init__(self, run: Run, kind: Kind, would_buy_more: Callable[[], bool]) -> None:
        self._run, self._takes, self._would_buy_more = run, kind.takes, would_buy_more
        self._earlier = {turn.id for turn in run.turns() if turn.status is not Status.ASKED}

    def note(self, candidate: Candidate) -> None:
        """Raises RunPaused. A proposer that takes no budget of tokens buys nothing."""
        if not ("tokens" in self._takes and _waste(candidate) and self._would_buy_more()):
            return
        replies = [c for c in self._run.candidates() if c.author is Author.MODEL]
        most = _LATER if any(map(_is_usable, replies)) else _AT_FIRST
        latest = takewhile(lambda c: not _is_usable(c), replies[::-1])
        counted = (c for c in latest if c.id not in self._earlier)
        for is_wasted, group in groupby(counted, lambda c: bool(_waste(c))):
            row = list(group)
            if is_wasted and len(row) >= most:
                raise RunPaused(_reason(self._run, row, self._takes))


def _waste(candidate: Candidate) -> Waste | None:
    if candidate.status is Status.ERROR and candidate.fingerprint is None:
        return Waste.UNPARSABLE
    if candidate.status is not Status.UNUSABLE:
        return None
    if candidate.edit_failed:
        return Waste.EDITS
    signs = {CUT_OFF: Waste.CUT, DECLINED: Waste.REFUSED, EMPTY: Waste.BLANK}
    return next((signs[sign] for sign in signs if candidate.note.startswith(sign)), Waste.NO_CODE)


def _is_usable(candidate: Candidate) -> bool:
    return candidate.fingerprint is not None


def _reason(run: Run, row: list[Candidate], takes: Collection[str]) -> str:
    """`row` has the latest first."""
    counts = Counter(filter(None, map(_waste, row))).most_common()
    commonest = counts[0][0]
    example = next(c for c in row if _waste(c) is commonest)
    models = ", ".join(sorted({c.model or "" for c in row}))
    kinds = ", ".join(f"{count} {waste.value}" for waste, count in counts)
    remedies = [words for setting, words in _REMEDIES[commonest].items() if setting in takes]
    other = "try another --command" if "command" in takes else "try another --model"
    note = example.note.partition("\n")[0][:200]
    if commonest is Waste.NO_CODE and (reply := run.reply(example.id)):  # it may be a refusal
        note += f"; it begins {answer_in(reply.text).strip()[:120]!r}"
    return (
        f"{len(row)} replies in a row from {models} were unusable: {kinds}\n"
        f"#{example.id}: {note}\n"
        f"To go on, {', or '.join([*remedies, other])}"
    )
