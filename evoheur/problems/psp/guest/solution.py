"""An untrusted answer, turned into arrays whose every id is in range."""

import re
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from evoheur.problems.evaluation import Malformed
from evoheur.problems.shapes import MAX_WHOLE, fields, items, shown, whole

Ints = NDArray[np.int64]
PARTS = ("vessel_assignments", "inbound_tugboats", "outbound_tugboats")
UNSERVED = -1

_NUMERAL = re.compile(r"\s*(-?[0-9]{1,18})(?:\.0+)?\s*")
_SEQUENCES = {list, tuple}


class Answer(NamedTuple):
    """Of n vessels, vessel i has the inbound tow i and the outbound tow n + i.

    A job is one tug's part in one tow. Tow w has the jobs `first_job[w]:first_job[w + 1]`.
    """

    berth: Ints  # by vessel, or UNSERVED
    berthing: Ints  # by vessel
    first_job: Ints  # by tow, and one more
    tug: Ints  # by job
    start: Ints  # by job


class AnswerReader:
    """Reads answers to one instance."""

    def __init__(self, vessels: int, berths: int, tugs: int) -> None:
        self._vessels, self._berths, self._tugs = vessels, berths, tugs
        self._keys: dict[type, Sequence[object]] = {
            int: range(vessels),
            str: [str(vessel) for vessel in range(vessels)],
        }

    def read(self, solution: object) -> Answer:
        """Raise `Malformed`, naming the place, unless `solution` has the right shape."""
        parts = zip(fields(solution, "solution", PARTS), PARTS, strict=True)
        stays, inbound, outbound = (self._by_vessel(part, name) for part, name in parts)
        berth, berthing = self._stays(stays)
        sizes_in, jobs_in = self._jobs(inbound, PARTS[1])
        sizes_out, jobs_out = self._jobs(outbound, PARTS[2])
        tug, start = np.concatenate([jobs_in, jobs_out]).T.copy()
        first_job = np.array([0, *sizes_in, *sizes_out], np.int64).cumsum()
        return Answer(berth, berthing, first_job, tug, start)

    def _by_vessel(self, part: object, name: str) -> list[Any]:
        if type(part) is dict and len(part) == self._vessels:
            kinds = set(map(type, part))
            if len(kinds) == 1 and (keys := self._keys.get(kinds.pop())):
                try:
                    return [part[key] for key in keys]
                except KeyError:
                    pass
        if not isinstance(part, Mapping):
            raise Malformed(f"{name}: expected a dict keyed by vessel id, got {shown(part)}")
        found: dict[int, Any] = {}
        for key, value in part.items():
            numeral = _NUMERAL.fullmatch(key) if isinstance(key, str) else None
            number = int(numeral[1]) if numeral else key
            vessel = whole(number, f"{name}: vessel id", 0, self._vessels - 1)
            if vessel in found:
                raise Malformed(f"{name}: vessel {vessel} appears twice")
            found[vessel] = value
        for vessel in range(self._vessels):
            if vessel not in found:
                raise Malformed(f"{name}: vessel {vessel} is missing")
        return [found[vessel] for vessel in range(self._vessels)]

    def _stays(self, stays: list[Any]) -> tuple[Ints, Ints]:
        served = [vessel for vessel, stay in enumerate(stays) if stay is not None]
        pairs = _clean_pairs([stays[vessel] for vessel in served], self._berths)
        if pairs is None:
            pairs = _table(
                [_pair(stays[i], f"{PARTS[0]}[{i}]", "berth", self._berths) for i in served]
            )
        berth = np.full(self._vessels, UNSERVED, np.int64)
        berthing = np.zeros(self._vessels, np.int64)
        index = np.array(served, np.int64)
        berth[index], berthing[index] = pairs.T
        return berth, berthing

    def _jobs(self, teams: list[Any], name: str) -> tuple[list[int], Ints]:
        """Each team's size, and all their (tug, start) rows."""
        if not _SEQUENCES.issuperset(map(type, teams)):
            teams = [items(team, f"{name}[{vessel}]") for vessel, team in enumerate(teams)]
        pairs = _clean_pairs(list(chain.from_iterable(teams)), self._tugs)
        if pairs is None:
            pairs = _table(
                [
                    _pair(job, f"{name}[{vessel}][{place}]", "tug", self._tugs)
                    for vessel, team in enumerate(teams)
                    for place, job in enumerate(team)
                ]
            )
        return list(map(len, teams)), pairs


def _clean_pairs(pairs: list[Any], ids: int) -> Ints | None:
    """The rows, if all are plain `[id, period]` integers in range. Checks run in bulk, in C."""
    if not _SEQUENCES.issuperset(map(type, pairs)) or set(map(len, pairs)) != {2}:
        return None
    numbers = list(chain.from_iterable(pairs))
    if set(map(type, numbers)) != {int}:
        return None
    try:
        table = _table(numbers)
    except OverflowError:
        return None
    chosen, periods = table.T
    known = chosen.min() >= 0 and chosen.max() < ids
    return table if known and periods.min() >= -MAX_WHOLE and periods.max() <= MAX_WHOLE else None


def _pair(value: object, where: str, resource: str, ids: int) -> tuple[int, int]:
    pair = list(value) if isinstance(value, np.ndarray) and value.ndim else value
    if not isinstance(pair, list | tuple) or len(pair) != 2:
        raise Malformed(f"{where}: expected [{resource}, start], got {shown(value)}")
    return whole(pair[0], f"{where}: {resource}", 0, ids - 1), whole(pair[1], f"{where}: start")


def _table(numbers: list[Any]) -> Ints:
    return np.array(numbers, np.int64).reshape(-1, 2)
