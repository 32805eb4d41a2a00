"""A replay takes its settings, instances and starts from its original, unless others are given."""

from typing import Any

from evoheur.errors import InputError
from evoheur.evolution.blueprint import Blueprint, templates_of
from evoheur.evolution.validation_suite import validation_instances
from evoheur.files.paths import given_path
from evoheur.problems.instances import instances_or_suite
from evoheur.problems.named import NamedInstance
from evoheur.proposers.replay import first_starts
from evoheur.scoring.heuristics import Heuristic, find_heuristic
from evoheur.scoring.yardsticks import as_instance
from evoheur.settings.whole import CHANGEABLE, PATHS, Settings
from evoheur.store.records import Candidate, Split
from evoheur.store.run import Run

_TAKEN = {"prompt_chars", "hint", "tries", "evaluator_limit", "grant"}
_NOT_TAKEN = {*CHANGEABLE, *PATHS, "operator"} - _TAKEN


def with_defaults(settings: Settings, given: dict[str, Any]) -> dict[str, Any]:
    if settings.inputs.start or "problem" in given:
        raise InputError("a replay has the problem and the starting heuristics of its original")
    place = given_path(settings.model.replay or "")
    with Run.open(place) as original:
        stored = original.settings.flat()
    taken = {name: value for name, value in stored.items() if name not in _NOT_TAKEN}
    return taken | given | {"replay": str(place.resolve())}


def draw_up(settings: Settings) -> Blueprint:
    inputs = settings.inputs
    with Run.open(settings.model.replay or "") as original:
        spec = original.header.problem
        problem = spec.load()

        def instances(split: Split, places: tuple[str, ...]) -> list[NamedInstance]:
            if places:
                return instances_or_suite(problem, places, split, inputs.overrides)
            return [as_instance(spec, case, inputs.overrides) for case in original.cases(split)]

        def heuristics(candidates: list[Candidate]) -> list[Heuristic]:
            return [
                Heuristic(c.name, original.source(c.id) or "", c.imports, helpers=c.helpers)
                for c in candidates
            ]

        train, test = instances(Split.TRAIN, inputs.train), instances(Split.TEST, inputs.test)
        if inputs.validation:
            validation = validation_instances(problem, settings, train, test)
        else:
            taken = {instance.digest for instance in [*train, *test]}
            validation = [i for i in instances(Split.VALIDATION, ()) if i.digest not in taken]
        return Blueprint(
            settings,
            spec,
            train,
            validation,
            test,
            heuristics(first_starts(original)),
            [find_heuristic(spec, n) for n in inputs.baseline] or heuristics(original.baselines()),
            templates_of(settings.prompting) or dict(original.header.templates),
        )
