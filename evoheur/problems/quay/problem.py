"""The quay problem as the harness sees it."""

from typing import TYPE_CHECKING

from evoheur.problems.evaluation import Evaluation
from evoheur.problems.protocol import Problem
from evoheur.problems.quay import evaluator, generator
from evoheur.problems.quay.instance import QuayInstance

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Quay(Problem[QuayInstance]):
    """Schedule tugboats, a continuous berth and quay cranes together."""

    name = "quay"
    instance_model = QuayInstance
    sample_size = "3"
    toolkit = "evoheur.problems.quay.guest.tools"
    reference_name = "first-come cost"
    variant_fields = ("crane_policy", "buffer")

    def evaluate(self, instance: QuayInstance, solution: object) -> Evaluation:
        return evaluator.evaluation_of(instance, solution)

    def generate(self, size: str, seed: int) -> QuayInstance:
        return generator.generate(size, seed)

    def size(self, instance: QuayInstance) -> int:
        return len(instance.vessels)

    def reference(self, instance: QuayInstance) -> float:
        return evaluator.reference(instance)

    def plot(self, instance: QuayInstance, solution: object) -> "Figure":
        from evoheur.problems.quay.plot import plot

        return plot(instance, solution)


PROBLEM = Quay()
