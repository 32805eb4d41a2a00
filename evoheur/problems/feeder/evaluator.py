"""The host's verdict on an answer, and the yardstick that its cost is divided by."""

from evoheur.problems.evaluation import Evaluation
from evoheur.problems.feeder.guest.port import port_of
from evoheur.problems.feeder.guest.verdict import evaluate
from evoheur.problems.feeder.instance import Instance


def evaluation_of(instance: Instance, solution: object) -> Evaluation:
    return evaluate(port_of(instance.model_dump()), solution)


def reference(instance: Instance) -> float:
    """The cost if each vessel worked without a pause from its first possible start."""
    travel, cost = instance.travel, 0
    for vessel in instance.vessels:
        own = [op for op in instance.operations if op.vessel == vessel.id]
        time = min(max(op.earliest_start, vessel.arrival + travel[0][op.terminal]) for op in own)
        for op in own:  # weights are proportional to durations, so any order costs the same
            cost += vessel.priority * op.duration * time
            time += op.duration
        departure = time + min(travel[op.terminal][0] for op in own)
        cost += instance.departure_weight * vessel.priority * departure
    return float(max(cost, 1))
