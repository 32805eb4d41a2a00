import pytest

import evoheur
from benchmarks.rig.places import EXAMPLE

ONE_JOB = {"jobs": [{"duration": 3, "due": 1, "weight": 2}]}


def test_the_example_is_short_and_checks_its_rule():
    assert len(EXAMPLE.read_text().splitlines()) < 100
    assert evoheur.check(ONE_JOB, {"order": [0]}, problem=EXAMPLE).objective == 4
    [violation] = evoheur.check(ONE_JOB, {"order": [0, 0]}, problem=EXAMPLE).violations
    assert violation.rule == "each_once"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("import random", "import randum", r"mine\.py: line 6: ModuleNotFoundError"),
        ("import random", "import (", r"mine\.py: SyntaxError.*line 6"),
        ("PROBLEM = Tardiness()", "", "PROBLEM must be"),
        ("PROBLEM = Tardiness()", "PROBLEM = Tardiness", "PROBLEM must be"),
        ("def evaluate(", "def evalute(", "does not define `evaluate`"),
        ("def generate(", "def make(", "does not define `generate`"),
        ("now = cost = 0", "now = cost = 1 / 0", r"line \d+: ZeroDivisionError"),
        ("now = cost = 0", "now = cost = float('nan')", "not a finite number"),
    ],
)
def test_a_fault_in_a_problem_file_is_named(tmp_path, old, new, cause):
    (tmp_path / "mine.py").write_text(EXAMPLE.read_text().replace(old, new))
    with pytest.raises(evoheur.InputError, match=cause):
        evoheur.check(ONE_JOB, {"order": [0]}, problem=tmp_path / "mine.py")


def test_an_unknown_problem_lists_the_known():
    with pytest.raises(evoheur.InputError, match="channel, feeder, psp, quay"):
        evoheur.generate("5", problem="harbour")
