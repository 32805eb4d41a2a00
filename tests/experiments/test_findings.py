"""An experiment's figures, against SciPy's on the same numbers."""

import csv
import itertools
import json

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import stats

import evoheur
from benchmarks.rig.replies import program, reply
from evoheur.experiments.findings.convergence import band
from evoheur.experiments.findings.runs import Trace
from evoheur.experiments.findings.tables import Table, as_latex
from evoheur.experiments.statistics import welch
from tests.compatibility.support import cli
from tests.experiments.plans import scripted, small

GAIN = """
import evoheur

class Gain(evoheur.Problem):
    statement = 'Return {"x": a number}.'
    maximise = True
    instances = [{"most": 90}, {"most": 100}]

    def evaluate(self, instance, solution):
        return min(solution["x"], instance["most"])

PROBLEM = Gain()
"""


def priced(weights):
    weights = iter(weights)
    usage = {"prompt_tokens": 70, "completion_tokens": 30, "cost": 0.25}
    return lambda question: {"text": reply(program(next(weights))), **usage}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder = tmp_path_factory.mktemp("findings")
    (folder / "gain.py").write_text(GAIN)
    gains = itertools.count(10, 10)
    crashes = itertools.chain(["1 / 0", "2 / 0"], range(1, 9))
    arms = {
        "low_w": {"proposer": priced([0, 1, 2, 0.5, 1.5, 3])},
        "high w": {"proposer": priced([9, 20, 30, 12, 14, 16])},
        "mixed": {"proposer": scripted()},
        "crashing": {"proposer": priced(crashes)},
        "gain": {
            "problem": folder / "gain.py",
            "proposer": lambda _: reply(f"def solve(instance):\n  return {{'x': {next(gains)}}}\n"),
        },
    }
    return evoheur.experiment(small(3, **arms), out=folder / "out")


def rows(found, name):
    with (found.folder / "report_files" / name).open() as file:
        return list(csv.DictReader(file))


@pytest.mark.slow
def test_the_figures_are_scipys_for_the_runs_own_scores(found):
    """One test, since each process that runs one has to make the experiment."""
    scores = {
        arm: [evoheur.best(found.folder / arm / str(n))[0].test_score for n in (1, 2, 3)]
        for arm in ("low_w", "high w", "mixed", "gain")
    }
    for row in (row for row in rows(found, "arms.csv") if row["arm"] in scores):
        own = scores[row["arm"]]
        expected = [np.mean(own), stats.tstd(own), *stats.ttest_1samp(own, 0).confidence_interval()]
        assert [float(row[k]) for k in ("mean", "sd", "ci_low", "ci_high")] == pytest.approx(
            expected
        )
    pairs = list(itertools.combinations(["low_w", "high w", "mixed"], 2))
    theirs = [stats.ttest_ind(scores[a], scores[b], equal_var=False) for a, b in pairs]
    assert [(test.first, test.second) for test in found.tests] == pairs
    for ours, test in zip(found.tests, theirs, strict=True):
        expected = [test.pvalue, *test.confidence_interval()]
        assert [ours.p_value, ours.ci_low, ours.ci_high] == pytest.approx(expected)
    holm = np.minimum(1, np.maximum.accumulate(np.sort([t.pvalue for t in theirs]) * [3, 2, 1]))
    assert sorted(float(row["p_adjusted"]) for row in rows(found, "tests.csv")) == pytest.approx(
        holm
    )

    arms = {arm.arm: arm for arm in found.arms}
    assert (arms["crashing"].runs, arms["crashing"].failed) == (3, 1)
    assert arms["crashing"].mean < 100
    assert any(warning.startswith("crashing: 1 of 3 runs") for warning in found.warnings)
    assert (arms["gain"].group, arms["gain"].higher_is_better) == (2, True)
    assert (arms["gain"].scores, arms["low_w"].mean_tokens) == ([20, 40, 60], 200)
    assert found.cost == 18 * 0.25

    curve = [
        r for r in rows(found, "convergence.csv") if (r["arm"], r["axis"]) == ("gain", "drafts")
    ]
    assert [[float(r[k]) for k in ("at", "mean", "sd", "min", "max")] for r in curve] == [
        pytest.approx([1, 30, 20, 10, 50]),
        pytest.approx([2, 40, 20, 20, 60]),
    ]
    tokens = [
        r for r in rows(found, "convergence.csv") if (r["arm"], r["axis"]) == ("low_w", "tokens")
    ]
    assert [float(row["at"]) for row in tokens] == [100, 200]

    files = found.folder / "report_files"
    mean = f"{arms['low_w'].mean:.4f} $\\pm$ {arms['low_w'].sd:.4f}"
    assert rf"low\_w & tardiness & 1 & 3 &  & {mean}" in (files / "arms.tex").read_text()
    assert (files / "by-tokens-1.pdf").read_bytes().startswith(b"%PDF")
    assert "Welch" in (shown := cli("best", found.folder).out)
    assert "costing 4.5." in shown
    assert json.loads(cli("best", found.folder, "--json").out)["arms"][4]["scores"] == [20, 40, 60]
    assert "such as" in cli("best", found.folder, "--show", 1).err
    header, first, *_ = cli("best", found.folder / "low_w" / "1").out.splitlines()
    assert "tokens  cost" in header
    assert " 100  0.25 " in first


samples = st.lists(st.integers(0, 1000).map(lambda n: n / 7), min_size=2, max_size=8)


@given(samples, samples)
def test_welchs_test_is_scipys(first, second):
    assume(len(set(first)) > 1 and len(set(second)) > 1)
    test = stats.ttest_ind(first, second, equal_var=False)
    assert welch(first, second) == pytest.approx((test.pvalue, *test.confidence_interval()))


@pytest.mark.parametrize(
    "samples", [([1.0], [2.0, 3.0]), ([0.1, 0.1], [0.3, 0.3]), ([0, 0], [0, 0])]
)
def test_no_test_is_made_without_a_spread(samples):
    assert welch(*samples) is None


def test_a_band_waits_for_every_run_and_keeps_an_ended_runs_score():
    traces = [Trace([(1, 9.0), (3, 5.0)], 3), Trace([(2, 7.0), (6, 1.0)], 8)]
    assert [(point.at, point.scores) for point in band(traces)] == [
        (2, [9, 7]), (3, [5, 7]), (6, [5, 1]), (8, [5, 1]),
    ]  # fmt: skip
    assert band([*traces, Trace([], 4)]) == []


def test_text_stays_text_in_latex():
    text = as_latex(Table(["Arm", ">n"], [["\\input{x} 5% & $_#\n~", "−1"]], ["a\n\\bye"]))
    assert r"\textbackslash{}input\{x\} 5\% \& \$\_\# \textasciitilde{} & $-$1 \\" in text
    assert "% a \\bye\n" in text
