"""Mend a plan after some vessels turn out to be late, moving only those."""

from collections.abc import Mapping
from dataclasses import dataclass

from evoheur.errors import InputError
from evoheur.files.records import validated
from evoheur.problems.budget import Budget
from evoheur.problems.evaluation import Evaluation, Malformed
from evoheur.problems.quay.guest.arrays import Plan, Port, Solution, plan_of, port_of
from evoheur.problems.quay.guest.verdict import evaluate
from evoheur.problems.quay.guest.visits import derive
from evoheur.problems.quay.instance import MAX_HOURS, QuayInstance
from evoheur.problems.quay.solvers.alns import alns
from evoheur.problems.quay.solvers.first_come import arrival_order, insert_plainly
from evoheur.problems.quay.solvers.moves import Moves
from evoheur.problems.shapes import shown


@dataclass(frozen=True)
class Rescheduled:
    instance: QuayInstance  # with the later arrivals, and the same due times
    solution: Solution
    before: Evaluation
    after: Evaluation  # breaks `horizon` if no repair was found that ends in time

    @property
    def extra_cost(self) -> float:
        return self.after.objective - self.before.objective


def reschedule(
    instance: QuayInstance,
    solution: object,
    late: Mapping[int, int],
    *,
    seed: int = 0,
    iterations: int = 5000,
) -> Rescheduled:
    """Repair a feasible solution by ALNS on the vessels in `late`, which maps ids to hours."""
    delayed = _delayed(instance, late)
    before = _checked(port_of(instance.model_dump()), solution)
    port = port_of(delayed.model_dump())
    movable = [index for index in arrival_order(port) if delayed.vessels[index].id in late]
    moves = Moves(port, seed, only=movable)
    start = moves.graded(_patched(port, solution, movable))
    repaired = moves.solution(alns(moves, start, Budget(iterations=iterations)))
    return Rescheduled(delayed, repaired, before, evaluate(port, repaired))


def _delayed(instance: QuayInstance, late: Mapping[int, int]) -> QuayInstance:
    if not late:
        raise InputError("late: name at least one vessel")
    data = instance.model_dump()
    vessels = {vessel["id"]: vessel for vessel in data["vessels"]}
    for key, hours in late.items():
        if key not in vessels:
            raise InputError(f"late: vessel {shown(key)} is not in the instance")
        if not 0 <= hours <= MAX_HOURS:
            raise InputError(f"late: vessel {key} needs 0..{MAX_HOURS} hours, got {shown(hours)}")
        vessels[key]["arrival"] += hours
    try:
        return validated(QuayInstance, data)
    except InputError as error:
        raise InputError(f"with the late arrivals, {error}") from None


def _checked(port: Port, solution: object) -> Evaluation:
    try:
        evaluation = evaluate(port, solution)
    except Malformed as error:
        raise InputError(f"the plan is malformed: {error}") from None
    if not evaluation.feasible:
        first = evaluation.violations[0]
        raise InputError(f"the plan is infeasible to begin with: {first.rule}: {first.message}")
    return evaluation


def _patched(port: Port, solution: object, late: list[int]) -> Plan:
    """The plan, with the vessels that now miss their entry put back plainly."""
    plan = plan_of(port, solution)
    derive(port, plan)
    missed = [i for i in late if plan["entry_start"][i] < port.vessels["arrival"][i]]
    plan["placed"][missed] = 0
    insert_plainly(port, plan, missed, renumber=False)
    return plan
