"""An instance as arrays, and solutions to and from an array of start times."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from evoheur.problems.shapes import fields, rows_by_id, whole

Ints = NDArray[np.int64]


class Operations(NamedTuple):
    id: Ints
    vessel: Ints  # a position in Vessels
    terminal: Ints  # an id, which is also its row of the travel matrix
    containers: Ints
    duration: Ints
    earliest_start: Ints
    latest_start: Ints


class Vessels(NamedTuple):
    id: Ints
    arrival: Ints
    latest_departure: Ints
    priority: Ints
    capacity: Ints
    through_cargo: Ints


class Closures(NamedTuple):
    """Sorted by terminal, then by beginning. Terminal t has those in offset[t]:offset[t + 1]."""

    offset: Ints
    begin: Ints
    end: Ints


class Precedences(NamedTuple):
    """Positions in Operations, each pair once."""

    first: Ints
    second: Ints


class Port(NamedTuple):
    operations: Operations
    vessels: Vessels
    closures: Closures
    precedences: Precedences
    travel: Ints
    departure_weight: int


def ints(values: object) -> Ints:
    return np.array(values, dtype=np.int64)


def port_of(instance: Mapping[str, Any]) -> Port:
    """Copy a validated instance, given as plain data."""
    vessels, operations = instance["vessels"], instance["operations"]
    vessel_at = {vessel["id"]: index for index, vessel in enumerate(vessels)}
    operation_at = {operation["id"]: index for index, operation in enumerate(operations)}
    rows = [{**operation, "vessel": vessel_at[operation["vessel"]]} for operation in operations]
    pairs = sorted({(operation_at[p], operation_at[q]) for p, q in instance["precedences"]})
    return Port(
        Operations(*(ints([row[name] for row in rows]) for name in Operations._fields)),
        Vessels(*(ints([row[name] for row in vessels]) for name in Vessels._fields)),
        _closures(instance["terminals"]),
        Precedences(ints([p for p, _ in pairs]), ints([q for _, q in pairs])),
        ints(instance["travel"]),
        instance["departure_weight"],
    )


def _closures(terminals: list[dict[str, Any]]) -> Closures:
    offset, spans = [0, 0], []
    for terminal in sorted(terminals, key=lambda terminal: terminal["id"]):
        spans += sorted({(begin, end) for begin, end in terminal["closures"]})
        offset.append(len(spans))
    return Closures(ints(offset), ints([b for b, _ in spans]), ints([e for _, e in spans]))


def starts_of(port: Port, solution: object) -> Ints:
    """One start for each operation, in the instance's order. Raises Malformed."""
    (entries,) = fields(solution, "solution", ["operations"])
    ids = port.operations.id.tolist()
    rows = zip(ids, rows_by_id(entries, "operations", ids, ["start"]), strict=True)
    return ints([whole(start, f"start of operation {key}") for key, (start,) in rows])


def solution_of(port: Port, start: Ints) -> dict[str, Any]:
    pairs = zip(port.operations.id.tolist(), start.tolist(), strict=True)
    return {"operations": [{"id": key, "start": time} for key, time in pairs]}
