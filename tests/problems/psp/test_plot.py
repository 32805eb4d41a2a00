import io

import pytest

from benchmarks.rig.psp_schedules import AWAY, first_fit, harbour, solution_of
from evoheur.files.records import validated
from evoheur.problems.psp.instance import Instance
from evoheur.problems.psp.problem import PROBLEM

pytestmark = pytest.mark.slow


def marks(panel):
    return [line for line in panel.lines if line.get_marker() == "X"]


def test_every_vessel_is_drawn_once_in_a_few_collections():
    instance = PROBLEM.generate("300_25_60_T24", 0)
    solution = first_fit(instance.model_dump())
    berths, tugs, unserved = PROBLEM.plot(instance, solution).axes
    away = list(solution["vessel_assignments"].values()).count(None)
    assert [len(bars.get_paths()) for bars in berths.collections] == [300 - away]
    assert [len(bars.get_paths()) for bars in unserved.collections] == [away]
    assert not marks(berths) + marks(tugs)


def test_violations_are_marked_where_they_occur_and_wild_ones_at_the_edge():
    solution = solution_of(([1, 3], [[0, 1]], [[0, 6]]), ([0, 5], [[2, 4]], [[3, 10**9]]))
    figure = PROBLEM.plot(validated(Instance, harbour()), solution)
    (at_berth,), (at_tug,) = map(marks, figure.axes[:2])
    assert (at_berth.get_gid(), *at_berth.get_xydata()[0]) == ("berth_size", 3, 1)
    assert (at_tug.get_gid(), *at_tug.get_xydata()[0]) == ("departure_gap, horizon", 13, 3)


def test_an_empty_schedule_renders():
    picture = io.BytesIO()
    PROBLEM.plot(validated(Instance, harbour()), solution_of(AWAY, AWAY)).savefig(picture)
    assert picture.getvalue().startswith(b"\x89PNG")
