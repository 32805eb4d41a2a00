"""The channel problem as the harness sees it."""

from typing import TYPE_CHECKING

from evoheur.problems.channel import evaluator, generator
from evoheur.problems.channel.instance import ChannelInstance
from evoheur.problems.evaluation import Evaluation
from evoheur.problems.protocol import Problem

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Channel(Problem[ChannelInstance]):
    """Order ships through a one-way channel and give them tugs, with the least total waiting."""

    name = "channel"
    instance_model = ChannelInstance
    sample_size = "6"
    toolkit = "evoheur.problems.channel.guest.tools"
    reference_name = "first-come waiting"

    def evaluate(self, instance: ChannelInstance, solution: object) -> Evaluation:
        return evaluator.evaluation_of(instance, solution)

    def generate(self, size: str, seed: int) -> ChannelInstance:
        return generator.generate(size, seed)

    def size(self, instance: ChannelInstance) -> int:
        return len(instance.movements)

    def reference(self, instance: ChannelInstance) -> float:
        return evaluator.reference(instance)

    def plot(self, instance: ChannelInstance, solution: object) -> "Figure":
        from evoheur.problems.channel.plot import plot

        return plot(instance, solution)


PROBLEM = Channel()
