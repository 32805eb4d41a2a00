"""The case study, with changes."""

import json

from benchmarks.rig.places import ROOT
from evoheur.files.records import validated
from evoheur.problems.quay.instance import QuayInstance

CASE = ROOT / "instances/quay/case/quay_case_study.json"
PLAN = ROOT / "instances/quay/solutions/quay_case_study.json"


def edited(path, vessel, changes):
    data = json.loads(path.read_text())
    (data["vessels"][vessel - 1] if vessel else data).update(changes)
    return data


def case(vessel=None, **changes):
    return validated(QuayInstance, edited(CASE, vessel, changes))


def plan(vessel=None, **changes):
    return edited(PLAN, vessel, changes)
