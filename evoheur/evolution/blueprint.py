"""Everything that a new run starts with, read and checked before its folder is made."""

import logging
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from pathlib import Path

from evoheur.errors import InputError
from evoheur.evolution.prompts.templates import read_replacements
from evoheur.evolution.validation_suite import validation_instances
from evoheur.files.paths import given_path
from evoheur.problems.instances import instances_or_suite
from evoheur.problems.named import NamedInstance
from evoheur.problems.registry import ProblemSpec, code_digest
from evoheur.problems.tasks.folder import TaskFolder
from evoheur.scoring.heuristics import (
    BASELINE,
    Heuristic,
    announce_extras,
    find_heuristic,
    require_packages,
)
from evoheur.scoring.job import Case
from evoheur.scoring.yardsticks import make_cases
from evoheur.settings.groups import Prompting
from evoheur.settings.whole import Settings
from evoheur.store.records import Author, Candidate, Header, Sense, Split, Status
from evoheur.store.run import Run

log = logging.getLogger(__name__)

_NO_START = "this run needs a heuristic to start from: pass --start FILE.py"
_TEST_SEED_OFFSET = 2 * 10**6  # past the seeds of the reruns and of the noise estimates


@dataclass(frozen=True)
class Blueprint:
    settings: Settings
    problem: ProblemSpec
    train: list[NamedInstance]
    validation: list[NamedInstance]
    test: list[NamedInstance]
    starts: list[Heuristic]
    baselines: list[Heuristic]
    templates: dict[str, str]
    bundled_only: bool = False
    """Nothing will run but bundled baselines and their mutations."""
    bounds_first: bool = False
    """Those for validation and test are not left until they are needed."""

    @cached_property
    def header(self) -> Header:
        return Header(
            self.problem,
            self.problem.load().name,
            self.templates,
            Sense.MAXIMISE if self.problem.load().maximise else Sense.MINIMISE,
            problem_digest=code_digest(self.problem),
            test_seed_offset=_TEST_SEED_OFFSET,
        )

    @cached_property
    def cases(self) -> dict[Split, list[Case]]:
        """Training goes smallest first, so that the trial is quick."""
        return {
            Split.TRAIN: sorted(make_cases(self.problem, self.train), key=lambda case: case.size),
            Split.VALIDATION: make_cases(self.problem, self.validation, bound=self.bounds_first),
            Split.TEST: make_cases(self.problem, self.test, bound=self.bounds_first),
        }

    def with_scoring(self, **changes: int) -> "Blueprint":
        """Its cases are not made again."""
        scoring = self.settings.scoring.model_copy(update=changes)
        other = replace(self, settings=self.settings.model_copy(update={"scoring": scoring}))
        vars(other)["cases"] = self.cases
        return other

    def create(self, folder: Path) -> Run:
        for start in self.starts:
            announce_extras(self.problem, self.settings.scoring.tools, start)
        # Baselines count down, so that adding one changes no id, and no draw, of the search.
        given = [
            *queued(Author.START, self.starts, count(1)),
            *queued(Author.BASELINE, self.baselines, count(-1, -1)),
        ]
        return Run.create(
            *(folder, self.header, self.settings, self.cases, given),
            bundled_only=self.bundled_only,
            bounded=self.bounds_first,
        )


def from_statement(settings: Settings) -> Blueprint:
    """For a model, which needs no start."""
    blueprint = _draw_up(settings, use_starters=False)
    if settings.selection.parents == "start" and not blueprint.starts:
        raise InputError(_NO_START)
    return blueprint


def from_starters(settings: Settings) -> Blueprint:
    """For a proposer that only varies the code that it is given."""
    blueprint = _draw_up(settings, use_starters=not settings.inputs.start)
    if not blueprint.starts:
        raise InputError(_NO_START)
    heuristics = [*blueprint.starts, *blueprint.baselines]
    return replace(blueprint, bundled_only=all(heuristic.bundled for heuristic in heuristics))


def templates_of(prompting: Prompting) -> dict[str, str]:
    return read_replacements(given_path(prompting.templates)) if prompting.templates else {}


def _draw_up(settings: Settings, *, use_starters: bool) -> Blueprint:
    inputs = settings.inputs
    spec = ProblemSpec.find(inputs.problem)
    problem = spec.load()
    require_packages(spec, settings.scoring)
    train = instances_or_suite(problem, inputs.train, Split.TRAIN, inputs.overrides)
    test = instances_or_suite(problem, inputs.test, Split.TEST, inputs.overrides)
    seen = {i.digest for i in train} & {i.digest for i in test}
    unseen = [instance for instance in test if instance.digest not in seen]
    if seen and unseen and isinstance(problem, TaskFolder) and not inputs.test:
        log.warning(
            "%d of the test cases are trained on, and so not tested", len(test) - len(unseen)
        )
        test = unseen
    elif seen:
        log.warning("%d of the test instances are training instances too", len(seen))
    validation = validation_instances(problem, settings, train, test)
    defaults = problem.starters if use_starters or not problem.instance_model else ("greedy",)
    bundled = [BASELINE + name for name in defaults if name in problem.baselines()]
    starts = [find_heuristic(spec, name) for name in (bundled if use_starters else inputs.start)]
    baselines = [find_heuristic(spec, name) for name in inputs.baseline or bundled]
    baselines = baselines or ([] if problem.instance_model else starts)
    templates = templates_of(settings.prompting)
    return Blueprint(settings, spec, train, validation, test, starts, baselines, templates)


def queued(
    author: Author, heuristics: Sequence[Heuristic], ids: Iterable[int]
) -> list[tuple[Candidate, str]]:
    def candidate(id: int, given: Heuristic) -> Candidate:
        blank = Candidate(id, author.value, author, Status.QUEUED)
        granted = replace(blank, imports=given.imports, helpers=given.helpers)
        return replace(granted, name=given.name, idea=given.name)

    return [
        (candidate(id, given), given.source) for id, given in zip(ids, heuristics, strict=False)
    ]
