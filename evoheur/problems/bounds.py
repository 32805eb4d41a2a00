"""Lower bounds: shipped with the bundled instances, or cached by instance and problem code."""

import contextlib
import csv
import functools
import logging
import math
from pathlib import Path

from evoheur.errors import InputError
from evoheur.files.text import write_text
from evoheur.problems.instances import NamedInstance
from evoheur.problems.protocol import Problem
from evoheur.problems.registry import ProblemSpec, bundled_problems, code_digest
from evoheur.resources import bundled, cache_folder

log = logging.getLogger(__name__)


def has_bound(spec: ProblemSpec) -> bool:
    return type(spec.load()).bound is not Problem.bound


def lower_bound(spec: ProblemSpec, instance: NamedInstance) -> float | None:
    if not has_bound(spec):
        return None
    if shipped := _shipped(spec).get(instance.digest[:32]):
        return shipped
    entry = cache_folder("bounds") / f"{code_digest(spec)}-{instance.digest[:32]}"
    with contextlib.suppress(OSError, ValueError):
        if math.isfinite(cached := float(entry.read_text())):
            return cached
    log.info("Computing the lower bound of %s (kept for next time)", instance.name)
    bound = spec.load().bound(instance.data)
    if bound is not None:
        with contextlib.suppress(InputError):  # a cache that cannot be written only costs time
            write_text(entry, repr(float(bound)))
    return bound


def quick_bound(spec: ProblemSpec, instance: NamedInstance) -> float | None:
    """The bound that results show unasked: none where it would take long."""
    is_quick = instance.digest[:32] in _shipped(spec) or spec.load().bound_is_quick(instance.data)
    return lower_bound(spec, instance) if is_quick else None


def gap(objective: float | None, bound: float | None) -> float | None:
    return objective / bound - 1 if objective is not None and bound and bound > 0 else None


def shipped_file(name: str) -> Path:
    return bundled("instances") / name / "bounds.csv"


@functools.cache
def _shipped(spec: ProblemSpec) -> dict[str, float]:
    """By the instance's digest. A user's problem gets none, even under a bundled one's name."""
    name = spec.name.lower()
    if spec.source is not None or name not in bundled_problems() or not shipped_file(name).exists():
        return {}
    rows = csv.DictReader(shipped_file(name).read_text().splitlines())
    return {row["digest"]: float(row["bound"]) for row in rows}
