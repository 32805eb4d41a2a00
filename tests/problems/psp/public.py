"""The public instances, and the schedules whose verdicts are known."""

import json

from benchmarks.rig.places import PUBLIC
from evoheur.files.records import validated
from evoheur.files.text import read_text
from evoheur.problems.psp.problem import PROBLEM


def public_instance(name, **changes):
    data = PROBLEM.parse(read_text(PUBLIC / name))
    return validated(PROBLEM.instance_model, {**data, **changes})


def known_schedules():
    return [json.loads(line) for line in read_text(PUBLIC / "solutions.jsonl").splitlines()]
