"""Send next the movement that can start and finish soonest, favouring any with a tide to catch."""

from typing import Any

START_WEIGHT = 1.0
DURATION_WEIGHT = 0.5
WAITING_WEIGHT = 0.05
TUG_WEIGHT = 5.0
TIDE_MARGIN = 60.0
PARAMETERS = {
    "DURATION_WEIGHT": (0.0, 2.0),
    "WAITING_WEIGHT": (-0.5, 0.5),
    "TUG_WEIGHT": (-20.0, 40.0),
    "TIDE_MARGIN": (0.0, 180.0),
}


def priority(option: dict[str, Any], movement: dict[str, Any]) -> float:
    """Lower goes first."""
    value = START_WEIGHT * option["start"] + DURATION_WEIGHT * (option["end"] - option["start"])
    value += TUG_WEIGHT * movement["tugs_required"]
    value -= WAITING_WEIGHT * (option["start"] - option["ready"])
    if movement["tide_window"]:
        slack = movement["tide_window"][1] - option["end"]
        value -= max(0.0, TIDE_MARGIN - slack)
    return value


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    movements = {movement["id"]: movement for movement in instance["movements"]}
    order: list[int] = []
    for _ in movements:
        options = tools["next_movements"](order)
        order.append(min(options, key=lambda o: priority(o, movements[o["id"]]))["id"])
    return tools["decode"](tools["repair_order"](order))
