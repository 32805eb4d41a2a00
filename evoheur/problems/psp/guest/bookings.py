"""Reading solution dicts that are still being built: any vessel or part may be absent."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from evoheur.problems.psp.guest.solution import PARTS
from evoheur.problems.psp.guest.tables import Ints
from evoheur.problems.shapes import shown

STAYS, INBOUND_JOBS, OUTBOUND_JOBS = PARTS
Solution = Mapping[str, Any]


def entries(solution: Solution, part: str) -> Iterable[tuple[Any, Any]]:
    """One part's (vessel, value) pairs. A vessel may be a numeral, as in JSON."""
    try:
        return solution.get(part, {}).items()
    except AttributeError:
        message = f"solution: expected a dict whose {part} is a dict, got {shown(solution)}"
        raise ValueError(message) from None


def flat_stays(solution: Solution) -> Ints:
    """Vessel, berth, start, vessel, berth, start, ..."""
    numbers: list[Any] = []
    try:
        for vessel, stay in entries(solution, STAYS):
            if stay is not None:
                berth, start = stay
                numbers += vessel, berth, start
        return np.fromiter(numbers, np.int64, len(numbers))
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{STAYS}: expected [berth, start] or None by vessel ({error})") from None


def flat_jobs(solution: Solution) -> tuple[Ints, Ints]:
    """Vessel, tug, start, ..., for the inbound tows and for the outbound ones."""
    return _flat_tows(solution, INBOUND_JOBS), _flat_tows(solution, OUTBOUND_JOBS)


def _flat_tows(solution: Solution, part: str) -> Ints:
    numbers: list[Any] = []
    try:
        for vessel, team in entries(solution, part):
            if team is not None:
                for tug, start in team:
                    numbers += vessel, tug, start
        return np.fromiter(numbers, np.int64, len(numbers))
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{part}: expected [[tug, start], ...] by vessel ({error})") from None
