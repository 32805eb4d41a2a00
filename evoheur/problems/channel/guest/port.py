"""An instance as arrays, for the kernels.

Kernels know a movement by its position in the instance, and a set of tugs as a mask, a "crew", in
which bit `t - 1` stands for tug `t`.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]

NOBODY = -1
NEVER = 2**60


class Port(NamedTuple):
    """Arrays have one entry a movement, except `first` and `second`."""

    ids: Ints
    inbound: Ints
    """1 or 0."""
    earliest: Ints
    """The ready time if nobody waits."""
    follows: Ints
    handling: Ints
    to_entrance: Ints
    """Minutes after the start, as are the next three."""
    to_breakwater: Ints
    to_tugs: Ints
    duration: Ints
    tugs_required: Ints
    tide_opens: Ints
    tide_closes: Ints
    first: Ints
    """`first[k]` must pass before `second[k]`: the precedences, then the pairs from `follows`."""
    second: Ints
    num_precedences: int
    num_tugs: int
    safety_gap: int
    long_reposition: int
    short_reposition: int

    def reposition(self, i: int, j: int) -> int:
        """A tug's minutes between two movements. Kernels cannot call methods."""
        same = self.inbound[i] == self.inbound[j]
        return self.long_reposition if same else self.short_reposition


def ints(values: Iterable[int]) -> Ints:
    return np.fromiter(values, np.int64)


def build_port(instance: Mapping[str, Any]) -> Port:
    """From a validated instance, as a plain dict."""
    movements = instance["movements"]
    position = {movement["id"]: i for i, movement in enumerate(movements)}

    def column(key: str) -> Ints:
        return ints(movement[key] or 0 for movement in movements)

    inbound = ints(movement["direction"] == "in" for movement in movements)
    anchorage, channel = column("anchorage_time"), column("channel_time")
    duration = anchorage + channel + column("basin_time") + column("mooring_time")
    follows = ints(position.get(movement["follows"], NOBODY) for movement in movements)
    request, handling = column("request_time"), column("handling_time")
    tides = [movement["tide_window"] or (-NEVER, NEVER) for movement in movements]
    precedences = [(position[a], position[b]) for a, b in instance["precedences"]]
    pairs = precedences + [(a, b) for b, a in enumerate(follows) if a != NOBODY]
    return Port(
        ids=column("id"),
        inbound=inbound,
        earliest=np.where(follows == NOBODY, request, (request + duration)[follows] + handling),
        follows=follows,
        handling=handling,
        to_entrance=np.where(inbound, anchorage, duration),
        to_breakwater=np.where(inbound, anchorage + channel, duration - channel),
        to_tugs=anchorage,
        duration=duration,
        tugs_required=column("tugs_required"),
        tide_opens=ints(opens for opens, _ in tides),
        tide_closes=ints(closes for _, closes in tides),
        first=ints(a for a, _ in pairs),
        second=ints(b for _, b in pairs),
        num_precedences=len(precedences),
        num_tugs=instance["num_tugs"],
        safety_gap=instance["safety_gap"],
        long_reposition=instance["long_reposition"],
        short_reposition=instance["short_reposition"],
    )


def crew_of(tugs: Iterable[int]) -> int:
    return sum(1 << (tug - 1) for tug in set(tugs))


def tugs_of(crew: int) -> list[int]:
    return [bit + 1 for bit in range(int(crew).bit_length()) if crew >> bit & 1]
