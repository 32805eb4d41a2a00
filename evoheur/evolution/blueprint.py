"""Everything that a new run starts with, read and checked before its folder is made."""

import logging
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

from evoheur.errors import InputError
from evoheur.evolution.settings import Settings
from evoheur.evolution.templates import read_replacements
from evoheur.problems.instances import NamedInstance, instances_or_suite, overridden
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.heuristics import BASELINE, Heuristic, find_heuristic
from evoheur.scoring.job import Case, make_case
from evoheur.scoring.judge import instance_of
from evoheur.store.records import QUEUED, Candidate, Split
from evoheur.store.run import Run

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Blueprint:
    settings: Settings
    problem: ProblemSpec
    train: list[NamedInstance]
    test: list[NamedInstance]
    starts: list[Heuristic]
    baselines: list[Heuristic]
    templates: dict[str, str]

    @property
    def bundled_only(self) -> bool:
        heuristics = [*self.starts, *self.baselines]
        return self.settings.proposer_kind == "mutation" and all(h.bundled for h in heuristics)

    def training_cases(self) -> list[Case]:
        """Smallest first, so that the trial is quick."""
        return sorted((make_case(self.problem, i) for i in self.train), key=lambda case: case.size)

    def create(self, folder: Path, train: list[Case]) -> Run:
        meta = {
            "evoheur": version("evoheur"),
            "created": datetime.now(UTC).isoformat(timespec="seconds"),
            "settings": self.settings.model_dump(mode="json"),
            "problem": asdict(self.problem),
            "problem_name": self.problem.load().name,
            "templates": self.templates,
            "bundled_only": self.bundled_only,
        }
        test = [make_case(self.problem, instance, bound=False) for instance in self.test]
        candidates = [
            (Candidate(sign * number, role, role, QUEUED, idea=heuristic.name), heuristic.source)
            for role, sign, heuristics in (
                ("start", 1, self.starts),
                ("baseline", -1, self.baselines),
            )
            for number, heuristic in enumerate(heuristics, 1)
        ]
        return Run.create(folder, meta, {"train": train, "test": test}, candidates)


def draw_up(settings: Settings) -> Blueprint:
    if settings.replay:
        with Run.open(settings.replay) as original:
            return _from_original(settings, original)
    spec = ProblemSpec.find(settings.problem)
    problem = spec.load()
    train = instances_or_suite(problem, settings.train, "train", settings.overrides)
    test = instances_or_suite(problem, settings.test, "test", settings.overrides)
    if seen := {i.digest for i in train} & {i.digest for i in test}:
        log.warning("%d of the test instances are training instances too", len(seen))
    offline = settings.proposer_kind == "mutation"
    defaults = problem.starters if offline and not settings.start else ("greedy",)
    bundled = [BASELINE + name for name in defaults if name in problem.baselines()]
    starts = [find_heuristic(spec, name) for name in settings.start or bundled * offline]
    if not starts and (offline or settings.parents == "start"):
        raise InputError("this run needs a heuristic to start from: pass --start FILE.py")
    baselines = [find_heuristic(spec, name) for name in settings.baseline or bundled]
    return Blueprint(settings, spec, train, test, starts, baselines, _templates(settings))


def _templates(settings: Settings) -> dict[str, str]:
    return read_replacements(Path(settings.templates).expanduser()) if settings.templates else {}


def _from_original(settings: Settings, original: Run) -> Blueprint:
    spec = original.problem
    problem = spec.load()

    def instances(split: Split) -> list[NamedInstance]:
        if places := getattr(settings, split):
            return instances_or_suite(problem, places, split, settings.overrides)
        stored = {c.name: instance_of(spec, c.text).model_dump() for c in original.cases(split)}
        return [
            NamedInstance(n, overridden(problem, stored[n], settings.overrides)) for n in stored
        ]

    def heuristics(candidates: list[Candidate]) -> list[Heuristic]:
        return [Heuristic(c.idea, original.source(c.id) or "") for c in candidates]

    return Blueprint(
        settings,
        spec,
        instances("train"),
        instances("test"),
        heuristics([c for c in original.candidates() if c.author == "start"]),
        [find_heuristic(spec, n) for n in settings.baseline] or heuristics(original.baselines()),
        _templates(settings) or original.meta("templates"),
    )
