"""The host's verdict on an answer, and the yardstick that its cost is divided by."""

from evoheur.problems.evaluation import Evaluation
from evoheur.problems.psp.instance import Instance

_SMALLEST_REFERENCE = 1e-9


def evaluation_of(instance: Instance, solution: object) -> Evaluation:
    from evoheur.problems.psp.guest.verdict import Evaluator  # imports Numba

    return Evaluator(dict(instance)).evaluate(solution)


def reference(instance: Instance) -> float:
    """The cost of serving nobody, or 1 where that is free."""
    penalties = instance.penalty_parameter * sum(instance.vessel_priority_weights)
    cost = instance.objective_weights[0] * penalties
    return cost if cost > _SMALLEST_REFERENCE else 1.0
