import csv

import pytest

import evoheur
from evoheur.problems.bounds import shipped_file
from evoheur.problems.instances import suite, suite_names
from evoheur.problems.psp.problem import PROBLEM
from tests.compatibility.support import cli
from tests.scripted import QUICK

SMALL_BOUNDS = """
    def bound(self, instance):
        return 10.0

    def bound_is_quick(self, instance):
        return len(instance.jobs) <= 100

    def baselines("""


def test_one_instance_without_a_bound_changes_the_yardstick_of_its_whole_suite(tmp_path):
    problem = tmp_path / "bounded.py"
    problem.write_text(QUICK["problem"].read_text().replace("\n    def baselines(", SMALL_BOUNDS))
    summary = evoheur.evolve(out=tmp_path / "run", **{**QUICK, "problem": problem}, candidates=0)
    assert summary.yardsticks == {"train": "lower bound", "test": "reference cost"}
    mixed, plain = (
        evoheur.score("baseline:greedy", "test", problem=file, sandbox="process")
        for file in (problem, QUICK["problem"])
    )
    assert [outcome.score for outcome in mixed] == [outcome.score for outcome in plain]
    assert [outcome.bound for outcome in mixed] == [10, None]
    for text in (cli("best", summary.folder).out, evoheur.report(summary.folder).read_text()):
        assert "lower bound (train), reference cost (test)" in text


def shipped():
    rows = csv.DictReader(shipped_file("psp").read_text().splitlines())
    return {row["digest"]: float(row["bound"]) for row in rows}


def test_every_bundled_psp_instance_ships_with_its_bound():
    digests = {i.digest[:32] for name in suite_names(PROBLEM) for i in suite(PROBLEM, name)}
    assert digests == shipped().keys()


@pytest.mark.slow
def test_shipped_bounds_are_what_the_code_gives():
    for instance in suite(PROBLEM, "train")[:2]:
        assert PROBLEM.bound(instance.data) == pytest.approx(shipped()[instance.digest[:32]], 1e-4)
