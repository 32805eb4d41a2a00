import random

import pytest

from evoheur.problems.quay.guest.tools import make_tools
from evoheur.problems.quay.problem import PROBLEM
from tests.problems.quay.cases import case, plan

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("policy", ["partial", "invariant"])
@pytest.mark.parametrize("buffer", [0, 1, 4])
def test_random_insertions_never_conflict(policy, buffer):
    data = PROBLEM.generate("15", buffer).model_dump()
    tools = make_tools(data | {"crane_policy": policy, "buffer": buffer, "horizon": 9999}, "basic")
    rng, solution = random.Random(0), {"vessels": []}
    for step in range(150):
        key = step % 15 + 1
        tugs, cranes = ([None, *counts] for counts in tools["choices"](key).values())
        wish = [*map(rng.choice, (tugs, tugs, cranes)), rng.randint(0, 16), rng.random() < 0.5]
        solution = tools["insert"](solution, key, *wish)
        assert step < 14 or tools["violations"](solution) == []


def test_insertion_finds_each_row_of_the_optimum():
    tools = make_tools(case().model_dump(), "basic")
    for row in plan()["vessels"]:
        wish = {name: row[name] for name in ("tugs_in", "tugs_out", "cranes", "position")}
        solution = tools["insert"](plan(), row["id"], **wish, exactly_there=True)
        assert solution["vessels"][-1] | {"first_crane": 0} == row | {"first_crane": 0}
        assert tools["objective"](solution) == 2124
    assert sum(tools["visit"](row)["cost"] for row in plan()["vessels"]) == 2124
    assert not tools["is_feasible"]({"vessels": []})


@pytest.mark.parametrize("wish", [{"tugs_in": 1}, {"cranes": 9}, {"position": 21}])
def test_insert_refuses_what_a_vessel_cannot_have(wish):
    with pytest.raises(ValueError, match=next(iter(wish))):
        make_tools(case().model_dump(), "basic")["insert"](plan(), 1, **wish)
