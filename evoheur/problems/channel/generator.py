"""Random instances around the port and the ranges of the case study in Xu et al. (2026)."""

import math
import random
from typing import Any

from evoheur.errors import InputError
from evoheur.problems.channel.guest.port import NOBODY, build_port
from evoheur.problems.channel.instance import MAX_MOVEMENTS, ChannelInstance
from evoheur.problems.channel.solvers.first_come import first_come

Draft = dict[str, Any]

TIDE_MINUTES = 180
PAPER_SIZE = 30  # its largest


def generate(size: str, seed: int) -> ChannelInstance:
    text = size.strip()
    if not (text.isdecimal() and len(text) < 10 and 1 <= int(text) <= MAX_MOVEMENTS):
        raise InputError(
            f"unknown size {size[:40]!r}: give a number of movements from 1 to {MAX_MOVEMENTS}, "
            "such as 10, 20 or 30"
        )
    count = int(text)
    rng = random.Random(f"channel {count} {seed}")
    while True:
        draft = _draw(rng, count)
        if draft and _add_tides(rng, draft):
            return ChannelInstance.model_validate({**draft, "name": f"{count}_s{seed}"})


def _draw(rng: random.Random, count: int) -> Draft | None:
    paired = count // 6
    unpaired = (count - 2 * paired) // 2
    # Past the paper's sizes the horizon and the quay grow, or the queue would never clear.
    horizon = 1080 + 60 * max(0, count - PAPER_SIZE)
    num_berths = max(20, math.ceil(2 * count / 3))
    arrivals = _requests(rng, "in", count - paired - unpaired, horizon)
    departures = _requests(rng, "out", unpaired, horizon)
    returns = [_movement(rng, "out", None) for _ in range(paired)]
    movements = arrivals + departures + returns
    for key, movement in enumerate(movements, 1):
        movement["id"] = key
    precedences = _assign_berths(rng, arrivals, departures, num_berths)
    if precedences is None:
        return None
    early = arrivals[: 2 * len(arrivals) // 3]
    for departure, arrival in zip(returns, rng.sample(early, paired), strict=True):
        for name in ("berth", "length", "channel_time", "basin_time", "tugs_required"):
            departure[name] = arrival[name]
        departure.update(follows=arrival["id"], handling_time=rng.choice((360, 480)))
    return {
        "num_tugs": 3,
        "num_berths": num_berths,
        "safety_gap": 10,
        "long_reposition": 20,
        "short_reposition": 5,
        "precedences": precedences,
        "movements": movements,
    }


def _requests(rng: random.Random, direction: str, count: int, horizon: int) -> list[Draft]:
    times = sorted(rng.randint(0, horizon) for _ in range(count))
    return [_movement(rng, direction, time) for time in times]


def _movement(rng: random.Random, direction: str, request_time: int | None) -> Draft:
    return {
        "direction": direction,
        "request_time": request_time,
        "anchorage_time": rng.randint(11, 20) if direction == "in" else 0,
        "channel_time": rng.randint(13, 25),
        "basin_time": rng.randint(3, 18),
        "mooring_time": rng.randint(13, 28),
        "length": rng.randint(78, 225),
        "tugs_required": rng.choices((1, 2, 3), (8, 9, 1))[0],
        "tide_window": None,
        "follows": None,
        "handling_time": None,
    }


def _assign_berths(
    rng: random.Random, arrivals: list[Draft], departures: list[Draft], num_berths: int
) -> list[tuple[int, int]] | None:
    """Returns the precedences, or None if an arrival finds no berth."""
    untaken = list(range(1, num_berths + 1))
    occupant = dict(zip(rng.sample(untaken, len(departures)), departures, strict=True))
    for berth, departure in occupant.items():
        departure["berth"] = berth
    precedences = []
    for arrival in arrivals:
        time = arrival["request_time"]
        vacant = [b for b in untaken if b not in occupant or occupant[b]["request_time"] < time]
        if not vacant:
            return None
        berth = arrival["berth"] = rng.choice(vacant)
        untaken.remove(berth)
        if berth in occupant:
            precedences.append((occupant[berth]["id"], arrival["id"]))
    return precedences


def _add_tides(rng: random.Random, draft: Draft) -> bool:
    """Whether first come, first served meets the windows, so that a feasible schedule exists."""
    port = build_port(draft)
    _, table = first_come(port)
    in_time = table.start + port.duration <= port.earliest + TIDE_MINUTES
    eligible = port.follows == NOBODY
    if len(port.ids) > PAPER_SIZE:  # so many windows would almost never all fit by chance
        eligible &= in_time
    wanted = math.ceil(len(port.ids) / 20)
    if eligible.sum() < wanted:
        return False
    chosen = rng.sample(eligible.nonzero()[0].tolist(), wanted)
    for i in chosen:
        opens = int(port.earliest[i])
        draft["movements"][i]["tide_window"] = (opens, opens + TIDE_MINUTES)
    return bool(in_time[chosen].all())
