"""What each operator or model yielded, and why candidates failed."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from evoheur.reporting.facts import Facts, score_of
from evoheur.store.records import Author, Candidate, Split, Status

NO_FAULT = (Status.BEHIND, Status.DUPLICATE)
_PLAIN_CAUSES = {
    Status.BEHIND: "stopped early, clearly worse than the population",
    Status.DUPLICATE: "repeats an earlier candidate",
}


@dataclass
class Yield:
    name: str
    tried: int = 0
    feasible: int = 0
    improved: int = 0
    """Feasible, with a lower score than each of its parents."""
    records: int = 0
    failed: int = 0
    tokens: int = 0


@dataclass(frozen=True)
class Cause:
    status: str
    text: str
    ids: list[int]


def has_failed(candidate: Candidate) -> bool:
    return not (candidate.feasible or candidate.status.pending or candidate.status in NO_FAULT)


def yields(facts: Facts, group: Callable[[Candidate], str | None]) -> list[Yield]:
    records = {candidate.id for candidate in facts.records}
    tallies: dict[str, Yield] = {}
    for candidate in facts.candidates:
        name = group(candidate)
        if not name or candidate.author is Author.START or candidate.status.pending:
            continue
        tally = tallies.setdefault(name, Yield(name))
        parents = [score_of(facts.by_id[id]) for id in candidate.parents]
        tally.tried += 1
        tally.feasible += candidate.feasible
        tally.improved += bool(parents) and score_of(candidate) < min(parents)
        tally.records += candidate.id in records
        tally.failed += has_failed(candidate)
        tally.tokens += facts.tokens(candidate)
    return sorted(tallies.values(), key=lambda tally: (-tally.tried, tally.name))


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
