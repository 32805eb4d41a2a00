"""The board: what the threads so far have found, for one that is about to begin."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from evoheur.store.records import Author, Candidate
from evoheur.store.standings import merit

_LEADERS = 4
_SETBACKS = 6


@dataclass(frozen=True)
class Entry:
    """One thread, or one draft of it."""

    idea: str
    status: str
    score: float | None
    """None unless it is feasible."""
    then: str = ""
    """The idea of the thread's best draft, if that is not its first."""
    note: str = ""
    before: float | None = None
    """The best score of its thread until then."""


@dataclass(frozen=True)
class Board:
    leaders: list[Entry]
    setbacks: list[Entry]
    """The latest of the threads that do not lead, and of the drafts that lost ground."""

    def __bool__(self) -> bool:
        return bool(self.leaders or self.setbacks)


def board_of(results: Sequence[Candidate]) -> Board:
    by_thread: defaultdict[int, list[Candidate]] = defaultdict(list)
    for result in results:
        if result.author is Author.MODEL:
            by_thread[result.thread or result.id].append(result)
    threads = [turns for turns in by_thread.values() if any(map(_is_tried, turns))]
    feasible = sorted((t for t in threads if _best(t).feasible), key=lambda t: merit(_best(t)))
    leading = feasible[:_LEADERS]
    others = [_entry(turns) for turns in threads if turns not in leading][-_SETBACKS:]
    drafts = [entry for turns in leading[::-1] for entry in _lost_ground(turns)]
    return Board(list(map(_entry, leading)), [*others, *drafts[::-1]][:_SETBACKS])


def _is_tried(turn: Candidate) -> bool:
    return turn.score is not None


def _best(turns: list[Candidate]) -> Candidate:
    return min(filter(_is_tried, turns), key=merit)


def _entry(turns: list[Candidate]) -> Entry:
    first, best = next(filter(_is_tried, turns)), _best(turns)
    note = next((turn.lesson for turn in turns[::-1] if turn.lesson), "")
    then = "" if best.idea == first.idea else best.idea
    return Entry(first.idea, best.status, best.score if best.feasible else None, then, note)


def _lost_ground(turns: list[Candidate]) -> Iterator[Entry]:
    """A crash says nothing of an idea, so only drafts that ran are counted."""
    best: Candidate | None = None
    for draft in (turn for turn in turns if turn.feasible and turn.idea):
        if best is None or merit(draft) < merit(best):
            best = draft
        else:
            yield Entry(draft.idea, draft.status, draft.score, before=best.score)
