"""The channel problem as the harness sees it."""

from typing import TYPE_CHECKING

from evoheur.problems.channel import evaluator, generator
from evoheur.problems.channel.instance import ChannelInstance
from evoheur.problems.channel.port import Port, build_port
from evoheur.problems.channel.search.first_come import first_come
from evoheur.problems.evaluation import Evaluation
from evoheur.problems.protocol import Problem

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def port_of(instance: ChannelInstance) -> Port:
    return build_port(instance.model_dump())


class Channel(Problem[ChannelInstance]):
    """Order ships through a one-way channel and give them tugs, with the least total waiting."""

    name = "channel"
    instance_model = ChannelInstance
    sample_size = "6"
    toolkit = "evoheur.problems.channel.tools"

    def evaluate(self, instance: ChannelInstance, solution: object) -> Evaluation:
        return evaluator.evaluate(port_of(instance), solution)

    def generate(self, size: str, seed: int) -> ChannelInstance:
        return generator.generate(size, seed)

    def size(self, instance: ChannelInstance) -> int:
        return len(instance.movements)

    def reference(self, instance: ChannelInstance) -> float:
        """The waiting under first come, first served, or a fifth of the time under way if more.

        Without that floor, a few minutes lost in a quiet port would outweigh hours in a busy one.
        """
        port = port_of(instance)
        _, table = first_come(port)
        return float(max((table.start - table.ready).sum(), port.duration.sum() / 5))

    def plot(self, instance: ChannelInstance, solution: object) -> "Figure":
        from evoheur.problems.channel.plot import plot

        return plot(port_of(instance), solution)


PROBLEM = Channel()
