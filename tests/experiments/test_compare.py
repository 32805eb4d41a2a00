import contextlib
import csv
import io
import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import evoheur
from benchmarks.rig.places import EXAMPLE
from evoheur.experiments.comparison import Result, summarise
from evoheur.experiments.plot import save_comparison_plot
from evoheur.experiments.statistics import holm, instances_needed, paired_p
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import Outcome
from tests.compatibility.support import cli
from tests.support import run_cli

HERE = {"problem": EXAMPLE, "sandbox": "process"}
HERE_FLAGS = ["--problem", EXAMPLE, "--sandbox", "process"]
SHUFFLE = """
import random

def solve(instance, tools, time_limit_s):
    order = list(range(len(instance["jobs"])))
    assert len(order) != 25 or time_limit_s > 10
    random.shuffle(order)
    return {"order": order}
"""


@pytest.fixture(autouse=True)
def logging_left_alone(monkeypatch):
    """The command sets up logging for the rest of its process."""
    monkeypatch.setattr("evoheur.cli.compare.showing_progress", contextlib.nullcontext)


def compared(bounds, **costs):
    """Each heuristic has a cost, None or a tuple of them (one a seed) for each instance."""
    cases = [Case(f"i{i}", "{}", 1, 50, bound) for i, bound in enumerate(bounds)]
    facts = {"sandbox": "bwrap", "variant": {"rule": "strict"}}
    results = [
        Result(
            name,
            1.0,
            Outcome(case.name, "error" if c is None else "ok", objective=c, seed=seed, **facts),
        )
        for name, row in costs.items()
        for case, cell in zip(cases, row, strict=True)
        for seed, c in enumerate(cell if isinstance(cell, tuple) else [cell])
    ]
    comparison = summarise("toy", cases, results)
    json.dumps(comparison.to_json(), allow_nan=False)
    return comparison


def test_gaps_intervals_and_wins_match_a_worked_example():
    comparison = compared([100] * 3, b=[110, 125, 150], a=[110, 120, 130])
    a, b = comparison.summary
    assert (comparison.gap_to, a.heuristic, a.leader, b.leader) == ("bound", "a", True, False)
    margin = 4.302653 * 0.1 / 3**0.5
    assert (a.mean_gap, a.ci_low, a.ci_high) == pytest.approx((0.2, 0, 0.2 + margin))
    assert [(row.wins, row.ties) for row in (a, b)] == [(2, 1), (0, 1)]
    assert (a.p_value, b.p_value) == (None, 0.5)
    result = comparison.to_json()["results"][0]
    assert (result["sandbox"], result["rule"]) == ("bwrap", "strict")


def test_p_values_are_adjusted_for_every_pair():
    steps = range(1, 9)
    comparison = compared(
        [100] * 8, a=[100] * 8, b=[100 + i for i in steps], c=[100 + 2 * i for i in steps]
    )
    assert [row.p_value for row in comparison.summary] == [None, 2 / 256, 2 / 256]
    assert [row.p_adjusted for row in comparison.summary] == [None, 6 / 256, 6 / 256]
    assert holm({"a": 0.04, "b": 0.01, "c": 0.03}) == {"a": 0.06, "b": 0.03, "c": 0.06}
    assert (instances_needed(1), instances_needed(3)) == (6, 7)


def test_more_seeds_are_not_more_evidence():
    once = compared([100] * 3, a=[101, 102, 103], b=[105, 110, 120]).summary
    often = compared(
        [100] * 3, a=[(101,) * 9, (102,) * 9, (103,) * 9], b=[(105,) * 9, (110,) * 9, (120,) * 9]
    ).summary
    assert often[1].p_value == once[1].p_value == 0.25
    assert often[1].ci_high == pytest.approx(once[1].ci_high)


def test_failing_on_the_hard_instance_does_not_flatter():
    steady, picky, broken = compared(
        [100] * 2, picky=[100, None], broken=[None, None], steady=[101, 300]
    ).summary
    assert [row.heuristic for row in (steady, picky, broken)] == ["steady", "picky", "broken"]
    assert (picky.feasibility_rate, picky.mean_gap) == (0.5, 1.5)
    assert (broken.mean_gap, broken.ci_high, broken.wins) == (None, None, 0)


def test_a_heuristic_that_fails_never_leads_one_that_does_not():
    first, second = compared([100] * 2, picky=[100, None], steady=[900, 100]).summary
    assert first.heuristic == "steady"
    assert first.mean_gap > second.mean_gap


@pytest.mark.parametrize(
    ("bounds", "best", "worse", "gap"),
    [
        ([None], 200, 250, 0.25),
        ([None], 0, 25, 0.5),
        ([0], -200, -100, 0.5),
        ([9, None], 4, 5, 0.25),
    ],
)
def test_without_every_bound_gaps_are_to_the_best_found(bounds, best, worse, gap):
    comparison = compared(bounds, a=[best] * len(bounds), b=[worse] * len(bounds))
    assert comparison.gap_to == "best found"
    assert [row.mean_gap for row in comparison.summary] == [0, gap]


def test_degenerate_comparisons_claim_nothing(tmp_path):
    alone = compared([100], a=[110], b=[120]).summary[1]
    assert (alone.ci_low, alone.p_value, alone.p_adjusted) == (None, None, None)
    twin = compared([100] * 2, a=[110, 120], b=[110, 120]).summary[1]
    assert (twin.p_adjusted, twin.wins, twin.ties) == (1, 0, 2)
    hopeless = compared([None] * 2, a=[None] * 2, b=[None] * 2)
    assert not any(row.leader or row.wins or row.ties for row in hopeless.summary)
    save_comparison_plot(hopeless, tmp_path / "p.svg")
    assert "No answer was feasible" in (tmp_path / "p.svg").read_text()


@pytest.mark.slow
def test_the_command_keeps_hostile_names_as_text(tmp_path):
    name = "=1+$x^$;@[red]<b>\x1b[2J.py"
    (tmp_path / name).write_text(SHUFFLE)
    flags = ["--problem", EXAMPLE, "--sandbox", "process", "--instances", "train"]
    flags += ["--time-limit", 20, "--time-limit", 10, "--csv", "out/t.csv", "--plot", "out/p.svg"]
    done = run_cli("compare", name, "baseline:greedy", *flags, cwd=tmp_path)
    assert done.returncode == 1, done.stderr
    assert "\x1b" not in done.stdout + done.stderr
    for words in ("[red]<b>", "best cost found", "sandbox process", "2/3", "A failure counts"):
        assert words in done.stdout
    rows = list(csv.DictReader(io.StringIO((tmp_path / "out/t.csv").read_text())))
    assert [row["time_limit"] for row in rows] == ["10.0", "10.0", "20.0", "20.0"]
    assert rows[1]["heuristic"] == r"'=1+$x^$;'@[red]<b>\x1b[2J.py"
    labels = set(ElementTree.parse(tmp_path / "out/p.svg").getroot().itertext())
    assert {name.replace("\x1b", "?"), "1 of 3 failed"} <= labels


def test_seeds_are_shared_and_namesakes_stay_apart(tmp_path):
    files = [tmp_path / folder / "h.py" for folder in "ab"]
    for file in files:
        file.parent.mkdir()
        file.write_text(SHUFFLE)
    printed = cli("compare", *files, "--seeds", 2, "--seed", 7, "--json", *HERE_FLAGS).json
    first, second = (
        [(r["seed"], r["objective"]) for r in printed["results"] if r["heuristic"] == str(file)]
        for file in files
    )
    assert first == second
    assert len({cost for _, cost in first}) == 4
    assert printed["seeds"] == [7, 8]


@pytest.mark.slow
def test_a_runs_winner_is_compared_on_its_own_problem_only(tmp_path):
    run = tmp_path / "run"
    evoheur.evolve(problem=str(EXAMPLE), sandbox="process", candidates=1, out=run)
    [row] = evoheur.compare([run], "train", **HERE).summary
    assert (row.heuristic, row.feasibility_rate) == (f"run#{evoheur.best(run)[0].id}", 1)
    other = tmp_path / "other.py"
    other.write_text(EXAMPLE.read_text().replace('"tardiness"', '"other"'))
    with pytest.raises(evoheur.InputError, match="a run of tardiness, not of other"):
        evoheur.compare([run], problem=other)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--seeds 0", "seeds"),
        ("--time-limit nan", "time_limits[0]"),
        ("--csv - --json", "standard output"),
        ("--csv .", "is a folder"),
        ("--csv h.py", "something else"),
        ("--csv h.py/t.csv", "not a folder"),
        ("--plot h.py", "must end in"),
    ],
)
def test_bad_arguments_are_refused_before_the_work(tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delattr("evoheur.api.comparing.open_executor")
    (tmp_path / "h.py").write_text(SHUFFLE)
    done = cli("compare", "h.py", *HERE_FLAGS, *options.split())
    assert (done.status, message in done.err) == (2, True), done.err


def test_the_command_imports_nothing_heavy_until_it_runs():
    code = "import sys, evoheur.cli.compare; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numba", "scipy", "matplotlib", "openai"} & set(loaded)


def test_tied_differences_get_an_exact_p_value():
    """The negative one has rank 6, and 11 of the 256 ways to sign the ranks give as little."""
    assert paired_p([1, 1, 1, 2, 2, -3, 4, 4], [0] * 8) == pytest.approx(2 * 11 / 256)
