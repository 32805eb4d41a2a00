"""What the sandbox calls to equip a heuristic.

A sandbox at the basic level does not hold `fast`, so that is imported only when it is asked for.
"""

from collections.abc import Callable, Mapping
from types import ModuleType
from typing import Any

from evoheur.problems.psp.guest.basic import BasicTools
from evoheur.problems.psp.guest.solution import PARTS

_BASIC = (
    "is_feasible",
    "objective",
    "compatible_berths",
    "vessel_time_window",
    "unassigned_vessels",
    "is_berth_available",
    "is_tugboat_available",
    "find_tugboat_combination",
    "find_feasible_assignment",
    "assignment_cost",
    "apply_assignment",
)
_NAMES = {"basic": _BASIC, "fast": (*_BASIC, "new_schedule", "compute_prices")}


def make_tools(instance: Mapping[str, Any], level: str) -> dict[str, Callable[..., Any]]:
    """The tools of level "basic" or "fast". Arrays are built, and kernels loaded, on first use."""
    if level not in _NAMES:
        raise ValueError(f'level: expected "basic" or "fast", got {level!r}')
    tools = _fast().FastTools(instance) if level == "fast" else BasicTools(instance)
    return {name: getattr(tools, name) for name in _NAMES[level]}


def warm(instance: Mapping[str, Any], level: str) -> None:
    """Compile, or load from the cache, every kernel that the level's tools call."""
    tools = BasicTools(instance)
    tools.find_tugboat_combination(0, 0, "inbound", {})
    tools.find_feasible_assignment(0, {})
    vessels = range(instance["vessel_num"])
    blanks = zip(PARTS, (None, (), ()), strict=True)
    tools.objective({part: dict.fromkeys(vessels, blank) for part, blank in blanks})
    if level == "fast":
        _fast().warm(_fast().FastTools(instance))


def __getattr__(name: str) -> Any:
    if name in ("KERNELS", "CLASSES", "FastTools", "Plan", "Prices", "Schedule"):
        return getattr(_fast(), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def _fast() -> ModuleType:
    from evoheur.problems.psp.guest.fast import tools

    return tools
