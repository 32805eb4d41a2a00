"""Instances and solutions as the kernels see them, and the way there and back."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from evoheur.problems.shapes import fields, rows_by_id, whole

DECISIONS = (
    "entry_start",
    "tugs_in",
    "position",
    "first_crane",
    "cranes",
    "exit_start",
    "tugs_out",
)
TIMES = ("berthed", "finished", "departed", "release", "cleared")
_GIVEN = (
    "id",
    "arrival",
    "length",
    "preferred_position",
    "due",
    "min_cranes",
    "max_cranes",
    "crane_hours",
)

VESSEL = np.dtype([(name, np.int64) for name in (*_GIVEN, "fewest_tugs")])
# `cranes_above` counts the cranes that a visit and those above it need, from its first crane up.
VISIT = np.dtype(
    [
        (name, np.int64)
        for name in ("vessel", "placed", *DECISIONS, *TIMES, "end_position", "cranes_above")
    ]
)

Plan = NDArray[Any]
"""One VISIT for each vessel, in the instance's order."""
Visit = Any
"""One record of a plan. Assigning to its fields changes the plan."""
Indices = NDArray[np.int64]
Solution = dict[str, Any]


class Rates(NamedTuple):
    port_time: float
    delay: float
    deviation: float
    tug: float
    crane: float


class Port(NamedTuple):
    vessels: NDArray[Any]
    tug_hours: NDArray[np.int64]  # by vessel and number of tugs; 0 where that number is forbidden
    quay_length: int
    num_cranes: int
    num_tugs: int
    horizon: int
    buffer: int
    invariant: bool
    rates: Rates


def port_of(instance: Mapping[str, Any]) -> Port:
    """Copy a valid instance dict into arrays."""
    num_tugs = instance["num_tugs"]
    vessels = np.zeros(len(instance["vessels"]), VESSEL)
    tug_hours = np.zeros((len(vessels), num_tugs + 1), np.int64)
    for index, vessel in enumerate(instance["vessels"]):
        kind = instance["vessel_types"][vessel["type"]]
        for tugs in range(kind["min_tugs"], num_tugs + 1):
            tug_hours[index, tugs] = kind["tug_hours"][tugs - 1] or 0
        vessels[index] = (*(vessel[name] for name in _GIVEN), np.flatnonzero(tug_hours[index])[0])
    return Port(
        vessels,
        tug_hours,
        instance["quay_length"],
        instance["num_cranes"],
        num_tugs,
        instance["horizon"],
        instance["buffer"],
        instance["crane_policy"] == "invariant",
        Rates(*(float(instance["costs"][name]) for name in Rates._fields)),
    )


def empty_plan(port: Port) -> Plan:
    plan = np.zeros(len(port.vessels), VISIT)
    plan["vessel"] = np.arange(len(plan))
    return plan


def copied(plan: Plan) -> Plan:
    """NumPy copies records field by field, which is far slower than copying their bytes."""
    return np.frombuffer(bytearray(plan.tobytes()), VISIT)


def plan_of(port: Port, solution: object) -> Plan:
    """The decisions in an untrusted solution, with no times derived yet. Raises Malformed."""
    ids = port.vessels["id"].tolist()
    (listed,) = fields(solution, "solution", ["vessels"])
    plan = empty_plan(port)
    for visit, key, row in zip(
        plan, ids, rows_by_id(listed, "vessels", ids, DECISIONS), strict=True
    ):
        for name, value in zip(DECISIONS, row, strict=True):
            visit[name] = whole(value, f"vessel {key}: {name}")
    plan["placed"] = 1
    return plan


def row_of(port: Port, visit: Visit) -> dict[str, int]:
    key = int(port.vessels["id"][visit["vessel"]])
    return {"id": key} | {name: int(visit[name]) for name in DECISIONS}


def solution_of(port: Port, plan: Plan) -> Solution:
    return {"vessels": [row_of(port, visit) for visit in plan]}
