import math
import random
from itertools import combinations, permutations, product

import pytest

from evoheur.problems.channel.guest.tools import make_tools
from tests.problems.channel.cases import CASE, arrival, cost, harbour, random_harbour

pytest.importorskip("ortools")

from evoheur.problems.channel.baselines.cpsat import optimise

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("precedences", [CASE.precedences, ()])
def test_292_is_proved_optimal(precedences):
    instance = CASE.model_copy(update={"precedences": precedences})
    status, solution = optimise(instance.model_dump(mode="json"), 120)
    assert (status, cost(instance, solution)) == ("OPTIMAL", 292)


@pytest.mark.parametrize("seed", range(20))
def test_the_optimum_is_the_best_of_every_order_and_choice_of_tugs(seed):
    instance = random_harbour(random.Random(seed), 4)
    data = instance.model_dump(mode="json")
    waiting, ids = make_tools(data, "basic")["waiting"], [m.id for m in instance.movements]
    best = min(
        waiting(order, dict(zip(ids, tugs, strict=True)))
        for tugs in product(*(combinations((1, 2), m.tugs_required) for m in instance.movements))
        for order in permutations(ids)
    )
    status, solution = optimise(data, 120)
    if best == math.inf:
        assert status == "INFEASIBLE"
    else:
        assert (status, cost(instance, solution)) == ("OPTIMAL", best)


def test_tides_that_exclude_each_other_are_proved_infeasible():
    instance = harbour(arrival(1, tide_window=(0, 50)), arrival(2, tide_window=(0, 59)))
    assert optimise(instance.model_dump(mode="json"), 120).status == "INFEASIBLE"


def test_without_time_it_falls_back_on_first_come_first_served():
    status, solution = optimise(CASE.model_dump(mode="json"), 0)
    assert (status, cost(CASE, solution)) == ("UNKNOWN", 509)
