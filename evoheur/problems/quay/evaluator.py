"""The host's verdict on an answer, and the yardstick that its cost is divided by."""

from evoheur.problems.evaluation import Evaluation
from evoheur.problems.quay.guest.arrays import port_of
from evoheur.problems.quay.guest.verdict import evaluate
from evoheur.problems.quay.guest.visits import grade
from evoheur.problems.quay.instance import QuayInstance
from evoheur.problems.quay.solvers.first_come import first_come_plan


def evaluation_of(instance: QuayInstance, solution: object) -> Evaluation:
    return evaluate(port_of(instance.model_dump()), solution)


def reference(instance: QuayInstance) -> float:
    """The cost of the first-come plan, or 1 if that is free."""
    port = port_of(instance.model_dump())
    _, cost = grade(port, first_come_plan(port))
    return cost or 1.0
