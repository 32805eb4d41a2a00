"""The feeder problem of Sacramento, Solnon and Pisinger (2020), as the harness sees it."""

from typing import TYPE_CHECKING

from evoheur.problems.evaluation import Evaluation
from evoheur.problems.feeder import evaluator, generator
from evoheur.problems.feeder.instance import Instance
from evoheur.problems.protocol import Problem

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Feeder(Problem[Instance]):
    name = "feeder"
    instance_model = Instance
    sample_size = "2_2"
    toolkit = "evoheur.problems.feeder.guest.tools"
    reference_name = "no-pause cost"

    def evaluate(self, instance: Instance, solution: object) -> Evaluation:
        return evaluator.evaluation_of(instance, solution)

    def generate(self, size: str, seed: int) -> Instance:
        return generator.generate(size, seed)

    def size(self, instance: Instance) -> int:
        return len(instance.operations)

    def reference(self, instance: Instance) -> float:
        return evaluator.reference(instance)

    def plot(self, instance: Instance, solution: object) -> "Figure":
        from evoheur.problems.feeder.plot import plot

        return plot(instance, solution)


PROBLEM = Feeder()
