import io

import pytest

from evoheur.problems.feeder.instance import Instance
from evoheur.problems.feeder.problem import PROBLEM
from tests.problems.feeder import cases

pytestmark = pytest.mark.slow


def drawn(changes):
    instance = Instance.model_validate(cases.small())
    return PROBLEM.plot(instance, cases.solution(cases.SMALL_STARTS | changes))


def marks(figure):
    return [
        (panel.get_ylabel(), line.get_gid(), line.get_xdata()[0], round(line.get_ydata()[0]))
        for panel in figure.axes
        for line in panel.lines
        if line.get_gid()
    ]


def test_a_feasible_schedule_shows_every_operation_and_closure():
    figure = drawn({})
    figure.savefig(io.BytesIO(), format="png")
    ashore, afloat = ([bar.get_x() for bar in panel.patches] for panel in figure.axes)
    assert (ashore, afloat) == ([110, 20, 40, 70, 90], [20, 40, 70, 90])
    assert not marks(figure)


@pytest.mark.parametrize(
    ("changes", "mark"),
    [
        ({22: 106}, ("Terminal", "closure", 110, 1)),
        ({21: 24}, ("Terminal", "overlap", 24, 0)),
        ({22: 140}, ("Vessel", "departure", 151, 1)),
        ({11: 50}, ("Vessel", "capacity", 40, 0)),
    ],
)
def test_a_violation_is_marked_where_it_occurs(changes, mark):
    assert marks(drawn(changes)) == [mark]
