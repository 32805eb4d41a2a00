import json
import re
from collections import defaultdict

import numpy as np
import pytest

from benchmarks.rig.psp_schedules import AWAY, solution_of
from evoheur.problems.evaluation import Malformed
from evoheur.problems.psp.guest.solution import PARTS, AnswerReader


def clean():
    return solution_of(([0, 3], [[1, 1], [2, 1]], [[0, 6]]), AWAY)


def read(solution):
    return [array.tolist() for array in AnswerReader(2, 2, 4).read(solution)]


def converted(value, number=int, sequence=list, key=int):
    if isinstance(value, dict):
        return {
            k if k in PARTS else key(k): converted(v, number, sequence, key)
            for k, v in reversed(value.items())
        }
    if isinstance(value, list):
        return sequence([converted(item, number, sequence, key) for item in value])
    return None if value is None else number(value)


@pytest.mark.parametrize(
    "solution",
    [
        clean(),
        json.loads(json.dumps(clean())),
        converted(clean(), sequence=tuple),
        converted(clean(), sequence=np.array),
        converted(clean(), number=np.int32, key=np.int64),
        converted(clean(), number=float, key=float),
        converted(clean(), key=lambda vessel: f" {vessel}.0"),
        {"objective": 0, **{name.upper(): part for name, part in clean().items()}},
    ],
)
def test_every_spelling_gives_the_same_arrays(solution):
    assert read(solution) == [[0, -1], [3, 0], [0, 2, 2, 3, 3], [1, 2, 0], [1, 1, 6]]


@pytest.mark.parametrize("part", PARTS)
@pytest.mark.parametrize("place", [0, 1])
@pytest.mark.parametrize(
    "bad",
    [0.5, True, np.True_, float("nan"), float("inf"), "1", None, [1], 10**10, -(2**63), 9**99],
)
def test_a_bad_number_is_named(part, place, bad):
    solution = clean()
    pair = solution[part][0] if part == PARTS[0] else solution[part][0][0]
    pair[place] = bad
    with pytest.raises(Malformed, match=re.escape(f"{part}[0]")):
        read(solution)


@pytest.mark.parametrize(
    ("part", "value", "message"),
    [
        (0, {0: [2, 3], 1: None}, "berth: 2 is outside 0..1"),
        (0, {0: [-1, 3], 1: None}, "berth: -1 is outside 0..1"),
        (1, {0: [[4, 1]], 1: []}, "tug: 4 is outside 0..3"),
        (2, {0: [], 1: [[-1, 1]]}, "tug: -1 is outside 0..3"),
        (0, {0: None}, "vessel 1 is missing"),
        (1, defaultdict(list, {0: []}), "vessel 1 is missing"),
        (2, {0: [], 2: []}, "vessel id: 2 is outside 0..1"),
        (0, {"0": None, "1": None, "-1": None}, "vessel id: -1 is outside"),
        (0, {0: None, "0": None}, "vessel 0 appears twice"),
        (0, {0: None, True: None}, "expected a whole number, got True"),
        (0, {"0": None, "one": None}, "got 'one'"),
        (0, [None, None], "expected a dict"),
        (0, {0: [], 1: None}, "expected [berth, start]"),
        (0, {0: [0], 1: [0, 1, 1]}, "expected [berth, start]"),
        (0, {0: {0: 0, 1: 3}, 1: None}, "expected [berth, start]"),
        (1, {0: [0, 1], 1: []}, "expected [tug, start]"),
        (1, {0: [], 1: None}, "inbound_tugboats[1]: expected a list"),
    ],
)
def test_a_bad_shape_is_named(part, value, message):
    with pytest.raises(Malformed, match=re.escape(message)):
        read({**clean(), PARTS[part]: value})


@pytest.mark.parametrize("solution", [None, 3, "text", [], {}, {PARTS[0]: {0: None, 1: None}}])
def test_what_is_no_solution_is_malformed(solution):
    with pytest.raises(Malformed, match=r"^solution: "):
        read(solution)
