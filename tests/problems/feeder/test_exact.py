from itertools import permutations
from random import Random

import pytest

from evoheur.problems.budget import Budget
from evoheur.problems.feeder.guest.network import network_of
from evoheur.problems.feeder.guest.port import port_of, solution_of
from evoheur.problems.feeder.guest.tools import make_tools
from evoheur.problems.feeder.guest.verdict import evaluate
from evoheur.problems.feeder.problem import PROBLEM
from evoheur.problems.feeder.solvers.construction import construct
from tests.problems.feeder import cases
from tests.support import run_here

pytest.importorskip("ortools")

from evoheur.problems.feeder.solvers import hybrid
from evoheur.problems.feeder.solvers.exact import Result, solve_exact

pytestmark = pytest.mark.slow

AMPLE = 600


def proven_cost(data):
    port = cases.port(data)
    result = solve_exact(port, AMPLE)
    if result.status == "INFEASIBLE":
        return None
    evaluation = evaluate(port, solution_of(port, result.start))
    assert result.status == "OPTIMAL"
    assert evaluation.feasible
    return evaluation.objective


@pytest.mark.parametrize(
    ("change", "optimum"),
    [
        ({}, cases.OPTIMUM),
        ({"vessels": [v | {"capacity": 9999} for v in cases.example()["vessels"]]}, 125191),
        ({"terminals": [{"id": 1}, {"id": 2}]}, 105567),
        ({"precedences": []}, 122599),
    ],
    ids=["as given", "no capacities", "no closures", "no precedences"],
)
def test_cp_sat_proves_the_known_optima(change, optimum):
    assert proven_cost(cases.example() | change) == optimum


def test_cp_sat_agrees_with_trying_every_sequence():
    feasible = set()
    for seed in range(20):
        data = cases.awkward(seed, count=6)
        time_sequence = make_tools(data, "basic")["time_sequence"]
        plans = [
            time_sequence(sequence)
            for sequence in permutations(op["id"] for op in data["operations"])
            if all(sequence.index(p) < sequence.index(q) for p, q in data["precedences"])
        ]
        best = min((plan["cost"] for plan in plans if not plan["violation"]), default=None)
        assert proven_cost(data) == best
        feasible.add(best is not None)
    assert feasible == {True, False}


@pytest.mark.parametrize("baseline", ["reference", "cpsat"])
def test_baselines_stop_at_the_proven_optimum(baseline, capsys):
    instance = PROBLEM.instance_model.model_validate(cases.example())
    evaluation = PROBLEM.evaluate(instance, run_here(PROBLEM, baseline, instance, AMPLE))
    assert evaluation.feasible
    assert evaluation.objective == cases.OPTIMUM
    assert not capsys.readouterr().out


def test_cpsat_says_when_there_is_no_schedule():
    data = cases.small()
    data["vessels"][0]["latest_departure"] = 12
    with pytest.raises(RuntimeError, match="INFEASIBLE"):
        run_here(PROBLEM, "cpsat", PROBLEM.instance_model.model_validate(data), AMPLE)


def test_polishing_improves_a_constructed_plan():
    port, budget = cases.port(cases.example()), Budget(AMPLE)
    net = network_of(port)
    plan = construct(net, port.operations, budget)
    polisher = hybrid.Polisher(port, net, budget, Random(0))
    assert plan.penalised > polisher.polished(plan).penalised == cases.OPTIMUM
    assert polisher.proven


def test_each_new_best_is_polished_even_if_cp_sat_finds_nothing(monkeypatch):
    port, costs = port_of(PROBLEM.generate("3_8", 0).model_dump()), []

    def find_nothing(self, seconds, seed, hint, conflicts):
        if hint is not None:
            costs.append(evaluate(port, solution_of(port, hint)).objective)
        return Result("UNKNOWN", None)

    monkeypatch.setattr(hybrid.Model, "solve", find_nothing)
    monkeypatch.setattr(hybrid, "ALL_POLISH_SHARE", 1.0)
    evaluation = evaluate(port, hybrid.solve_hybrid(port, Budget(AMPLE, 200), Random(0)))
    assert evaluation.feasible
    assert costs[0] > costs[-1] == evaluation.objective
