"""The Port Scheduling Problem, as the harness sees it."""

from typing import TYPE_CHECKING, Any

from evoheur.problems.evaluation import Evaluation
from evoheur.problems.protocol import Problem
from evoheur.problems.psp import evaluator, generator, reader
from evoheur.problems.psp.instance import Instance

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class PortScheduling(Problem[Instance]):
    """Numba and Matplotlib are imported on first use, so reading an instance needs neither."""

    name = "psp"
    instance_model = Instance
    sample_size = "12_3_5_T24"
    toolkit = "evoheur.problems.psp.guest.tools"
    variant_fields = ("horizon_rule",)
    reference_name = "cost of serving nobody"
    starters = ("greedy", "lns")

    def parse(self, text: str) -> Any:
        return reader.parse(text)

    def generate(self, size: str, seed: int) -> Instance:
        return generator.generate(size, seed)

    def size(self, instance: Instance) -> int:
        return instance.vessel_num

    def evaluate(self, instance: Instance, solution: object) -> Evaluation:
        return evaluator.evaluation_of(instance, solution)

    def reference(self, instance: Instance) -> float:
        return evaluator.reference(instance)

    def bound(self, instance: Instance) -> float | None:
        from evoheur.problems.psp.bound import lower_bound

        return lower_bound(instance.model_dump(mode="json"))

    def bound_is_quick(self, instance: Instance) -> bool:
        from evoheur.problems.psp.bound import is_quick

        return is_quick(instance.model_dump(mode="json"))

    def plot(self, instance: Instance, solution: object) -> "Figure":
        from evoheur.problems.psp.plot import plot

        return plot(instance, solution)


PROBLEM = PortScheduling()
