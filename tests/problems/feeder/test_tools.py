import random
from itertools import permutations, product

import pytest

from evoheur.problems.feeder.guest.tools import make_tools
from tests.problems.feeder import cases

pytestmark = pytest.mark.slow

STARTS = {op["id"]: op["start"] for op in cases.example_solution()["operations"]}
SEQUENCE = sorted(STARTS, key=STARTS.get)


@pytest.fixture
def tools():
    return make_tools(cases.example(), "basic")


def orders(data, sequence, key):
    owner = {op["id"]: op[key] for op in data["operations"]}
    return {each: [op for op in sequence if owner[op] == each] for each in set(owner.values())}


def test_checking_tools(tools):
    late = cases.solution(STARTS | {12: 138, 9: 158})
    assert tools["is_feasible"](cases.example_solution())
    assert tools["objective"](cases.example_solution()) == cases.OPTIMUM
    assert not tools["is_feasible"](late)
    assert not tools["is_feasible"]({"operations": []})
    found = [(each["rule"], each["operation"]) for each in tools["violations"](late)]
    assert found == [("window", 12), ("departure", 12)]


def test_the_optimal_orders_give_the_optimal_starts(tools):
    both = [orders(cases.example(), SEQUENCE, key) for key in ("vessel", "terminal")]
    for plan in (tools["time_sequence"](SEQUENCE), tools["time_orders"](*both)):
        assert dict(zip(plan["sequence"], plan["starts"], strict=True)) == STARTS
        assert (plan["cost"], plan["violation"], plan["violating"]) == (cases.OPTIMUM, 0, [])


def test_a_cycle_has_no_plan(tools):
    assert tools["time_orders"]({1: [1, 2]}, {1: [2, 1]}) is None
    assert tools["time_orders"]({1: [2, 1]}, {1: [2, 1]}) is None


def test_a_plan_names_what_is_late_or_overloads():
    plan = make_tools(cases.small(), "basic")["time_sequence"]([12, 11])
    assert (plan["starts"], plan["violation"], plan["violating"]) == ([15, 23], 1, [12])
    assert plan["penalised"] == plan["cost"] + 1e6


def test_a_precedence_holds_through_an_operation_left_out():
    tools = make_tools(cases.small() | {"precedences": [[12, 11], [11, 21]]}, "basic")
    assert tools["time_sequence"]([12, 21])["starts"] == [15, 20]
    with pytest.raises(ValueError, match="operation 12 must come before operation 21"):
        tools["time_sequence"]([21, 12])


def test_timing_agrees_with_the_evaluator():
    verdicts = set()
    for seed in range(20):
        data = cases.awkward(seed, count=4)
        tools = make_tools(data, "basic")
        for sequence in permutations(op["id"] for op in data["operations"]):
            if any(sequence.index(p) > sequence.index(q) for p, q in data["precedences"]):
                continue
            plan, solution = tools["time_sequence"](sequence), tools["to_solution"](sequence)
            rules = {each["rule"] for each in tools["violations"](solution)}
            assert plan["cost"] == tools["objective"](solution)
            assert rules <= {"window", "departure", "capacity"}
            assert bool(rules) == bool(plan["violation"]) == bool(plan["violating"])
            verdicts.add(bool(rules))
    assert verdicts == {True, False}


def every_place(data, sequence, op, key):
    lines = orders(data, sequence, key)
    line = lines[op[key]]
    for at in range(len(line) + 1):
        yield lines | {op[key]: [*line[:at], op["id"], *line[at:]]}


@pytest.mark.parametrize("seed", range(25))
def test_insertion_finds_the_cheapest_pair_of_places(seed):
    data = cases.awkward(seed, count=9)
    tools, sequence = make_tools(data, "basic"), []
    for op in random.Random(seed).sample(data["operations"], 9):
        places = (every_place(data, sequence, op, key) for key in ("vessel", "terminal"))
        plans = [tools["time_orders"](*both) for both in product(*places)]
        plan = tools["insert_cheapest"](sequence, [op["id"]])
        assert plan["penalised"] == min(each["penalised"] for each in plans if each)
        sequence = plan["sequence"]


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("time_sequence", [[1, -1]], "there is no operation -1"),
        ("time_sequence", [[1, 1]], "operation 1 is given more than once"),
        ("insert_cheapest", [[1], [1]], "operation 1 is given more than once"),
        ("insert_cheapest", [[], [13]], "there is no operation 13"),
        ("to_solution", [[1, 2]], "lacks operation 3"),
        ("time_orders", [{1: [1]}, {1: []}], "must hold the same operations"),
        ("time_orders", [{2: [1]}, {1: [1]}], "operation 1 is not vessel 2's"),
        ("objective", [{"operations": []}], "id 1 is missing"),
    ],
)
def test_bad_arguments_never_reach_a_kernel(tools, name, arguments, message):
    with pytest.raises(ValueError, match=message):
        tools[name](*arguments)


def test_editing_the_instance_does_not_disturb_the_tools():
    data = cases.example()
    tools = make_tools(data, "fast")
    data["travel"][0][1] = 99
    data["operations"].clear()
    assert tools["time_sequence"](SEQUENCE)["cost"] == cases.OPTIMUM
