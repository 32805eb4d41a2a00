"""Seeded instances. Limits are drawn around a hidden schedule, so each instance is feasible."""

import math
import random
import re
from itertools import accumulate, combinations, pairwise, product
from typing import Any

from evoheur.errors import InputError
from evoheur.problems.feeder.instance import MAX_OPERATIONS, MAX_TERMINALS, MAX_VESSELS, Instance

Row = dict[str, Any]

DEPARTURE_WEIGHT = 100
CONTAINERS_PER_UNIT = 8
NARROW_WINDOW_SHARE = 0.2


def generate(size: str, seed: int) -> Instance:
    return generate_with_schedule(size, seed)[0]


def generate_with_schedule(size: str, seed: int) -> tuple[Instance, dict[int, int]]:
    """An instance, and a feasible start for each operation id."""
    terminal_count, vessel_count = _parse(size)
    name = f"{terminal_count}_{vessel_count}_s{seed}"
    rng = random.Random(f"feeder {name}")
    travel = _travel(rng, terminal_count)
    terminals = [_terminal(rng, key + 1, vessel_count) for key in range(terminal_count)]
    operations = _operations(rng, terminal_count, vessel_count)
    vessels = [_vessel(rng, key + 1, vessel_count) for key in range(vessel_count)]
    busy = {terminal["id"]: list(terminal["closures"]) for terminal in terminals}
    starts: dict[int, int] = {}
    for vessel in sorted(vessels, key=lambda vessel: vessel["arrival"]):
        visits = rng.sample(sorted(busy), terminal_count)
        own = [op for op in operations if op["vessel"] == vessel["id"]]
        route = sorted(own, key=lambda op: visits.index(op["terminal"]))
        departure = _book(route, vessel["arrival"], travel, busy, starts)
        vessel["latest_departure"] = departure + rng.randint(24, 96)
        vessel["capacity"] = vessel["through_cargo"] + _peak(route) + rng.randint(0, 100)
        for op in route:
            op["earliest_start"], op["latest_start"] = _window(rng, vessel, op, starts[op["id"]])
    precedences = [
        (p["id"], q["id"])
        for p, q in pairwise(operations)
        if (p["vessel"], p["terminal"]) == (q["vessel"], q["terminal"])
    ]
    data = {
        "name": name,
        "departure_weight": DEPARTURE_WEIGHT,
        "travel": travel,
        "terminals": terminals,
        "vessels": vessels,
        "operations": operations,
        "precedences": precedences,
    }
    return Instance.model_validate(data), starts


def _parse(size: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,9})_([0-9]{1,9})", size.strip())
    if not match:
        raise InputError(f"size {size[:40]!r}: expected TERMINALS_VESSELS, such as 2_4 or 5_16")
    terminals, vessels = int(match[1]), int(match[2])
    if not (1 <= terminals <= MAX_TERMINALS and 1 <= vessels <= MAX_VESSELS):
        raise InputError(
            f"size {match[0]}: expected 1..{MAX_TERMINALS} terminals and 1..{MAX_VESSELS} vessels"
        )
    if (count := _operation_count(terminals, vessels)) > MAX_OPERATIONS:
        raise InputError(f"size {match[0]}: {count} operations, over the limit of {MAX_OPERATIONS}")
    return terminals, vessels


def _operation_count(terminals: int, vessels: int) -> int:
    return math.ceil(7 * terminals * vessels / 5)


def _travel(rng: random.Random, terminals: int) -> list[list[int]]:
    travel = [[0] * (terminals + 1) for _ in range(terminals + 1)]
    for a, b in combinations(range(terminals + 1), 2):
        travel[a][b] = travel[b][a] = rng.randint(2, 4) if a else rng.randint(4, 6)
    return travel


def _terminal(rng: random.Random, key: int, vessels: int) -> Row:
    begins = sorted(rng.randint(0, 20 * vessels) for _ in range(rng.randint(1, 2)))
    return {"id": key, "closures": [(begin, begin + rng.randint(8, 24)) for begin in begins]}


def _vessel(rng: random.Random, key: int, vessels: int) -> Row:
    return {
        "id": key,
        "arrival": rng.randint(0, 15 * vessels),
        "priority": rng.randint(1, 3),
        "through_cargo": rng.randint(0, 300),
    }


def _operations(rng: random.Random, terminals: int, vessels: int) -> list[Row]:
    """Sorted by vessel, then terminal, with a discharge before a load."""
    kinds = list(product(range(1, terminals + 1), (-1, 1)))
    chosen = {(vessel, rng.choice(kinds)) for vessel in range(1, vessels + 1)}
    others = [pick for pick in product(range(1, vessels + 1), kinds) if pick not in chosen]
    chosen.update(rng.sample(others, _operation_count(terminals, vessels) - vessels))
    operations = []
    for key, (vessel, (terminal, sign)) in enumerate(sorted(chosen), 1):
        count = rng.randint(20, 200)
        work = {"containers": sign * count, "duration": math.ceil(count / CONTAINERS_PER_UNIT)}
        operations.append({"id": key, "vessel": vessel, "terminal": terminal, **work})
    return operations


def _book(
    route: list[Row],
    time: int,
    travel: list[list[int]],
    busy: dict[int, list[tuple[int, int]]],
    starts: dict[int, int],
) -> int:
    """Enter each operation in `busy` and `starts` as early as it fits. Returns the departure."""
    place = 0
    for op in route:
        time += travel[place][op["terminal"]]
        place = op["terminal"]
        for begin, end in sorted(busy[place]):
            if time + op["duration"] > begin:
                time = max(time, end)
        starts[op["id"]] = time
        busy[place].append((time, time + op["duration"]))
        time += op["duration"]
    return time + travel[place][0]


def _peak(route: list[Row]) -> int:
    moves = [op["containers"] for op in route]
    return max(accumulate(moves, initial=-sum(move for move in moves if move < 0)))


def _window(rng: random.Random, vessel: Row, op: Row, start: int) -> tuple[int, int]:
    earliest, latest = vessel["arrival"], vessel["latest_departure"] - op["duration"]
    if rng.random() < NARROW_WINDOW_SHARE:
        return max(earliest, start - rng.randint(8, 48)), min(latest, start + rng.randint(8, 48))
    return earliest, latest
