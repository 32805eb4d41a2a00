import json

import pytest
from typer.testing import CliRunner

from evoheur.errors import InputError
from evoheur.problems.instances import read_instance
from evoheur.problems.quay.commands import app
from evoheur.problems.quay.problem import PROBLEM
from evoheur.problems.quay.reschedule import reschedule
from tests.problems.quay.cases import CASE, PLAN, case, plan

pytestmark = pytest.mark.slow


def command(*words):
    return CliRunner().invoke(app, ["reschedule", *map(str, (CASE, PLAN, *words))])


def test_only_late_vessels_move():
    result = reschedule(case(), plan(), {3: 2, 5: 4})
    assert result.after.feasible
    assert result.extra_cost == PROBLEM.evaluate(result.instance, result.solution).objective - 2124
    rows = zip(plan()["vessels"], result.solution["vessels"], strict=True)
    assert [old["id"] for old, new in rows if old != new] == [3, 5]


@pytest.mark.parametrize(
    ("solution", "late", "message"),
    [
        (plan(), {}, "at least one"),
        (plan(), {9: 1}, "not in the instance"),
        (plan(), {1: -1}, "got -1"),
        (plan(), {3: 40}, "horizon is 60"),
        (plan(1, position=-1), {1: 1}, "quay_limits"),
        ({}, {1: 1}, "malformed"),
    ],
)
def test_bad_requests(solution, late, message):
    with pytest.raises(InputError, match=message):
        reschedule(case(), solution, late)


def test_the_command_writes_a_plan_that_checks(tmp_path):
    out, delayed = tmp_path / "plan.json", tmp_path / "late.json"
    result = command("--late", "3=2", "--out", out, "--out-instance", delayed, "--json")
    evaluation = PROBLEM.evaluate(read_instance(PROBLEM, delayed).data, json.loads(out.read_text()))
    assert (result.exit_code, evaluation.feasible) == (0, True)
    assert json.loads(result.stdout)["objective"] == evaluation.objective


def test_a_repair_past_the_horizon_fails():
    result = command("--late", "3=10", "--set", "horizon=41")
    assert result.exit_code == 1
    assert "horizon" in result.stdout


@pytest.mark.parametrize("late", [["3"], ["3=x"], ["3=1", "--late", "3=2"]])
def test_bad_late_flags(late):
    assert isinstance(command("--late", *late).exception, InputError)
