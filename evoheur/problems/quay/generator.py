"""Random vessels for the case study's port."""

import math
import random
from typing import Any

from evoheur.errors import InputError
from evoheur.files.records import validated
from evoheur.problems.quay.guest.arrays import port_of
from evoheur.problems.quay.instance import MAX_VESSELS, QuayInstance
from evoheur.problems.quay.solvers.first_come import first_come_plan

_ARRIVALS_END = 40  # hours before the horizon
_PORT: dict[str, Any] = {
    "quay_length": 24,
    "segment_m": 50,
    "num_cranes": 12,
    "num_tugs": 5,
    "buffer": 1,
    "crane_policy": "partial",
    "costs": {"port_time": 2, "delay": 10, "deviation": 1, "tug": 5, "crane": 5},
}
_TYPE_FIELDS = (
    "min_tugs",
    "tug_hours",
    "length_m",
    "crane_hours",
    "min_cranes",
    "max_cranes",
    "share",
)
_TYPES: dict[str, dict[str, Any]] = {
    name: dict(zip(_TYPE_FIELDS, values, strict=True))
    for name, *values in [
        ("small", 1, [3, 2, 2, 1, 1], (100, 200), (10, 50), (2, 2), (2, 3), 0.3),
        ("medium", 2, [None, 3, 2, 2, 1], (200, 300), (20, 80), (2, 3), (4, 5), 0.3),
        ("large", 3, [None, None, 3, 2, 1], (300, 400), (80, 120), (3, 4), (6, 7), 0.4),
    ]
}


def generate(size: str, seed: int) -> QuayInstance:
    """`size` vessels, drawn again until the first-come plan ends inside the horizon."""
    count = _vessel_count(size)
    horizon = horizon_for(count)
    rng = random.Random(f"quay {count} {seed}")
    while True:
        vessels = [_vessel(rng, horizon) for _ in range(count)]
        vessels.sort(key=lambda vessel: vessel["arrival"])
        data = _PORT | {
            "name": f"{count}_s{seed}",
            "horizon": horizon,
            "vessel_types": _TYPES,
            "vessels": [{"id": key} | vessel for key, vessel in enumerate(vessels, 1)],
        }
        if first_come_plan(port_of(data))["departed"].max() < horizon:
            return validated(QuayInstance, data)


def horizon_for(count: int) -> int:
    """The paper's 60, 120, 180 and 300 hours for 5, 10, 20 and 40 vessels, joined by lines.

    Past 40 the line is steeper, as the cranes could not keep up with a vessel every 6 hours.
    """
    if count <= 10:
        return max(60, 12 * count)
    return 60 + 6 * count if count <= 40 else 300 + 8 * (count - 40)


def _vessel_count(size: str) -> int:
    text = size.strip()
    if text.isdecimal() and len(text) < 10 and 1 <= int(text) <= MAX_VESSELS:
        return int(text)
    raise InputError(
        f"size: expected a number of vessels from 1 to {MAX_VESSELS}, such as 5, 10, 20 or 40, "
        f"got {size[:60]!r}"
    )


def _vessel(rng: random.Random, horizon: int) -> dict[str, Any]:
    (name,) = rng.choices(list(_TYPES), [kind["share"] for kind in _TYPES.values()])
    kind = _TYPES[name]
    length = rng.randint(*(metres // _PORT["segment_m"] for metres in kind["length_m"]))
    arrival = rng.randint(1, horizon - _ARRIVALS_END)
    crane_hours, max_cranes = rng.randint(*kind["crane_hours"]), rng.randint(*kind["max_cranes"])
    return {
        "arrival": arrival,
        "length": length,
        "preferred_position": rng.randint(0, _PORT["quay_length"] - length),
        "due": arrival + math.ceil(crane_hours / max_cranes) + rng.randint(5, 12),
        "min_cranes": rng.randint(*kind["min_cranes"]),
        "max_cranes": max_cranes,
        "crane_hours": crane_hours,
        "type": name,
    }
