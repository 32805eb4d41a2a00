"""Limits on settings whose cost in time or memory no budget holds down.

They are for what a user gives. A stored run opens and resumes with whatever it has.
"""

from collections.abc import Collection

from evoheur.errors import InputError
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
    for name, most in MOST.items():
        if name in given and flat[name] > most:
            raise InputError(f"{name}: the limit is {most:,}, got {flat[name]}")
