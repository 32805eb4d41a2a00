"""The quay problem as the harness sees it."""

from typing import TYPE_CHECKING

from evoheur.problems.evaluation import Evaluation
from evoheur.problems.protocol import Problem
from evoheur.problems.quay import evaluator, generator
from evoheur.problems.quay.arrays import port_of
from evoheur.problems.quay.first_come import first_come_plan
from evoheur.problems.quay.instance import QuayInstance
from evoheur.problems.quay.visits import grade

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Quay(Problem[QuayInstance]):
    """Schedule tugboats, a continuous berth and quay cranes together."""

    name = "quay"
    instance_model = QuayInstance
    sample_size = "3"
    toolkit = "evoheur.problems.quay.tools"
    variant_fields = ("crane_policy", "buffer")

    def evaluate(self, instance: QuayInstance, solution: object) -> Evaluation:
        return evaluator.evaluate(port_of(instance.model_dump()), solution)

    def generate(self, size: str, seed: int) -> QuayInstance:
        return generator.generate(size, seed)

    def size(self, instance: QuayInstance) -> int:
        return len(instance.vessels)

    def reference(self, instance: QuayInstance) -> float:
        """The cost of the first-come plan, or 1 if that is free."""
        port = port_of(instance.model_dump())
        _, cost = grade(port, first_come_plan(port))
        return cost or 1.0

    def plot(self, instance: QuayInstance, solution: object) -> "Figure":
        from evoheur.problems.quay.plot import plot

        return plot(instance, solution)


PROBLEM = Quay()
