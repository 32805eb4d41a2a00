"""Limits past which a run would exhaust the machine, never end, or not start.

They are for what a user gives. A stored run opens and resumes with whatever it has.
"""

from collections.abc import Collection

from evoheur.errors import InputError
from evoheur.files.keys import fold
from evoheur.files.records import validated
from evoheur.scoring.options import ScoringOptions
from evoheur.settings.whole import Settings

MOST = {
    "islands": 10_000_000,
    "reruns": 1_000_000,
    "tune": 1_000_000,
    "tries": 1000,
    "noise_seeds": 100,
}


def require_within_limits(settings: Settings, given: Collection[str]) -> None:
    flat = settings.flat()
    names = set(map(fold, given))
    if fold("memory_mb") in names:
        validated(ScoringOptions, {"memory_mb": flat["memory_mb"]})
    for name, most in MOST.items():
        if fold(name) in names and flat[name] > most:
            raise InputError(f"{name}: the limit is {most:,}, got {flat[name]}")
