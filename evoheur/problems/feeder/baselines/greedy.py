"""Insert the most urgent operations first, then rework the plan around any that break a rule."""

import time
from typing import Any

DEADLINE_WEIGHT = 0.2
PRIORITY_WEIGHT = 2.0
REACH = 15.0
TOLERANCE = 8.0
ROUNDS = 400

PARAMETERS = {
    "DEADLINE_WEIGHT": (0.0, 4.0),
    "PRIORITY_WEIGHT": (0.0, 60.0),
    "REACH": (5.0, 60.0),
    "TOLERANCE": (0.0, 30.0),
}


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    stop = time.perf_counter() + 0.8 * time_limit_s
    vessels = {vessel["id"]: vessel for vessel in instance["vessels"]}

    def urgency(op: dict[str, Any]) -> float:
        vessel = vessels[op["vessel"]]
        due = vessel["arrival"] + DEADLINE_WEIGHT * op["latest_start"]
        return due - PRIORITY_WEIGHT * vessel["priority"]

    queue = [op["id"] for op in sorted(instance["operations"], key=urgency)]
    best = plan = tools["insert_cheapest"]([], queue)
    for attempt in range(ROUNDS):
        if not plan["violating"] or time.perf_counter() > stop:
            break
        trial = rework(plan, tools, attempt)
        if trial["violation"] <= plan["violation"] + TOLERANCE:
            plan = trial
        if trial["violation"] < best["violation"]:
            best = trial
    return tools["to_solution"](best["sequence"])


def rework(plan: dict[str, Any], tools: dict[str, Any], attempt: int) -> dict[str, Any]:
    """Reinsert what starts near one violation. Each attempt varies the reach and the order."""
    start = dict(zip(plan["sequence"], plan["starts"], strict=True))
    centre = start[plan["violating"][attempt % len(plan["violating"])]]
    reach = REACH * (1 + attempt % 10)
    near = [op for op in start if abs(start[op] - centre) <= reach]
    kept = [op for op in start if op not in near]
    first = attempt % len(near)
    return tools["insert_cheapest"](kept, near[first:] + near[:first])
