import io

import pytest

from evoheur.problems.channel.problem import PROBLEM
from tests.problems.channel.cases import CASE, STORED, answer, arrival, harbour

pytestmark = pytest.mark.slow


def marks(figure):
    return {
        (panel.get_ylabel(), line.get_gid(), *line.get_xydata()[0])
        for panel in figure.axes
        for line in panel.lines
        if line.get_gid()
    }


def test_a_feasible_schedule_has_no_marks():
    figure = PROBLEM.plot(CASE, STORED)
    assert figure.get_suptitle() == "Feasible, cost 292"
    assert marks(figure) == set()


def test_violations_are_marked_where_they_occur():
    second = arrival(2, request_time=8, tugs_required=2, tide_window=(0, 58))
    instance = harbour(arrival(1, request_time=1), second, precedences=[(2, 1)])
    figure = PROBLEM.plot(instance, answer((1, 0, [3]), (2, 9, [3, 99])))
    assert marks(figure) == {
        ("Movement", "ready", 0, 0),
        ("Movement", "precedence", 10, 0),
        ("Movement", "tug_set", 19, 1),
        ("Movement", "tide", 59, 1),
        ("Channel", "entrance_gap", 19, 0),
        ("Channel", "breakwater_gap", 39, 1),
        ("Tug", "tug_busy", 19, 3),
    }
    figure.savefig(io.BytesIO(), format="png", dpi=30)
