"""What objectives are measured against. All instances of a suite have one kind of yardstick."""

import logging
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from evoheur.errors import InputError
from evoheur.problems.bounds import bound_name, quick_bound
from evoheur.problems.faults import own_code
from evoheur.problems.named import NamedInstance, Overrides, named, restored
from evoheur.problems.protocol import has_own
from evoheur.problems.registry import ProblemSpec
from evoheur.problems.tasks.folder import CASE, TaskFolder
from evoheur.scoring.evaluator.handle import Evaluator
from evoheur.scoring.job import Case
from evoheur.scoring.measure import BEST_KNOWN, NORMALISED, RAW, RAW_UNIT

log = logging.getLogger(__name__)


def make_cases(
    spec: ProblemSpec, instances: Sequence[NamedInstance], *, bound: bool = True
) -> list[Case]:
    """By the first that all have: a bound, the problem's reference, or a best-known value."""
    problem = spec.load()
    cases = [_raw_case(spec, instance, bound=bound) for instance in instances]
    if (
        isinstance(problem.best_known, Mapping)
        and cases
        and all(c.best_known is None for c in cases)
    ):
        log.warning("`best_known` names none of these instances, such as %s", cases[0].name)
    if isinstance(problem, TaskFolder):
        with own_code(spec.name):
            return _of_task(problem, cases, [instance.data[CASE] for instance in instances])
    if all(case.bound and case.bound > 0 for case in cases):
        return [replace(c, reference=c.bound or 1, yardstick=bound_name(spec)) for c in cases]
    if has_own(problem, "reference"):
        return [
            replace(case, reference=_reference(spec, instance), yardstick=problem.reference_name)
            for case, instance in zip(cases, instances, strict=True)
        ]
    if all(case.best_known for case in cases):
        return [replace(c, reference=abs(c.best_known or 1), yardstick=BEST_KNOWN) for c in cases]
    return cases


def known_case(spec: ProblemSpec, instance: NamedInstance) -> Case:
    """With only what is known already: neither a bound nor a reference is computed."""
    if isinstance(spec.load(), TaskFolder) and CASE in instance.data:
        return make_cases(spec, [instance])[0]
    return _raw_case(spec, instance, bound=False)


def as_instance(spec: ProblemSpec, case: Case, overrides: Overrides = None) -> NamedInstance:
    return named(spec.load(), case.name, restored(spec.load(), case.text, case.secret), overrides)


def with_fresh_yardsticks(spec: ProblemSpec, cases: Sequence[Case]) -> list[Case]:
    return make_cases(spec, [as_instance(spec, case) for case in cases])


def yardstick_of(cases: Sequence[Case]) -> str:
    """Only a run from before format 4 can have two."""
    return " or ".join(sorted({case.yardstick for case in cases}))


def _raw_case(spec: ProblemSpec, instance: NamedInstance, *, bound: bool) -> Case:
    problem, text = spec.load(), instance.text  # taken before any of its code can change the data
    with own_code(spec.name):
        size, known = int(problem.size(instance.data)), _best_known(spec, instance)
    limit = quick_bound(spec, instance) if bound else None
    facts = (instance.secret, known, bool(problem.maximise))
    return Case(instance.name, text, size, RAW_UNIT, limit, RAW, *facts)


def _best_known(spec: ProblemSpec, instance: NamedInstance) -> float | None:
    """NaN is none, as in a table's empty cell. So is a maximum of 0, as in OR-Library."""
    source = spec.load().best_known
    if isinstance(source, Mapping):
        found = source.get(instance.name)
    else:
        found = source(instance.data) if callable(source) else None
    if found is None:
        return None
    try:
        value = float(found)
    except (TypeError, ValueError):
        raise InputError(f"{instance.name}: best_known must be one number: {found!r:.60}") from None
    return value if math.isfinite(value) and (value or not spec.load().maximise) else None


def _of_task(task: TaskFolder, cases: list[Case], places: list[tuple[str, int]]) -> list[Case]:
    """Each file weighs the same. With no figure for one of the cases, all keep their raw values."""
    counts = Counter(file for file, _ in places)
    is_normalised = all(task.has_figure(*place) for place in places)
    made = []
    for case, (file, index) in zip(cases, places, strict=True):
        made.append(replace(case, weight=len(cases) / (len(counts) * counts[file])))
        if is_normalised:
            maximise = task.maximises(file, index)
            made[-1] = replace(made[-1], reference=1, yardstick=NORMALISED, maximise=maximise)
    return made


def _reference(spec: ProblemSpec, instance: NamedInstance) -> float:
    if spec.is_bundled:
        reference = spec.load().reference(instance.data)
    else:
        reference = Evaluator(spec).reference(instance.text, instance.secret)
    if reference is None or not 0 < reference < math.inf:
        raise InputError(f"{spec.name}: reference() must be positive, not {reference}")
    return float(reference)
