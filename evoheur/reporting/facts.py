"""What the parts of a report read from a run, loaded once."""

from functools import cached_property

from evoheur.reporting.threads import Thread, is_candidate, threads_in
from evoheur.scoring.outcome import Outcome
from evoheur.store.costs import costs_in_words
from evoheur.store.records import Author, Candidate, Split, Usage
from evoheur.store.run import Run
from evoheur.store.summary import summarise


class Facts:
    def __init__(self, run: Run) -> None:
        self.run = run
        self.summary = summarise(run)
        self.costs = costs_in_words(vars(self.summary))
        self.measure = run.measure()
        self.turns = run.turns()
        self.candidates = [turn for turn in self.turns if is_candidate(turn)]
        self.threads = threads_in(self.turns)
        self.steering = run.steering()
        self.baselines = run.baselines()
        self.by_id = {c.id: c for c in [*self.candidates, *self.baselines]}
        self.winner = self.by_id[self.summary.winner.id] if self.summary.winner else None
        self.feasible = [c for c in self.candidates if c.feasible]
        self.usage = run.usage()
        for id, calls in run.lost_calls().items():
            self.usage[id] = sum((call.usage for call in calls), self.usage.get(id, Usage()))
        self.cases = {split: run.cases(split) for split in Split}
        self._outcomes: dict[tuple[int, Split], list[Outcome]] = {}

    def outcomes(self, candidate: Candidate, split: Split) -> list[Outcome]:
        key = candidate.id, split
        if key not in self._outcomes:
            self._outcomes[key] = self.run.outcomes(*key)
        return self._outcomes[key]

    def tokens(self, candidate: Candidate) -> int:
        return self.usage[candidate.id].tokens if candidate.id in self.usage else 0

    def tokens_of(self, thread: Thread) -> int:
        return sum(map(self.tokens, thread.turns))

    @cached_property
    def yardsticks(self) -> list[Candidate]:
        """The baselines that have run, and the starting heuristics that are not among them."""
        ran = [baseline for baseline in self.baselines if baseline.finished]
        names = {baseline.name for baseline in ran}
        starts = [c for c in self.candidates if c.author is Author.START and c.name not in names]
        return [*ran, *(c for c in starts if c.finished and not self.won(c))]

    @cached_property
    def records(self) -> list[Candidate]:
        """Those that scored lower than every candidate before them."""
        return falling(self.feasible)

    @cached_property
    def front(self) -> list[Candidate]:
        """Those that no other beats on both score and runtime, quickest first."""
        return falling(sorted(self.feasible, key=lambda c: (c.seconds, c.score)))

    def won(self, candidate: Candidate) -> bool:
        return self.winner is not None and candidate.id == self.winner.id


def falling(candidates: list[Candidate]) -> list[Candidate]:
    kept: list[Candidate] = []
    for candidate in candidates:
        if not kept or score_of(candidate) < score_of(kept[-1]):
            kept.append(candidate)
    return kept


def score_of(candidate: Candidate) -> float:
    """Infinite unless it is feasible on every training instance."""
    return candidate.score if candidate.feasible and candidate.score is not None else float("inf")


def name_of(candidate: Candidate) -> str:
    if candidate.author is Author.BASELINE:
        return candidate.name
    return f"#{candidate.id} {candidate.name or candidate.operator}"
