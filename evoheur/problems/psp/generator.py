"""Seeded instances with the distributions of the MACE benchmark files."""

import random
import re
from typing import Any, NamedTuple

from evoheur.errors import InputError
from evoheur.files.records import validated
from evoheur.problems.psp import instance as limits
from evoheur.problems.psp.instance import Instance
from evoheur.problems.shapes import shown

_SIZE = re.compile(r"([0-9]{1,9})_([0-9]{1,9})_([0-9]{1,9})_T([0-9]{1,9})", re.IGNORECASE)
_PEAK_SHARE = 0.7
_LARGEST_FLEET_OF_PAIRS = 40  # larger fleets form teams of three


class Clock(NamedTuple):
    """What depends on the length of a period. Costs are means over the benchmark files."""

    per_hour: int
    tolerance: int
    penalty: float
    weights: tuple[float, float, float, float]


class VesselType(NamedTuple):
    share: float
    sizes: tuple[int, ...]
    priority: tuple[float, float]


class SizeClass(NamedTuple):
    need: tuple[int, int]
    waiting_cost: tuple[float, float]
    longest_stay: float  # the odds of the longest stay, against 1 for each other length
    widest_limit: float  # likewise for the early and late limits


class TugClass(NamedTuple):
    share: float
    power: tuple[int, int]
    cost: tuple[float, float]


_HOURS = Clock(1, 2, 1971.0, (0.240, 0.206, 0.296, 0.115))
_HALF_HOURS = Clock(2, 3, 2616.0, (0.215, 0.190, 0.315, 0.120))
_VESSEL_TYPES = (
    VesselType(0.40, (3, 4, 5), (2.0, 3.0)),  # container
    VesselType(0.25, (3, 4, 5), (1.8, 2.5)),  # bulk
    VesselType(0.25, (2, 3, 4), (2.0, 2.8)),  # tanker
    VesselType(0.10, (1, 2, 3), (1.2, 2.0)),  # general cargo
)
_SIZE_CLASSES = {
    1: SizeClass((800, 1200), (15, 35), 0.0, 1.0),
    2: SizeClass((1200, 2200), (15, 35), 0.8, 1.0),
    3: SizeClass((2000, 3300), (25, 45), 0.9, 0.55),
    4: SizeClass((3000, 5000), (40, 70), 3.4, 0.55),
    5: SizeClass((4500, 6300), (40, 70), 5.5, 0.35),
}
_TUG_CLASSES = (
    TugClass(0.16, (800, 1500), (25, 45)),
    TugClass(0.35, (1500, 2500), (40, 65)),
    TugClass(0.19, (2500, 3500), (60, 90)),
    TugClass(0.30, (3500, 5000), (80, 130)),
)


def generate(size: str, seed: int) -> Instance:
    """An instance of a size such as `100_15_30_T24`: vessels, berths, tugs and periods."""
    vessels, berths, tugs, periods = _dimensions(size)
    rng = random.Random(f"psp {vessels} {berths} {tugs} {periods} {seed}")
    clock = _HOURS if periods < 48 else _HALF_HOURS
    team = 2 if tugs <= _LARGEST_FLEET_OF_PAIRS else 3
    fleet = rng.choices(_TUG_CLASSES, [kind.share for kind in _TUG_CLASSES], k=tugs)
    power = [rng.randint(*kind.power) for kind in fleet]
    strongest_team = sum(sorted(power)[-team:])
    rows = [
        _vessel(rng, eta, clock.per_hour, strongest_team) for eta in _etas(rng, vessels, periods)
    ]
    data = {
        "vessel_num": vessels,
        "berth_num": berths,
        "tugboat_num": tugs,
        "time_periods": periods,
        **{key: [row[key] for row in rows] for key in rows[0]},
        "berth_capacities": _capacities(berths),
        "tugboat_horsepower": power,
        "tugboat_costs": [round(rng.uniform(*kind.cost), 1) for kind in fleet],
        "inbound_preparation_time": clock.per_hour,
        "outbound_preparation_time": clock.per_hour,
        "max_tugboats_per_service": team,
        "time_constraint_tolerance": clock.tolerance,
        "penalty_parameter": clock.penalty,
        "objective_weights": clock.weights,
        "horizon_rule": "start",
    }
    return validated(Instance, data)


def _dimensions(size: str) -> list[int]:
    match = _SIZE.fullmatch(size.strip())
    if not match:
        raise InputError(
            f"unknown size {shown(size)}: expected VESSELS_BERTHS_TUGS_TPERIODS, "
            "such as 100_15_30_T24"
        )
    numbers = [int(group) for group in match.groups()]
    most = {
        "vessels": limits.MAX_VESSELS,
        "berths": limits.MAX_BERTHS,
        "tugs": limits.MAX_TUGS,
        "periods": limits.MAX_PERIODS,
    }
    for number, (name, limit) in zip(numbers, most.items(), strict=True):
        if not 1 <= number <= limit:
            raise InputError(f"size {match[0]}: the number of {name} must be in 1..{limit:,}")
    return numbers


def _etas(rng: random.Random, vessels: int, periods: int) -> list[int]:
    """A peak in the first third of the horizon, and the rest in the second."""
    third = max(1, periods // 3)
    peak = round(_PEAK_SHARE * vessels)
    etas = [rng.randint(1, third) + (0 if i < peak else third) for i in range(vessels)]
    rng.shuffle(etas)
    return [min(eta, periods) for eta in etas]


def _vessel(rng: random.Random, eta: int, hour: int, strongest_team: int) -> dict[str, Any]:
    def one_to_three_hours(odds_of_three: float) -> int:
        return rng.choices(range(hour, 3 * hour + 1), [1.0] * (2 * hour) + [odds_of_three])[0]

    def tow_time() -> int:
        return 2 * hour if size >= 4 else rng.randint(hour, 2 * hour)

    (kind,) = rng.choices(_VESSEL_TYPES, [kind.share for kind in _VESSEL_TYPES])
    size = rng.choice(kind.sizes)
    typical = _SIZE_CLASSES[size]
    waiting_cost = round(rng.uniform(*typical.waiting_cost), 1)
    return {
        "vessel_sizes": size,
        "vessel_etas": eta,
        "vessel_durations": one_to_three_hours(typical.longest_stay),
        "vessel_inbound_service_times": tow_time(),
        "vessel_outbound_service_times": tow_time(),
        "vessel_priority_weights": round(rng.uniform(*kind.priority), 1),
        "vessel_waiting_costs": waiting_cost,
        "vessel_jit_costs": round(waiting_cost * rng.uniform(0.3, 0.5), 1),
        "vessel_horsepower_requirements": min(rng.randint(*typical.need), strongest_team),
        "vessel_early_limits": one_to_three_hours(typical.widest_limit),
        "vessel_late_limits": one_to_three_hours(typical.widest_limit),
    }


def _capacities(berths: int) -> list[int]:
    fives, threes, twos = max(1, round(0.28 * berths)), round(0.2 * berths), round(0.11 * berths)
    return [5] * fives + [4] * (berths - fives - threes - twos) + [3] * threes + [2] * twos
