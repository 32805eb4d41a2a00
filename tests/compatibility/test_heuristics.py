"""What a user's heuristic and a user's problem can rely on."""

import json
from pathlib import Path

import pytest

import evoheur
from tests.compatibility.ferry import BY_WEIGHT
from tests.compatibility.support import FERRY, SCORING

BY_SIZE = """\
import numpy as np

class Plan:
    def to_solution(self):
        return {"order": np.arange(2)}

def solve(instance, tools, time_limit_s):
    size = len(instance["weights"])
    if size == 2:
        return Plan()
    if size == 3:
        tools["submit"]({"order": [2, 1, 0]})
        tools["submit"]({"order": [0, 1, 2]})
        return None
    if size == 4:
        return {"order": [0]}
    if size == 5:
        return [1]
    if size == 6:
        return 1 / 0
    raise MemoryError
"""


def score(source, instances, **options):
    Path("mine.py").write_text(source)
    return evoheur.score("mine.py", instances, **SCORING | options)


def decks(*sizes):
    for size in sizes:
        Path(f"{size}.json").write_text(json.dumps({"weights": list(range(1, size + 1))}))
    return [f"{size}.json" for size in sizes]


def test_answers_statuses_and_scores():
    converted, submitted, *failed = score(BY_SIZE, decks(2, 3, 4, 5, 6, 7))
    assert converted.solution == {"order": [0, 1]}
    assert (submitted.objective, submitted.overran) == (10, False)
    statuses = json.dumps([outcome.status for outcome in failed])
    assert statuses == '["infeasible", "malformed", "error", "memory"]'
    assert [round(outcome.score) for outcome in failed] == [1029, 3000, 3000, 3000]
    infeasible, malformed, crashed, _ = failed
    assert (infeasible.violation_count, infeasible.objective) == (3, None)
    assert infeasible.violations[0].where == {"lorry": 1}
    assert malformed.message == "expected an order"
    assert "ZeroDivisionError" in crashed.traceback


@pytest.mark.slow
def test_the_limits():
    source = """\
def solve(instance, tools, time_limit_s):
    if len(instance["weights"]) == 2:
        tools["submit"]({"order": [0, 1]})
    if len(instance["weights"]) == 4:
        return {"order": [0, 1, 2, 3], "ballast": len(bytearray(600 * 2**20))}
    while True:
        pass
"""
    overran, late, large = score(source, decks(2, 3, 4), time_limit=0.1, grace=0.7, memory_mb=400)
    assert (overran.status, overran.overran, late.status) == ("ok", True, "timeout")
    assert 0.8 <= late.seconds < 10
    assert large.status == "memory"
    [unloaded] = score(f"while True: pass\n{BY_WEIGHT}", decks(2), load_limit=0.1)
    assert unloaded.status == "timeout"


@pytest.mark.parametrize(
    "source",
    [
        "def solve(instance): return {'order': [0, 1]}",
        "def solve(weights, **rest): return {'order': [0, len(weights) - 1]}",
        "def warmup(): global N; N = 2\ndef solve(i): return {'order': list(range(N))}",
    ],
)
def test_the_other_signatures(source):
    assert score(source, decks(2))[0].solution == {"order": [0, 1]}


@pytest.mark.parametrize(
    ("level", "names"),
    [("none", "submit"), ("basic", "heaviest submit"), ("fast", "heaviest lightest submit")],
)
def test_tools_warmup_and_seeds(level, names):
    source = """\
import random

def warmup(instance, tools):
    global SAMPLE
    SAMPLE = len(instance["weights"])

def solve(instance, tools, time_limit_s):
    print(*sorted(tools), SAMPLE, random.randrange(1000))
"""
    outcomes = score(source, decks(2, 5), tools=level, seed=8)
    assert [outcome.output for outcome in outcomes] == [f"{names} 3 232\n"] * 2


def test_a_problem_reads_its_own_format_and_withholds_a_slow_bound():
    Path("folder").mkdir()
    Path("folder/long.txt").write_text("weights: " + "1 " * 11)
    [outcome] = evoheur.score("baseline:greedy", "folder", **SCORING)
    assert (outcome.instance, outcome.objective, outcome.bound) == ("long", 66, None)
    assert outcome.score == 66 / 11
    assert evoheur.bound("folder", problem=FERRY) == {"long": 66}


@pytest.mark.slow
def test_a_problem_in_a_package_with_its_toolkit_in_a_module(tmp_path, monkeypatch, deck):
    (package := tmp_path / "site" / "harbour").mkdir(parents=True)
    (package / "__init__.py").touch()
    (package / "kit.py").write_text(
        "def make_tools(instance, level):\n    return {'order': lambda: [2, 1, 0]}\n"
    )
    source = FERRY.read_text(encoding="utf-8").replace("staticmethod(make_tools)", "'harbour.kit'")
    (package / "ferry.py").write_text(source, encoding="utf-8")
    (info := package.with_name("harbour-1.dist-info")).mkdir()
    (info / "METADATA").write_text("Name: harbour\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[evoheur.problems]\nroro = harbour.ferry:PROBLEM\n")
    monkeypatch.syspath_prepend(package.parent)
    heuristic = "def solve(instance, tools, limit): return {'order': tools['order']()}"
    assert score(heuristic, deck, problem="roro")[0].objective == 10


@pytest.mark.slow
def test_a_problem_needs_only_the_required_members(deck):
    Path("bare.py").write_text(
        "import evoheur, pydantic\n"
        "class Deck(pydantic.BaseModel):\n"
        "    weights: list[int]\n"
        "class Bare(evoheur.Problem):\n"
        "    name, statement, instance_model, sample_size = 'bare', 'Say 1.', Deck, '1'\n"
        "    def evaluate(self, instance, solution): return evoheur.Evaluation(6)\n"
        "    def generate(self, size, seed): return Deck(weights=[seed])\n"
        "    def size(self, instance): return 1\n"
        "    def reference(self, instance): return 4\n"
        "PROBLEM = Bare()\n"
    )
    Path("start.py").write_text(BY_WEIGHT)
    settings = {**SCORING, "problem": "bare.py", "train": deck, "test": deck, "start": "start.py"}
    summary = evoheur.evolve(candidates=0, reruns=0, **settings)
    assert [(row.standing.test_score, row.gap) for row in summary.tested] == [(1.5, None)]
    with pytest.raises(evoheur.InputError, match="no lower bound"):
        evoheur.bound(deck, problem="bare.py")
