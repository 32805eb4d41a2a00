import pytest

from evoheur.errors import InputError
from evoheur.files.records import validated
from evoheur.problems.feeder.instance import MAX_OPERATIONS, Instance
from evoheur.problems.feeder.problem import PROBLEM
from tests.problems.feeder import cases


def changed(path, value):
    data = target = cases.small()
    for step in path[:-1]:
        target = target[step]
    target[path[-1]] = value
    return data


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (["problem"], "other", "problem: input should be 'feeder'"),
        (["departure_weight"], -1, "departure_weight: .* greater than or equal to 0"),
        (["departure_weight"], 10**4 + 1, "departure_weight: .* less than or equal to 10000"),
        (["precedence"], [], "did you mean 'precedences'"),
        (["travel"], [[0, 1], [1, 0]], "travel: expected 3 rows of 3"),
        (["travel", 1], [3, 0], "travel: expected 3 rows of 3"),
        (["travel", 1, 1], 1, r"travel\[1\]\[1\]: expected 0"),
        (["travel", 0, 2], 7, r"travel\[0\]\[2\]: 7 breaks the triangle inequality"),
        (["travel", 0, 2], -1, r"travel\[0\]\[2\]: "),
        (["terminals", 0, "id"], 1, "terminals: id 1 appears more than once"),
        (["terminals", 0, "id"], 3, "terminals: ids must be 1..2"),
        (["terminals", 0, "closures"], [[5, 5]], "must end after it begins"),
        (["terminals", 0, "closures"], [[5]], r"terminals\[0\].closures\[0\]"),
        (["vessels"], [], "vessels: "),
        (["vessels", 0, "id"], 3, "vessels: id 3 appears more than once"),
        (["vessels", 0, "arrival"], 200, "latest_departure 200 is not after arrival 200"),
        (["vessels", 0, "priority"], True, r"vessels\[0\].priority: expected a number"),
        (["vessels", 0, "capacity"], 59, "59 is less than the 60 containers that it arrives with"),
        (["operations", 1, "containers"], 100, "the 110 containers that it leaves with"),
        (["operations"], cases.small()["operations"][:2], "vessel 3 has no operation"),
        (["operations"], [cases.operation(1, 7, 1, 1)] * (MAX_OPERATIONS + 1), "at most 1000"),
        (["operations", 0, "id"], 12, "operations: id 12 appears more than once"),
        (["operations", 0, "vessel"], 1, r"operations\[0\].vessel: there is no vessel 1"),
        (["operations", 0, "terminal"], 0, "there is no terminal 0"),
        (["operations", 0, "duration"], 0, r"operations\[0\].duration: "),
        (["operations", 0, "duration"], 1.5, r"operations\[0\].duration: "),
        (["operations", 0, "latest_start"], 10**6 + 1, r"operations\[0\].latest_start: "),
        (["operations", 0, "earliest_start"], 501, "latest_start 500 is before earliest_start"),
        (["precedences"], [[11, 99]], r"precedences\[0\]: there is no operation 99"),
        (["precedences"], [[11, 11]], "form a cycle: 11 -> 11"),
        (["precedences"], [[11, 12], [12, 21], [21, 11]], "form a cycle"),
    ],
)
def test_a_broken_instance_is_refused_by_name(path, value, message):
    with pytest.raises(InputError, match=message):
        validated(Instance, changed(path, value))


def test_an_instance_survives_a_round_trip():
    instance = validated(Instance, cases.example())
    assert instance.model_dump(mode="json") == cases.example()


def test_the_reference_is_the_cost_of_working_without_a_pause():
    first = 2 * 5 * (14 + 19) + 10 * 2 * (24 + 3)
    second = 5 * (5 + 10) + 10 * (15 + 3)
    assert PROBLEM.reference(validated(Instance, cases.small())) == first + second


def test_the_reference_is_positive_when_the_best_cost_is_zero():
    data = {
        "departure_weight": 0,
        "travel": [[0, 0], [0, 0]],
        "terminals": [{"id": 1}],
        "vessels": [cases.vessel(1, 0, 9, 1, 9, 0)],
        "operations": [cases.operation(1, 1, 1, 1)],
    }
    assert PROBLEM.reference(validated(Instance, data)) == 1
