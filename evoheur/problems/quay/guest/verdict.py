"""Check and cost an untrusted solution, and put each violation into words."""

from collections.abc import Iterator

import numpy as np

from evoheur.problems.evaluation import Evaluation, Violation
from evoheur.problems.quay.guest.arrays import VESSEL, VISIT, Plan, Port, plan_of
from evoheur.problems.quay.guest.rules import OWN_FAULTS, Findings, examine

COMPONENTS = ("F1", "F2", "F3", "F4", "F5")

# For each fault: its rule, the time at which it happens, and its message.
_WORDS = {
    "arrival": ("arrival", "entry_start", "enters at hour {entry_start} but arrives at {arrival}"),
    "handling": (
        "handling",
        "exit_start",
        "leaves at hour {exit_start} but its handling finishes at {finished}",
    ),
    "horizon": ("horizon", "departed", "has departed at hour {departed}; the last is {last_hour}"),
    "tugs_in": ("tug_count", "entry_start", "enters with {tugs_in} tugs; it may use {allowed}"),
    "tugs_out": ("tug_count", "exit_start", "leaves with {tugs_out} tugs; it may use {allowed}"),
    "quay_limits": (
        "quay_limits",
        "berthed",
        "lies on segments [{position}, {end_position}), outside the quay [0, {port.quay_length})",
    ),
    "crane_count": (
        "crane_count",
        "berthed",
        "has {cranes} cranes; it may have {min_cranes}..{max_cranes}",
    ),
    "crane_limits": (
        "crane_limits",
        "berthed",
        "has {cranes} cranes from number {first_crane}, outside [0, {port.num_cranes})",
    ),
}


def evaluate(port: Port, solution: object) -> Evaluation:
    """Raises Malformed unless every vessel has a row of whole numbers."""
    plan = plan_of(port, solution)
    findings = examine(port, plan)
    costs = findings.costs.tolist()
    violations = (
        *_own_violations(port, plan, findings),
        *_tug_shortages(port, plan, findings),
        *_pair_violations(port, plan, findings),
    )
    return Evaluation(sum(costs), dict(zip(COMPONENTS, costs, strict=True)), violations)


def _own_violations(port: Port, plan: Plan, findings: Findings) -> Iterator[Violation]:
    for fault in OWN_FAULTS:
        rule, moment, message = _WORDS[fault]
        for index in np.flatnonzero(findings.own[fault]):
            facts = {name: int(plan[index][name]) for name in VISIT.names or ()}
            facts |= {name: int(port.vessels[index][name]) for name in VESSEL.names or ()}
            allowed = ", ".join(map(str, np.flatnonzero(port.tug_hours[index])))
            text = message.format(port=port, allowed=allowed, last_hour=port.horizon - 1, **facts)
            where = {"vessel": facts["id"], "hour": facts[moment], "position": facts["position"]}
            yield Violation(rule, f"vessel {facts['id']} {text}", where)


def _tug_shortages(port: Port, plan: Plan, findings: Findings) -> Iterator[Violation]:
    """Use only rises when a tow starts, so those are the hours to name."""
    hours = np.concatenate([plan["entry_start"], plan["exit_start"]])
    used = np.concatenate([findings.tugs_at_entry, findings.tugs_at_exit])
    short = used > port.num_tugs
    for hour, tugs in sorted(set(zip(hours[short].tolist(), used[short].tolist(), strict=True))):
        entering = (plan["entry_start"] <= hour) & (hour < plan["berthed"])
        leaving = (plan["exit_start"] <= hour) & (hour < plan["departed"])
        towed = port.vessels["id"][entering | leaving].tolist()
        names = ", ".join(map(str, towed[:10])) + (", ..." if len(towed) > 10 else "")
        message = f"hour {hour} needs {tugs} tugs of {port.num_tugs}, for vessels {names}"
        yield Violation("tug_capacity", message, {"hour": hour, "tugs": tugs})


def _pair_violations(port: Port, plan: Plan, findings: Findings) -> Iterator[Violation]:
    ids, berthed = port.vessels["id"].tolist(), plan["berthed"].tolist()
    position, first_crane = plan["position"].tolist(), plan["first_crane"].tolist()
    last_crane = (plan["first_crane"] + plan["cranes"] - 1).tolist()

    def violation(rule: str, lower: int, upper: int, text: str) -> Violation:
        hour = max(berthed[lower], berthed[upper])
        where = {"vessel": ids[lower], "other": ids[upper], "position": position[upper]}
        return Violation(rule, f"at hour {hour}, {text}", where | {"hour": hour})

    for lower, upper in np.argwhere(findings.berth_overlap).tolist():
        text = f"vessels {ids[lower]} and {ids[upper]} both hold segment {position[upper]}"
        yield violation("berth_overlap", lower, upper, text)
    for lower, upper in np.argwhere(findings.crane_order).tolist():
        text = (
            f"vessel {ids[lower]} holds cranes up to {last_crane[lower]}, but vessel {ids[upper]}, "
            f"further up the quay, holds them from {first_crane[upper]}"
        )
        yield violation("crane_order", lower, upper, text)
