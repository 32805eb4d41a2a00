"""A run's candidates in order of merit."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field, fields
from typing import Any

from evoheur.errors import InputError
from evoheur.scoring.outcome import Outcome, in_words
from evoheur.store.costs import spent_on_each
from evoheur.store.records import Author, Candidate, Split, Usage
from evoheur.store.run import Run

PHASES = ("train", "rerun", "validation", "test")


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
    validation_score: float | None = None
    """Over every seed that it was validated with."""
    statuses: dict[str, dict[str, int]] = field(default_factory=dict, hash=False)
    """For each of PHASES that it ran in, how many outcomes had each status."""
    higher_is_better: bool = False
    tokens: int = 0
    """Of its own calls, lost ones included, and of any reply that then ended its thread."""
    cost: float = 0.0

    @property
    def is_proposal(self) -> bool:
        return Author(self.author).proposes

    @property
    def origin(self) -> str:
        return Author(self.author).in_words(self.model)

    def to_json(self) -> dict[str, Any]:
        return {key: value for key, value in asdict(self).items() if key != "fingerprint"}


def shown(standing: Standing, phase: str) -> str:
    """Its score in one phase, or its failures there: a mean of penalties would say nothing.

    Where higher is better a failure counts as 0, and so both are given.
    """
    own = standing.score if standing.finished else None
    score = own if phase == Split.TRAIN else getattr(standing, f"{phase}_score")
    if failures := in_words(standing.statuses.get(phase, {})):
        return f"{score:.4f} ({failures})" if standing.higher_is_better and score else failures
    return "" if score is None else f"{score:.4f}"


def by_phase(run: Run, id: int) -> list[tuple[str, Outcome]]:
    """Every outcome of a candidate, each with its phase in words."""
    found: list[tuple[str, Outcome]] = []
    for split in Split:
        again = "rerun" if split is Split.TRAIN else split.value
        found += [(split.value, outcome) for outcome in run.outcomes(id, split)]
        found += [(f"{again}, seed {outcome.seed}", outcome) for outcome in run.reruns(id, split)]
    return found


def merit(candidate: Candidate) -> tuple[bool, bool, float, int]:
    """Lower is better. One that stopped early never comes before one that finished."""
    return not candidate.finished, candidate.fitness is None, candidate.fitness or 0, candidate.id


def leaders(candidates: Iterable[Candidate], count: int | None = None) -> list[Candidate]:
    """The fittest of those that are feasible."""
    return sorted((c for c in candidates if c.feasible), key=merit)[:count]


def records(candidates: Iterable[Candidate]) -> list[Candidate]:
    """Those that are feasible, and fitter than all before them."""
    found: list[Candidate] = []
    for candidate in candidates:
        if candidate.feasible and (not found or merit(candidate) < merit(found[-1])):
            found.append(candidate)
    return found


def ranking(run: Run) -> list[Candidate]:
    """Settled candidates, best first. The finalists lead, or else the best on validation."""
    ahead: list[int | None] = [finalist.id for finalist in run.finalists()]
    place = {id: index for index, id in enumerate(ahead or [run.progress.leader])}
    settled = [candidate for candidate in run.candidates() if not candidate.status.pending]
    return sorted(settled, key=lambda c: (place.get(c.id, len(place)), merit(c)))


def winner(run: Run) -> Candidate:
    """The best so far that is feasible on every training instance."""
    for candidate in ranking(run):
        if candidate.feasible:
            return candidate
    raise InputError(f"{run.folder} has no feasible candidate")


def standings(run: Run, candidates: Sequence[Candidate]) -> list[Standing]:
    counts: dict[int, dict[str, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
    totals: dict[tuple[int, str, bool], float] = defaultdict(float)
    for one in run.measurements():
        is_rerun = one.split is Split.TRAIN and one.seed != run.seed(one.split)
        phase = "rerun" if is_rerun else one.split.value
        counts[one.candidate][phase][one.status] += one.count
        totals[one.candidate, phase, one.status == "ok"] += one.total_score
    measures = {split.value: run.measure(split) for split in Split} | {"rerun": run.measure()}
    train, instances = run.measure(), run.count(Split.TRAIN)
    spent = spent_on_each(run)

    def standing(candidate: Candidate) -> Standing:
        own = counts[candidate.id]
        values: dict[str, Any] = asdict(candidate) | {
            "author": candidate.author.value,
            "status": candidate.status.value,
            "statuses": {phase: dict(tally) for phase, tally in own.items()},
        }
        values |= dict.fromkeys(("rerun_score", "validation_score", "test_score"))
        for phase, tally in own.items():
            solved, failed = (totals[candidate.id, phase, is_ok] for is_ok in (True, False))
            values[f"{phase}_score"] = measures[phase].mean(solved, failed, tally.total())
        usage = spent.get(candidate.id, Usage())
        values |= {"higher_is_better": train.higher, "tokens": usage.tokens, "cost": usage.cost}
        for name in ("score", "fitness") if candidate.score is not None else ():
            solved = totals[candidate.id, Split.TRAIN, True] / instances
            has_own = candidate.feasible or not train.higher
            values[name] = train.shown(values[name] if has_own else solved)
        return Standing(*(values[one.name] for one in fields(Standing)))

    return list(map(standing, candidates))
