"""What a template knows of a scored candidate, at a chosen level of detail."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from statistics import fmean, variance

from evoheur.programs.modules import Sources
from evoheur.scoring.outcome import INFEASIBLE, Outcome
from evoheur.store.lineage import code_of
from evoheur.store.records import Candidate, Split, Status
from evoheur.store.run import Run

_CURVE_AT = (0.1, 0.25, 0.5, 0.75)


@dataclass(frozen=True)
class Detail:
    rows: int
    printed: int
    """Characters of output, over all instances."""
    error: int
    """Characters of each traceback."""
    sample: bool
    background: bool
    """The profile of the instances, and the board."""


DETAILS = (
    Detail(60, 40_000, 24_000, sample=True, background=True),
    Detail(24, 6000, 6000, sample=True, background=True),
    Detail(6, 1200, 3000, sample=False, background=True),
    Detail(2, 0, 1500, sample=False, background=False),
)


@dataclass(frozen=True)
class Noise:
    """From running one draft with several seeds."""

    draft: int
    scores: list[float]
    """For each seed with which it was feasible."""
    deviation: float
    """Of one seed's score, from each instance's own variance."""
    failed_on: list[str]


@dataclass(frozen=True)
class Parent:
    """A parent, or a draft of the thread."""

    id: int
    idea: str
    status: str
    note: str
    score: float | None
    source: str
    results: Sequence[Outcome]
    shortened: bool = False
    draft: int = 1
    seconds: float | None = None
    charge: float = 0.0
    """What its time adds to its score."""
    left_out: int = 0
    """Results that are not shown, for length."""
    printed: Mapping[str, str] = field(default_factory=dict)
    """By where it was printed, in words."""
    helpers: Sources = ()

    @property
    def failures(self) -> list[Outcome]:
        """One for each different way of failing."""
        failed = [outcome for outcome in self.results[::-1] if outcome.status != "ok"]
        kinds = {
            (o.status, o.traceback, frozenset(v.rule for v in o.violations)): o for o in failed
        }
        return list(kinds.values())[::-1][:2]

    @property
    def faulty_line(self) -> str:
        """The line that its note names, if it never ran."""
        found = re.match(r"line (\d+):", self.note)
        lines = self.source.split("\n")
        return lines[int(found[1]) - 1] if found and 0 < int(found[1]) <= len(lines) else ""

    def at(self, detail: Detail) -> "Parent":
        """With its worst results, and the head and tail of each long text."""
        order = sorted(range(len(self.results)), key=lambda index: -self.results[index].score)
        kept = [self.results[index] for index in sorted(order[: detail.rows])]
        return replace(
            self,
            results=[replace(o, traceback=clipped(o.traceback, detail.error)) for o in kept],
            left_out=len(self.results) - len(kept),
            printed=_printed(kept, detail.printed),
            helpers=tuple((path, clipped(code, detail.error)) for path, code in self.helpers),
        )


def read_parent(run: Run, id: int) -> Parent:
    """One that repeats an earlier candidate has that one's results."""
    found = scored = run.candidate(id)
    if found.status is Status.DUPLICATE:
        twins = (c for c in run.candidates() if c.fingerprint == found.fingerprint)
        scored = next((twin for twin in twins if twin.score is not None), found)
    return Parent(
        *(id, found.idea, found.status, found.note, scored.score if scored.feasible else None),
        code_of(run, id)[1],
        run.outcomes(scored.id, Split.TRAIN),
        draft=found.draft,
        seconds=scored.seconds,
        charge=(scored.fitness or 0) - (scored.score or 0),
        helpers=found.helpers,
    )


def whole_idea(run: Run, id: int) -> str:
    """A later draft's own idea says only what it changed."""
    found = run.candidate(id)
    first = run.candidate(found.thread or id).idea
    return found.idea if first in ("", found.idea) else f"{first} Its best draft: {found.idea}"


def noise_of(run: Run, draft: Candidate) -> Noise:
    own = run.outcomes(draft.id, Split.TRAIN)
    seeds = [tuple(outcome.score for outcome in own), *draft.repeats]
    sound = [scores for scores in seeds if max(scores) < INFEASIBLE]
    spread = sum(map(variance, zip(*sound, strict=True))) if len(sound) > 1 else 0
    worst = map(max, zip(*seeds, strict=True))
    failed = [o.instance for o, score in zip(own, worst, strict=True) if score >= INFEASIBLE]
    return Noise(draft.draft, list(map(fmean, sound)), math.sqrt(spread) / len(own), failed)


def clipped(text: str, most: int) -> str:
    if len(text) <= most:
        return text
    head, tail = text[: most // 2], text[len(text) - most // 2 :]
    return f"{head}\n[... {len(text) - len(head) - len(tail):,} characters cut ...]\n{tail}"


def landmarks(curve: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """A few of its points: the first, the last, and those that stood at set shares of the time."""
    marks = [share * curve[-1][0] for share in _CURVE_AT] if curve else []
    stood = (
        max((point for point in curve if point[0] <= mark), default=curve[0]) for mark in marks
    )
    return sorted({*curve[:1], *stood, *curve[-1:]})


def _printed(results: Sequence[Outcome], most: int) -> dict[str, str]:
    """Instances that printed the same are named together, and short texts leave room for long."""
    places: dict[str, list[str]] = {}
    for outcome in results:
        if outcome.solve_output.strip():
            places.setdefault(outcome.solve_output, []).append(outcome.instance)
    texts = {"on " + ", ".join(names): text for text, names in places.items()}
    if warmup := next((o.warmup_output for o in results if o.warmup_output.strip()), ""):
        texts = {"while loading, and in `warmup`": warmup} | texts
    for count, place in enumerate(sorted(texts, key=lambda place: len(texts[place]))):
        share = max(0, most) // (len(texts) - count)
        most -= min(share, len(texts[place]))
        texts[place] = clipped(texts[place], share).strip("\n")
    return texts
