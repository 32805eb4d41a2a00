"""Lower bounds: shipped with the bundled instances, or cached by instance and problem code."""

import contextlib
import csv
import functools
import logging
import math
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.files.text import write_text
from evoheur.problems.faults import own_code
from evoheur.problems.named import NamedInstance, restored
from evoheur.problems.protocol import has_own
from evoheur.problems.registry import ProblemSpec, code_digest
from evoheur.resources import bundled, cache_folder

log = logging.getLogger(__name__)


def has_bound(spec: ProblemSpec) -> bool:
    return has_own(spec.load(), "bound")


def lower_bound(spec: ProblemSpec, instance: NamedInstance) -> float | None:
    if not has_bound(spec):
        return None
    if shipped := _shipped(spec).get(instance.digest[:32]):
        return shipped
    entry = f"{code_digest(spec)}-{instance.digest[:32]}"
    with contextlib.suppress(OSError, ValueError):
        if math.isfinite(cached := float((cache_folder("bounds") / entry).read_text())):
            return cached
    log.info("Computing the %s of %s (kept for next time)", bound_name(spec), instance.name)
    with own_code(spec.name):
        bound = spec.load().bound(own_copy(spec, instance))
        bound = None if bound is None else float(bound)
    if bound is not None:
        with contextlib.suppress(InputError, OSError):  # having no cache only costs time
            write_text(cache_folder("bounds") / entry, repr(bound))
    return bound


def quick_bound(spec: ProblemSpec, instance: NamedInstance) -> float | None:
    """The bound that results show unasked: none where it would take long."""
    if not has_bound(spec):
        return None
    with own_code(spec.name):
        is_shipped = instance.digest[:32] in _shipped(spec)
        is_quick = is_shipped or spec.load().bound_is_quick(own_copy(spec, instance))
    return lower_bound(spec, instance) if is_quick else None


def bound_name(spec: ProblemSpec) -> str:
    return "upper bound" if spec.load().maximise else "lower bound"


def own_copy(spec: ProblemSpec, instance: NamedInstance) -> Any:
    """For a user's code, which may change what it is given."""
    return (
        instance.data if spec.is_bundled else restored(spec.load(), instance.text, instance.secret)
    )


def shipped_file(name: str) -> Path:
    return bundled("instances") / name / "bounds.csv"


@functools.cache
def _shipped(spec: ProblemSpec) -> dict[str, float]:
    """By the instance's digest. A user's problem gets none, even under a bundled one's name."""
    name = spec.name.lower()
    if not spec.is_bundled or not shipped_file(name).exists():
        return {}
    rows = csv.DictReader(shipped_file(name).read_text().splitlines())
    return {row["digest"]: float(row["bound"]) for row in rows}
