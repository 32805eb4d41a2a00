"""What the parts of a report read from a run, loaded once."""

from functools import cached_property

from evoheur.scoring.outcome import Outcome
from evoheur.store.records import Candidate, Phase
from evoheur.store.run import Run
from evoheur.store.summary import summarise

PHASES: tuple[Phase, ...] = ("train", "rerun", "test")


class Facts:
    def __init__(self, run: Run) -> None:
        self.run = run
        self.summary = summarise(run)
        self.winner = self.summary.winner
        self.settings = run.meta("settings")
        self.candidates = run.candidates()
        self.baselines = run.baselines()
        self.by_id = {c.id: c for c in [*self.candidates, *self.baselines]}
        self.feasible = [c for c in self.candidates if c.status == "ok"]
        self.usage = run.usage()
        self.cases = {"train": run.cases("train"), "test": run.cases("test")}
        self._outcomes: dict[tuple[int, Phase], list[Outcome]] = {}

    def outcomes(self, candidate: Candidate, phase: Phase) -> list[Outcome]:
        key = candidate.id, phase
        if key not in self._outcomes:
            self._outcomes[key] = self.run.outcomes(*key)
        return self._outcomes[key]

    def tokens(self, candidate: Candidate) -> int:
        return self.usage[candidate.id].tokens if candidate.id in self.usage else 0

    @cached_property
    def yardsticks(self) -> list[Candidate]:
        """The baselines that have run, and the starting heuristics that are not among them."""
        ran = [baseline for baseline in self.baselines if baseline.finished]
        names = {baseline.idea for baseline in ran}
        starts = [c for c in self.candidates if c.author == "start" and c.idea not in names]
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
    feasible = candidate.status == "ok" and candidate.score is not None
    return candidate.score or 0.0 if feasible else float("inf")


def name_of(candidate: Candidate) -> str:
    if candidate.author == "baseline":
        return candidate.idea
    return (
        f"#{candidate.id} {candidate.idea if candidate.author == 'start' else candidate.operator}"
    )
