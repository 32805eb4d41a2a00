"""Insert vessels by arrival, each with the crane count and berth that score best."""

from typing import Any

WORK_WEIGHT = 0.02  # hours by which a crane-hour of work moves a vessel back in the order
STAY_WEIGHT = 12.0  # price of an hour in port, for keeping later vessels waiting
EDGE_WEIGHT = 1.5  # price of a segment between the vessel and the nearer end of the quay
PARAMETERS = {"WORK_WEIGHT": (-0.2, 0.5), "STAY_WEIGHT": (0.0, 60.0), "EDGE_WEIGHT": (0.0, 10.0)}


def priority(vessel: dict[str, Any]) -> float:
    return vessel["arrival"] + WORK_WEIGHT * vessel["crane_hours"]


def score(vessel: dict[str, Any], visit: dict[str, Any], last_position: int) -> float:
    stay = visit["departed"] - vessel["arrival"]
    from_edge = min(visit["position"], last_position - visit["position"])
    return visit["cost"] + STAY_WEIGHT * stay + EDGE_WEIGHT * from_edge


def scored_plan(instance: dict[str, Any], tools: dict[str, Any]) -> dict[str, Any]:
    solution: dict[str, Any] = {"vessels": []}
    for vessel in sorted(instance["vessels"], key=priority):
        last_position = instance["quay_length"] - vessel["length"]
        nearer_end = 0 if 2 * vessel["preferred_position"] < last_position else last_position
        options = [
            tools["insert"](solution, vessel["id"], cranes=cranes, position=position)
            for cranes in tools["choices"](vessel["id"])["cranes"]
            for position in (vessel["preferred_position"], nearer_end)
        ]
        visits = [tools["visit"](option["vessels"][-1]) for option in options]
        scores = [score(vessel, visit, last_position) for visit in visits]
        solution = options[scores.index(min(scores))]
    return solution


def first_come_plan(instance: dict[str, Any], tools: dict[str, Any]) -> dict[str, Any]:
    solution: dict[str, Any] = {"vessels": []}
    for vessel in sorted(instance["vessels"], key=lambda vessel: vessel["arrival"]):
        tugs = min(tools["choices"](vessel["id"])["tugs"])
        solution = tools["insert"](solution, vessel["id"], tugs_in=tugs, tugs_out=tugs)
    return solution


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    solution = scored_plan(instance, tools)
    return solution if tools["is_feasible"](solution) else first_come_plan(instance, tools)
