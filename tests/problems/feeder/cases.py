"""The example, a hand-sized port, and awkward random ones."""

import json
import random
from itertools import combinations, product

from benchmarks.rig.places import ROOT
from evoheur.problems.feeder.guest.port import port_of
from evoheur.problems.feeder.instance import Instance

FOLDER = ROOT / "instances" / "feeder"
BUNDLED = sorted(path for path in FOLDER.glob("*/*.json") if path.parent.name != "solutions")
OPTIMUM = 125239


def example():
    return json.loads((FOLDER / "case" / "feeder_example.json").read_text())


def example_solution():
    return json.loads((FOLDER / "solutions" / "feeder_example.json").read_text())


def load(path):
    return Instance.model_validate_json(path.read_text())


def port(data):
    return port_of(Instance.model_validate(data).model_dump())


def solution(starts):
    return {"operations": [{"id": key, "start": start} for key, start in starts.items()]}


def operation(key, vessel, terminal, containers, duration=5, window=(0, 500)):
    return {
        "id": key,
        "vessel": vessel,
        "terminal": terminal,
        "containers": containers,
        "duration": duration,
        "earliest_start": window[0],
        "latest_start": window[1],
    }


def vessel(key, arrival, latest_departure, priority, capacity, through_cargo):
    return {
        "id": key,
        "arrival": arrival,
        "latest_departure": latest_departure,
        "priority": priority,
        "capacity": capacity,
        "through_cargo": through_cargo,
    }


SMALL_STARTS = {11: 20, 12: 40, 21: 70, 22: 90}


def small():
    """Ids are not positions, and sailing times differ by direction."""
    return {
        "departure_weight": 10,
        "travel": [[0, 4, 5], [3, 0, 2], [6, 3, 0]],
        "terminals": [{"id": 2, "closures": [[110, 120]]}, {"id": 1, "closures": []}],
        "vessels": [vessel(7, 10, 200, 2, 109, 10), vessel(3, 0, 150, 1, 100, 0)],
        "operations": [
            operation(11, 7, 1, -50),
            operation(12, 7, 2, 50),
            operation(21, 3, 1, -10, window=(5, 80)),
            operation(22, 3, 2, 10),
        ],
        "precedences": [[12, 22]],
    }


def awkward(seed, count=7):
    """Shuffled ids, one-way sailing times, nested closures and precedences across vessels."""
    rng = random.Random(seed)
    travel = [[rng.randint(0, 9) for _ in range(3)] for _ in range(3)]
    for place in range(3):
        travel[place][place] = 0
    for via, a, b in product(range(3), repeat=3):
        travel[a][b] = min(travel[a][b], travel[a][via] + travel[via][b])
    ids = rng.sample(range(50), count)
    operations = []
    for index, key in enumerate(ids):
        earliest = rng.randint(0, 15)
        window = earliest, earliest + rng.randint(15, 70)
        work = rng.randint(-9, 9), rng.randint(1, 8)
        operations.append(operation(key, (9, 4)[index % 2], rng.randint(1, 2), *work, window))
    vessels = []
    for key in (4, 9):
        moves = [op["containers"] for op in operations if op["vessel"] == key]
        capacity = 3 + (sum(map(abs, moves)) + abs(sum(moves))) // 2 + rng.randint(0, 2)
        stay = rng.randint(0, 10), rng.randint(55, 95)
        vessels.append(vessel(key, *stay, rng.randint(1, 3), capacity, 3))
    closures = [[[b, b + rng.randint(1, 9)] for b in rng.sample(range(40), 3)] for _ in range(2)]
    data = {
        "departure_weight": rng.randint(0, 20),
        "travel": travel,
        "terminals": [{"id": 2, "closures": closures[0]}, {"id": 1, "closures": closures[1]}],
        "vessels": vessels,
        "precedences": rng.sample(list(combinations(ids, 2)), 3),
        "operations": rng.sample(operations, count),
    }
    return Instance.model_validate(data).model_dump(mode="json")
