"""Problems with little more than a statement, instances and `evaluate`."""

import re
import shutil
import subprocess
import sys
import threading

import numpy as np
import pytest

import evoheur
from benchmarks.rig.places import ROOT
from benchmarks.rig.replies import reply
from evoheur.problems.instances import find_instances, suite
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.outcome import Outcome
from evoheur.store.run import Run
from tests.compatibility.support import cli, flags
from tests.problems.tasks.folders import LOCAL, heuristic, written
from tests.support import run_cli

MANUAL = (ROOT / "docs" / "own-problem.md").read_text()
FILES = dict(re.findall(r"(?ms)^`([\w.]+)`:\n\n```\w+\n(.*?)^```", MANUAL))
BRIEF = {**LOCAL, "reruns": 0, "finalists": 1}


@pytest.fixture(scope="module")
def knapsack(tmp_path_factory):
    return written(tmp_path_factory.mktemp("knapsack"), FILES) / "knapsack.py"


class Distance(evoheur.Problem):
    statement = "Return a number near `target`."

    def __init__(self, scale=1e6):
        self.instances = {"train": [{"target": 4}, {"target": 6}], "test": [{"target": 9}]}
        self.scale = scale

    def evaluate(self, instance, solution):
        return np.float32(abs(solution - instance["target"])) * np.array([self.scale])


def test_the_manuals_knapsack_is_short():
    assert len(FILES["knapsack.py"].splitlines()) < 40


def test_a_maximum_is_shown_in_its_own_units_against_the_best_known(knapsack, tmp_path):
    source = "def solve(instance):\n assert 'best_known' not in instance\n yield [1]\n yield [0]"
    mine = heuristic(tmp_path, source)
    first, second, _ = evoheur.score(mine, problem=knapsack, **LOCAL)
    assert (first.instance, first.objective, first.best_known) == ("mknap1.txt::0", 10, 19)
    assert (first.score, first.gap) == (pytest.approx(10 / 19), pytest.approx(9 / 19))
    assert [[value for _, value in o.curve] for o in (first, second)] == [[7, 10], [11]]
    table = cli("score", mine, "--problem", knapsack, *flags(LOCAL)).out
    assert re.search(r"value +best known +gap", table) and "mean value ÷ best known 0.55" in table
    answer = heuristic(tmp_path, "[0, 2]", "a.json")
    done = cli("check", "mknap1.txt::0", answer, "--problem", knapsack)
    assert done.out.startswith("Feasible, value 19, best known 19, gap 0.00%")


def test_maximize_is_another_spelling(tmp_path):
    files = {name: text.replace("maximise", "maximize") for name, text in FILES.items()}
    problem = written(tmp_path, files) / "knapsack.py"
    answer = heuristic(tmp_path, "[0]", "a.json")
    done = cli("check", "mknap1.txt::0", answer, "--problem", problem)
    assert done.out.startswith("Feasible, value 10, best known 19, gap 47.37%")


@pytest.mark.parametrize(
    ("objective", "best", "maximise", "gap"),
    [(11, 10, False, 0.1), (11, 10, True, -0.1), (-9, -10, False, 0.1), (-11, -10, True, 0.1),
     (0, 0, False, 0), (1, 0, False, None)],
)  # fmt: skip
def test_a_gap_is_the_share_by_which_it_is_worse(objective, best, maximise, gap):
    outcome = Outcome("", "ok", objective=objective, best_known=best, maximise=maximise)
    assert outcome.gap == pytest.approx(gap)


def test_a_run_prefers_the_higher_value_and_shows_no_negative_score(knapsack, evolve):
    script = [reply(f"def solve(instance):\n    return {items}\n") for items in ([1], [0, 3], [3])]
    summary, server = evolve(
        script, problem=knapsack, candidates=3, tries=3, noise_seeds=1, grace=60
    )
    score = (14 / 19 + 17 / 25) / 2
    assert (summary.winner.id, summary.winner.score) == (2, pytest.approx(score))
    assert summary.winner.higher_is_better and summary.winner.test_score == 0
    feedback = server.requests[-1]["messages"][-1]["content"]
    assert f"Score: {score:.4f} (+0.3042 from" in feedback and "value 14.0 (+100.00%" in feedback
    assert "higher is better" in server.prompts[0] and "19" not in server.prompts[0]
    shown = [cli("best", summary.folder, *more).out for more in ([], ["--show", 2])]
    shown += [(summary.folder / "best.py").read_text(), evoheur.report(summary.folder).read_text()]
    for text in shown:
        assert f"{score:.4f}" in text and f"-{score:.4f}" not in text


def test_files_of_its_own_format_are_found_in_folders_and_globs(knapsack, tmp_path, caplog):
    one = "1  1 1 5  5 2 3"
    written(tmp_path, {"k1.dat": one, "k10.dat": one, "k2.dat": FILES["mknap1.txt"], "README": "x"})
    problem = ProblemSpec.find(knapsack).load()

    def names(*places):
        return [i.name for i in find_instances(problem, [tmp_path / place for place in places])]

    assert names("") == ["k1", "k2.dat::0", "k2.dat::1", "k2.dat::2", "k10"]
    assert "Skipped" in caplog.text and "README" in caplog.text
    assert names("k1*.dat", "k2.dat::1", "k1.dat") == ["k1", "k10", "k2.dat::1"]
    assert [len(suite(problem, split)) for split in ("train", "test", "all")] == [2, 1, 3]
    written(tmp_path, {"k3.dat": "1  1 1 5  five"})
    with pytest.raises(evoheur.InputError, match=r"k3\.dat: .*knapsack\.py: line \d+: ValueError"):
        names("")


def test_an_object_with_no_yardstick_is_scored_in_its_own_units(tmp_path):
    mine = heuristic(tmp_path, "def solve(target):\n    return 2.5 * 1.0\n")
    assert [o.score for o in evoheur.score(mine, problem=Distance(), **LOCAL)] == [6.5e6]
    first = evoheur.evolve(
        problem=Distance(), start=mine, candidates=0, out=tmp_path / "r", **BRIEF
    )
    assert (first.winner.score, first.winner.test_score) == (2.5e6, 6.5e6)
    assert [row.standing.author for row in first.tested] == ["start", "baseline"]
    assert first.meaning == "A score is the mean of cost; lower is better."
    assert evoheur.resume(first.folder, problem=Distance(2)).winner.score == 5


def test_instances_may_be_given_as_dicts_and_a_maximum_of_0_is_unknown(knapsack, tmp_path):
    one = {"profits": np.array([5]), "weights": [[1]], "capacities": [1], "best_known": 0}
    source = "import sys\nEARLY = 'num' + 'py' in sys.modules\ndef solve(x):\n return [0] * EARLY"
    outcomes = evoheur.score(
        heuristic(tmp_path, source), [one, one | {"best_known": 10}], problem=knapsack, **LOCAL
    )
    assert [(o.score, o.gap) for o in outcomes] == [(5, None), (5, 0.5)]


def test_an_object_that_cannot_be_copied_is_refused():
    problem = Distance(scale=threading.Lock())
    with pytest.raises(evoheur.InputError, match=r"cannot be copied.*lock"):
        evoheur.check({"target": 1}, {}, problem=problem)


NEIGHBOURLY = """
from pathlib import Path

import evoheur
from parts.rates import RATE

FEE = int((Path(__file__).parent / "fee.dat").read_text())

class Toll(evoheur.Problem):
    statement = "Return a number."
    instances = "roads"

    def evaluate(self, instance, solution):
        import lazy
        return RATE * solution + FEE + lazy.EXTRA + int(open("tables/tax.csv").read())

PROBLEM = Toll()
"""
NEIGHBOURS = {
    "toll.py": NEIGHBOURLY,
    "parts/rates.py": "from . import base\nRATE = base.RATE",
    "parts/base.py": "RATE = 2",
    "lazy.py": "EXTRA = 100",
    "fee.dat": "10",
    "tables/tax.csv": "1000",
    "roads/a.json": '{"n": 1}',
    "private.txt": "not to be kept",
    "start.py": "def solve(n):\n    return 3.0\n",
}


@pytest.mark.slow
@pytest.mark.parametrize("given", ["'toll.py'", "__import__('toll').PROBLEM"])
def test_a_run_resumes_elsewhere_without_the_problems_folder(tmp_path, given):
    home = written(tmp_path / "home", NEIGHBOURS)
    settings = {**BRIEF, "start": "start.py", "candidates": 0, "out": str(tmp_path / "run")}
    script = f"import evoheur; evoheur.evolve(problem={given}, **{settings})"
    subprocess.run([sys.executable, "-c", script], cwd=home, check=True)
    shutil.rmtree(home)
    done = run_cli("resume", "run", "--candidates", 1, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    start, child = sorted(evoheur.best(tmp_path / "run"), key=lambda standing: standing.id)
    assert (start.score, child.status) == (1116, "ok")
    with Run.open(tmp_path / "run") as run:
        assert "private.txt" not in dict(run.header.problem.files)


def test_two_problems_keep_their_own_neighbours_of_one_name(tmp_path):
    for rate in (2, 3):
        folder = written(tmp_path / str(rate), NEIGHBOURS | {"parts/base.py": f"RATE = {rate}"})
        evaluate = ProblemSpec.find(folder / "toll.py").load().evaluate
        assert evaluate.__globals__["RATE"] == rate
