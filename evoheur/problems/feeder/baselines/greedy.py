"""Insert the most urgent operations first, then rework the plan around any that break a rule."""

import time
from typing import Any

DEADLINE_WEIGHT = 0.2
PRIORITY_WEIGHT = 2.0
REACH = 25.0
TOLERANCE = 20.0
ROUNDS = 400

PARAMETERS = {
    "DEADLINE_WEIGHT": (0.0, 4.0),
    "PRIORITY_WEIGHT": (0.0, 60.0),
    "REACH": (5.0, 60.0),
    "TOLERANCE": (0.0, 60.0),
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
    """Reinsert one violating operation and half of those near it. Attempts differ in which."""
    start = dict(zip(plan["sequence"], plan["starts"], strict=True))
    culprit = plan["violating"][attempt % len(plan["violating"])]
    reach = REACH * (1 + attempt % 7)
    near = [op for op in start if abs(start[op] - start[culprit]) <= reach][attempt % 2 :: 2]
    first = attempt % max(len(near), 1)
    removed = [culprit] + [op for op in near[first:] + near[:first] if op != culprit]
    return tools["insert_cheapest"]([op for op in start if op not in removed], removed)
