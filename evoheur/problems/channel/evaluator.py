"""The host's verdict on an answer, and the yardstick that its cost is divided by."""

from evoheur.problems.channel.guest.port import Port, build_port
from evoheur.problems.channel.guest.verdict import evaluate
from evoheur.problems.channel.instance import ChannelInstance
from evoheur.problems.channel.solvers.first_come import first_come
from evoheur.problems.evaluation import Evaluation


def port_of(instance: ChannelInstance) -> Port:
    return build_port(instance.model_dump())


def evaluation_of(instance: ChannelInstance, solution: object) -> Evaluation:
    return evaluate(port_of(instance), solution)


def reference(instance: ChannelInstance) -> float:
    """The waiting under first come, first served, or a fifth of the time under way if more.

    Without that floor, a few minutes lost in a quiet port would outweigh hours in a busy one.
    """
    port = port_of(instance)
    _, table = first_come(port)
    return float(max((table.start - table.ready).sum(), port.duration.sum() / 5))
