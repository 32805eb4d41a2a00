"""What each operator or model yielded, and why candidates failed."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from evoheur.reporting.facts import Facts, score_of
from evoheur.reporting.threads import Thread
from evoheur.store.records import Author, Candidate, Split, Status

NO_FAULT = (Status.BEHIND, Status.DUPLICATE)
_PLAIN_CAUSES = {
    Status.BEHIND: "stopped early, clearly worse than the population",
    Status.DUPLICATE: "repeats an earlier candidate",
}


@dataclass
class Yield:
    """A thread is tried once, and is judged by its best draft."""

    name: str
    tried: int = 0
    feasible: int = 0
    improved: int = 0
    """Feasible, with a lower score than each of its parents."""
    records: int = 0
    failed: int = 0
    tokens: int = 0
    drafts: int = 0


@dataclass(frozen=True)
class Cause:
    status: str
    text: str
    ids: list[int]


def has_failed(candidate: Candidate) -> bool:
    return not (candidate.feasible or candidate.status.pending or candidate.status in NO_FAULT)


def by_operator(facts: Facts) -> list[Yield]:
    """A thread counts for the operator that opened it."""
    return _yields(facts, _attempts(facts), lambda attempt: attempt.opener.operator)


def by_model(facts: Facts) -> list[Yield]:
    written = [attempt for attempt in _attempts(facts) if attempt.opener.author is Author.MODEL]
    return _yields(facts, written, lambda attempt: attempt.models)


def by_revision(facts: Facts) -> list[Yield]:
    """Each later draft by itself, against the draft that it edits."""
    later = [Thread((draft,)) for thread in facts.threads.values() for draft in thread.drafts[1:]]
    return _yields(facts, later, lambda attempt: attempt.opener.operator)


def causes(facts: Facts) -> list[Cause]:
    """Commonest first. A candidate that breaks several rules counts under each."""
    found: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    for candidate in facts.candidates:
        if not (candidate.feasible or candidate.status.pending):
            for text in _causes_of(facts, candidate):
                found[candidate.status, text].append(candidate.id)
    listed = [Cause(status, text, ids) for (status, text), ids in found.items()]
    return sorted(listed, key=lambda cause: (cause.status in NO_FAULT, -len(cause.ids)))


def broken_rules(facts: Facts, candidate: Candidate) -> list[str]:
    return sorted({v.rule for o in facts.outcomes(candidate, Split.TRAIN) for v in o.violations})


def _attempts(facts: Facts) -> list[Thread]:
    """The threads, and each other proposal as a thread of one draft."""
    alone = [c for c in facts.candidates if c.thread is None and c.author is not Author.START]
    return [*facts.threads.values(), *(Thread((candidate,)) for candidate in alone)]


def _yields(
    facts: Facts, attempts: Iterable[Thread], group: Callable[[Thread], str]
) -> list[Yield]:
    records = {candidate.id for candidate in facts.records}
    tallies: dict[str, Yield] = {}
    for attempt in attempts:
        name, best = group(attempt), attempt.best
        tally = tallies.setdefault(name, Yield(name))
        tally.tokens += facts.tokens_of(attempt)
        if best is None and not attempt.closing:
            continue
        tally.tried += 1
        tally.drafts += sum(not draft.status.pending for draft in attempt.drafts)
        tally.records += any(draft.id in records for draft in attempt.drafts)
        tally.failed += best is None or has_failed(best)
        if best and best.feasible:
            parents = [score_of(facts.by_id[id]) for id in attempt.opener.parents]
            tally.feasible += 1
            tally.improved += bool(parents) and score_of(best) < min(parents)
    used = [tally for tally in tallies.values() if tally.name and (tally.tried or tally.tokens)]
    return sorted(used, key=lambda tally: (-tally.tried, tally.name))


def _causes_of(facts: Facts, candidate: Candidate) -> list[str]:
    if candidate.status in _PLAIN_CAUSES:
        return [_PLAIN_CAUSES[candidate.status]]
    if candidate.status is Status.INFEASIBLE:
        return [f"breaks {rule}" for rule in broken_rules(facts, candidate)]
    worst = max(facts.outcomes(candidate, Split.TRAIN), key=lambda o: o.score, default=None)
    return [_kind(worst.message if worst else candidate.note)]


def _kind(message: str) -> str:
    """Its first clause without the numbers, which is the same for faults of one kind."""
    clause = re.split(r": |\n", re.sub(r"^line \d+[^:]*: ", "", message), maxsplit=1)[0]
    return re.sub(r"\b\d+\b", "N", clause)[:100] or "no reason was recorded"
