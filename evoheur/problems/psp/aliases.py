"""The short names under which instance files repeat their values."""

import contextlib
import math
from collections.abc import Mapping
from typing import Any

WEIGHTS = ("lambda_1", "lambda_2", "lambda_3", "lambda_4")
LONG_NAMES = {
    "M": "penalty_parameter",
    "epsilon_time": "time_constraint_tolerance",
    "rho_in": "inbound_preparation_time",
    "rho_out": "outbound_preparation_time",
    "H_max": "max_tugboats_per_service",
    "tau_in": "vessel_inbound_service_times",
    "tau_out": "vessel_outbound_service_times",
    "alpha": "vessel_priority_weights",
    "beta": "vessel_waiting_costs",
    "gamma": "vessel_jit_costs",
    "P_k": "tugboat_horsepower",
    "P_req": "vessel_horsepower_requirements",
    "c_k": "tugboat_costs",
    "Delta_early": "vessel_early_limits",
    "Delta_late": "vessel_late_limits",
}
SHORT_NAMES = (*LONG_NAMES, *WEIGHTS)


def with_long_names(data: Mapping[str, Any], lines: Mapping[str, int]) -> dict[str, Any]:
    """Replace short names. Raises ValueError, with any `lines` known, if two names disagree."""

    def disagreement(short: str, long: str, detail: str = "") -> ValueError:
        here = f"line {lines[short]}: " if short in lines else ""
        there = f" on line {lines[long]}" if long in lines else ""
        return ValueError(f"{here}{short} disagrees with {long}{there}{detail}")

    merged = {key: value for key, value in data.items() if key not in SHORT_NAMES}
    for short, long in LONG_NAMES.items():
        if short in data:
            detail = _difference(data[short], merged.setdefault(long, data[short]))
            if detail is not None:
                raise disagreement(short, long, detail)

    if "objective_weights" not in data and any(name in data for name in WEIGHTS):
        for name in WEIGHTS:
            if name not in data:
                raise ValueError(f"{name} is missing, and so is objective_weights")
        merged["objective_weights"] = [data[name] for name in WEIGHTS]
    weights = merged.get("objective_weights")
    if isinstance(weights, list | tuple):
        for name, weight in zip(WEIGHTS, weights, strict=False):
            if name in data and not _same(data[name], weight):
                raise disagreement(name, "objective_weights")
    return merged


def _difference(short: object, long: object) -> str | None:
    """None if the values agree; otherwise whatever helps to find where they do not."""
    if not (isinstance(short, list | tuple) and isinstance(long, list | tuple)):
        return None if _same(short, long) else ""
    if len(short) != len(long):
        return f": {len(short)} values against {len(long)}"
    places = (i for i, pair in enumerate(zip(short, long, strict=True)) if not _same(*pair))
    return next((f", at index {i}" for i in places), None)


def _same(first: Any, second: Any) -> bool:
    """Equal, but for the last digits that printing a float may drop."""
    if isinstance(first, str) != isinstance(second, str):  # one is a number as text
        with contextlib.suppress(ValueError, TypeError, OverflowError):
            first, second = float(first), float(second)
    if isinstance(first, float) and isinstance(second, float):
        return first is second or math.isclose(first, second, rel_tol=1e-12)
    return first == second
