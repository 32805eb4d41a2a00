"""The case study, and tiny ports whose times are easy to work out by hand."""

import json

from benchmarks.rig.places import ROOT
from evoheur.files.records import validated
from evoheur.problems.channel.instance import ChannelInstance
from evoheur.problems.channel.problem import PROBLEM

FOLDER = ROOT / "instances" / "channel"
CASE = validated(ChannelInstance, json.loads((FOLDER / "case/channel_case_study.json").read_text()))
STORED = json.loads((FOLDER / "solutions/channel_case_study.json").read_text())


def arrival(key, **changes):
    """From its start: entrance and tugs at +10, breakwater at +30, end at +50."""
    stages = {"anchorage_time": 10, "channel_time": 20, "basin_time": 5, "mooring_time": 15}
    return {"id": key, "direction": "in", "tugs_required": 1, "request_time": 0} | stages | changes


def departure(key, **changes):
    """From its start: tugs at once, breakwater at +20, entrance and end at +40."""
    return arrival(key, direction="out", anchorage_time=0) | changes


def return_of(first, key, **changes):
    return departure(key, request_time=None, follows=first, handling_time=100) | changes


def harbour(*movements, **changes):
    data = {"num_tugs": 3, "safety_gap": 10, "long_reposition": 20, "short_reposition": 5}
    return validated(ChannelInstance, data | {"movements": movements} | changes)


def answer(*rows):
    return {"movements": [dict(zip(("id", "start", "tugs"), row, strict=True)) for row in rows]}


def cost(instance, solution):
    evaluation = PROBLEM.evaluate(instance, solution)
    assert evaluation.violations == ()
    return evaluation.objective


def random_harbour(rng, size):
    """Odd but valid: shuffled ids, ships without tugs, and either reposition the longer."""
    keys, movements = rng.sample(range(50), size), []
    for key in keys:
        changes = {
            "tugs_required": rng.randint(0, 2),
            "channel_time": rng.randint(1, 30),
            "mooring_time": rng.randint(0, 30),
        }
        if movements and movements[-1]["direction"] == "in" and rng.random() < 0.3:
            movements.append(return_of(movements[-1]["id"], key, **changes))
        else:
            make = rng.choice((arrival, departure))
            movements.append(make(key, request_time=rng.randint(0, 100), **changes))
    movements[0]["tide_window"] = (rng.randint(0, 100), rng.randint(180, 250))
    rng.shuffle(movements)
    return harbour(
        *movements,
        num_tugs=2,
        precedences=[sorted(rng.sample(keys, 2), key=keys.index)],
        long_reposition=rng.randint(0, 90),
        short_reposition=rng.randint(0, 30),
    )
