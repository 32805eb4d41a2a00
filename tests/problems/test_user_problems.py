import numpy as np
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


def test_numpy_values_work_in_instances_answers_and_seeds():
    instance = {"jobs": [{name: np.int32(value) for name, value in ONE_JOB["jobs"][0].items()}]}
    assert evoheur.check(instance, {"order": np.zeros(1, int)}, problem=EXAMPLE).objective == 4
    one, other = (evoheur.generate(3, seed, problem=EXAMPLE) for seed in (5, np.int64(5)))
    assert one == other


@pytest.mark.parametrize(("member", "is_seen"), [("", True), ("hidden = ('best_known',)", False)])
def test_a_problem_in_the_first_form_hides_its_best_known_on_request(tmp_path, member, is_seen):
    source = EXAMPLE.read_text().replace("    sample_size =", f"    {member}\n    sample_size =")
    field = "class Instance(Record):\n"
    (tmp_path / "mine.py").write_text(source.replace(field, f"{field}    best_known: int = 4\n"))
    assert ("best_known" in evoheur.load_instance(ONE_JOB, problem=tmp_path / "mine.py")) == is_seen
