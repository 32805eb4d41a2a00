"""A run's candidates in order of merit."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, fields
from typing import Any

from evoheur.errors import InputError
from evoheur.store.records import Author, Candidate, Split
from evoheur.store.run import Run


@dataclass(frozen=True, slots=True)
class Standing:
    """A candidate as the public API gives it: plain values, whatever the store's records become."""

    id: int
    operator: str
    author: str
    status: str
    parents: tuple[int, ...]
    island: int
    model: str | None
    repairs: int
    idea: str
    note: str
    fingerprint: str | None
    finished: bool
    score: float | None
    seconds: float | None
    fitness: float | None
    elapsed: float | None
    rerun_score: float | None
    test_score: float | None
    thread: int | None = None
    """The id of its thread's first draft, if it was written in a thread."""
    draft: int = 1

    @property
    def is_proposal(self) -> bool:
        return Author(self.author).proposes

    @property
    def origin(self) -> str:
        return Author(self.author).in_words(self.model)

    def to_json(self) -> dict[str, Any]:
        return {key: value for key, value in asdict(self).items() if key != "fingerprint"}


def merit(candidate: Candidate) -> tuple[bool, bool, float, int]:
    """Lower is better. One that stopped early never comes before one that finished."""
    return not candidate.finished, candidate.fitness is None, candidate.fitness or 0, candidate.id


def leaders(candidates: Iterable[Candidate], count: int) -> list[Candidate]:
    """The fittest of those that are feasible."""
    return sorted((c for c in candidates if c.feasible), key=merit)[:count]


def ranking(run: Run) -> list[Candidate]:
    """Settled candidates, best first. A finished run's finalists lead, in their rerun order."""
    place = {finalist.id: index for index, finalist in enumerate(run.finalists())}
    settled = [candidate for candidate in run.candidates() if not candidate.status.pending]
    return sorted(settled, key=lambda c: (place.get(c.id, len(place)), merit(c)))


def winner(run: Run) -> Candidate:
    """The best so far that is feasible on every training instance."""
    for candidate in ranking(run):
        if candidate.feasible:
            return candidate
    raise InputError(f"{run.folder} has no feasible candidate")


def standings(run: Run, candidates: Sequence[Candidate]) -> list[Standing]:
    reruns, tests = run.mean_scores(Split.TRAIN, reruns=True), run.mean_scores(Split.TEST)

    def standing(candidate: Candidate) -> Standing:
        values: dict[str, Any] = asdict(candidate) | {
            "author": candidate.author.value,
            "status": candidate.status.value,
            "rerun_score": reruns.get(candidate.id),
            "test_score": tests.get(candidate.id),
        }
        return Standing(*(values[field.name] for field in fields(Standing)))

    return list(map(standing, candidates))
