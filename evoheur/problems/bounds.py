"""Lower bounds, cached by the content of the instance and of the problem's code."""

import contextlib
import functools
import hashlib
import logging
import math
import sys
from pathlib import Path

from evoheur.errors import InputError
from evoheur.files.text import write_text
from evoheur.problems.instances import NamedInstance
from evoheur.problems.protocol import Problem
from evoheur.problems.registry import ProblemSpec
from evoheur.resources import cache_folder

log = logging.getLogger(__name__)


def has_bound(spec: ProblemSpec) -> bool:
    return type(spec.load()).bound is not Problem.bound


def lower_bound(spec: ProblemSpec, instance: NamedInstance) -> float | None:
    if not has_bound(spec):
        return None
    entry = cache_folder("bounds") / f"{_code_digest(spec)}-{instance.digest[:32]}"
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
    return lower_bound(spec, instance) if spec.load().bound_is_quick(instance.data) else None


def gap(objective: float | None, bound: float | None) -> float | None:
    return objective / bound - 1 if objective is not None and bound and bound > 0 else None


@functools.cache
def _code_digest(spec: ProblemSpec) -> str:
    if spec.source is not None:
        code = spec.source.encode()
    else:
        file = Path(sys.modules[type(spec.load()).__module__].__file__ or "")
        in_package = (file.parent / "__init__.py").exists()
        files = sorted(file.parent.rglob("*.py")) if in_package else [file]
        code = b"".join(f.read_bytes() for f in files if f.parent.name != "baselines")
    return hashlib.sha256(code).hexdigest()[:16]
