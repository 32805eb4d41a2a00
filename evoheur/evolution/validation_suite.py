"""Which instances a new run validates on."""

import logging
from collections.abc import Sequence
from typing import Any

from evoheur.errors import InputError
from evoheur.problems.instances import instances_or_suite, is_suite, suite_names
from evoheur.problems.named import NamedInstance
from evoheur.problems.protocol import Problem
from evoheur.settings.groups import Finish
from evoheur.settings.whole import Settings
from evoheur.store.records import Split

log = logging.getLogger(__name__)


def validation_instances(
    problem: Problem[Any],
    settings: Settings,
    train: Sequence[NamedInstance],
    test: Sequence[NamedInstance],
) -> list[NamedInstance]:
    """A default suite loses any instance that the run has already; a given one is only queried."""
    inputs = settings.inputs
    places = _given(inputs.validation) if inputs.validation else _default(problem, inputs.train)
    found = instances_or_suite(problem, places, "", inputs.overrides) if places else []
    for split, others in (("training", train), ("test", test)):
        digests = {instance.digest for instance in others}
        if not inputs.validation:
            found = [instance for instance in found if instance.digest not in digests]
        elif shared := sum(instance.digest in digests for instance in found):
            log.warning("%d of the validation instances are %s instances too", shared, split)
    if not found and settings.finish.shortlist != Finish().shortlist:
        log.warning("--shortlist has no effect without --validate")
    return found


def _given(places: Sequence[str]) -> Sequence[str]:
    if not any(place.strip().lower() == "none" for place in places):
        return places
    if len(places) > 1:
        raise InputError("--validate none cannot go with other validation instances")
    return ()


def _default(problem: Problem[Any], train: Sequence[str]) -> list[str]:
    """`train-small` goes with `validation-small`, or failing that with `validation`."""
    names, places = suite_names(problem), train or [Split.TRAIN]
    if not all(place.startswith(Split.TRAIN) and is_suite(problem, place) for place in places):
        return []
    twins = (place.replace(Split.TRAIN, Split.VALIDATION, 1) for place in places)
    wanted = {twin if twin in names else Split.VALIDATION.value for twin in twins}
    return [name for name in names if name in wanted]
