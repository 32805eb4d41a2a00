"""The feeder problem of Sacramento, Solnon and Pisinger (2020), as the harness sees it."""

from typing import TYPE_CHECKING

from evoheur.problems.evaluation import Evaluation
from evoheur.problems.feeder import evaluator, generator
from evoheur.problems.feeder.instance import Instance
from evoheur.problems.feeder.port import port_of
from evoheur.problems.protocol import Problem

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Feeder(Problem[Instance]):
    name = "feeder"
    instance_model = Instance
    sample_size = "2_2"
    toolkit = "evoheur.problems.feeder.tools"

    def evaluate(self, instance: Instance, solution: object) -> Evaluation:
        return evaluator.evaluate(port_of(instance.model_dump()), solution)

    def generate(self, size: str, seed: int) -> Instance:
        return generator.generate(size, seed)

    def size(self, instance: Instance) -> int:
        return len(instance.operations)

    def reference(self, instance: Instance) -> float:
        """The cost if each vessel worked without a pause from its first possible start."""
        travel, cost = instance.travel, 0
        for vessel in instance.vessels:
            own = [op for op in instance.operations if op.vessel == vessel.id]
            time = min(
                max(op.earliest_start, vessel.arrival + travel[0][op.terminal]) for op in own
            )
            for op in own:  # weights are proportional to durations, so any order costs the same
                cost += vessel.priority * op.duration * time
                time += op.duration
            departure = time + min(travel[op.terminal][0] for op in own)
            cost += instance.departure_weight * vessel.priority * departure
        return float(max(cost, 1))

    def plot(self, instance: Instance, solution: object) -> "Figure":
        from evoheur.problems.feeder.plot import plot

        return plot(port_of(instance.model_dump()), solution)


PROBLEM = Feeder()
