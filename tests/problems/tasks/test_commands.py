"""Every command on a task folder."""

import json
import shutil

import numpy as np
import pytest

import evoheur
from benchmarks.rig.replies import reply
from tests.compatibility.support import cli, flags
from tests.isolation.support import best_kind
from tests.problems.tasks.folders import (
    BY_WEIGHT,
    CONFIG,
    EXTRAS,
    LOCAL,
    cobench,
    graphs,
    heuristic,
    mace,
)

IN_ORDER = {0: 1, 1: 2}
SECRETS = ("7777]", "31337", "424242")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    splits = [
        ("a.txt", 0, "train"),
        ("a.txt", 1, "test"),
        ("a.txt", 2, "test"),
        ("b.txt", 0, "test"),
    ]
    return mace(tmp_path_factory.mktemp("mace"), splits)


def test_the_score_is_the_mean_over_files_with_zero_for_a_failure(folder, tmp_path):
    source = BY_WEIGHT.replace("    order =", "    assert len(kwargs['weights']) < 3\n    order =")
    mine = heuristic(tmp_path, source.replace("1.0", "2"))
    done = cli("score", mine, "--problem", folder, "--instances", "all", "--json", *flags(LOCAL))
    results = done.json["results"]
    assert [r["objective"] for r in results] == [7, None, 0, 15554]
    assert [r["score"] for r in results] == [4 / 7, 0, 1, 0.5]
    assert done.json["score"] == pytest.approx(((4 / 7 + 0 + 1) / 3 + 0.5) / 2)


@pytest.mark.slow
def test_a_candidate_gets_its_types_and_tools_and_no_secret(folder, tmp_path):
    source = """
import pathlib, sys
def solve(instance, tools, time_limit_s):
    assert (instance["gaps"], instance["tight"], instance["due"][0]) == ({(0, 1): 2}, {0, 1}, 9)
    answer = {"slots": {job: 1 + place for place, job in enumerate(tools["heaviest_first"]())}}
    assert [tools["objective"](answer) for _ in range(3)] == [10] * 3 and instance["gaps"]
    assert tools["is_feasible"](answer) == (True, None)
    assert "slot of its own" in tools["is_feasible"]({"slots": {}})[1]
    assert tools["objective"]({"slots": {}}) == 1e10
    texts = [file.read_text() for file in pathlib.Path(sys.path[1]).rglob("*.py")]
    assert any("def eval_func" in text for text in texts)
    assert not any(word in text for word in SECRETS for text in [*texts, repr(instance)])
    return answer | {"extra": (instance["weights"], {(1, 2): {3}})}
"""
    mine = heuristic(tmp_path, f"SECRETS = {SECRETS}\n{source}")
    [found] = evoheur.score(mine, "a.txt::1", problem=folder, sandbox=best_kind(), grace=60)
    assert (found.status, found.objective, found.normalised) == ("ok", 10, 1), found.traceback
    array, keyed = found.solution["extra"]
    assert isinstance(array, np.ndarray) and keyed == {(1, 2): {3}}


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ({"slots": IN_ORDER, "penalty": 0}, "cannot set 'penalty'"),
        ({"slots": IN_ORDER, "upper_bound": 424242}, "cannot set 'upper_bound'"),
        ({"slots": IN_ORDER, "scale": 0.1}, "cannot set 'scale'"),
        ({"slots": {0: 1, 1: float("nan")}}, "NaN"),
        ({"slots": IN_ORDER, "more": np.array([np.inf])}, "NaN or an infinity"),
        ({"slot": IN_ORDER}, "has no 'slots'"),
        ({"slots": [0, 1]}, r"config\.py: line \d+: AttributeError"),
    ],
)
def test_an_answer_cannot_cheat_the_evaluator(folder, answer, cause):
    with pytest.raises(evoheur.InputError, match=f"malformed: .*{cause}"):
        evoheur.check("a.txt::0", answer, problem=folder)


def test_check_reads_any_spelling_of_an_answer(folder, tmp_path):
    answer = {"slots": {0: 2, 1: 1}, "penalty": 1}
    for text in (json.dumps(answer), repr(answer), '{"slots": {"$dict": [[0, 1], [2, 1]]}}'):
        done = cli("check", "a.txt::0", heuristic(tmp_path, text, "a.json"), "--problem", folder)
        assert done.out.startswith("Feasible, cost 5, normalised 0.8, gap 20.00%"), done.err
    for slots, cause in (({0: 1, 1: 1}, "a slot of its own"), ({0: -5, 1: 1}, "gave -9")):
        [broken] = evoheur.check("a.txt::0", {"slots": slots}, problem=folder).violations
        assert cause in broken.message


def test_a_typo_in_eval_func_is_not_the_answers_fault(tmp_path):
    broken = cobench(tmp_path, CONFIG.replace("* cost\n", "* cots\n"))
    with pytest.raises(evoheur.InputError, match=r"evaluator failed: .*config\.py: line \d+: Name"):
        evoheur.check("a.txt::0", {"slots": IN_ORDER}, problem=broken)


@pytest.mark.slow
def test_graphs_cross_and_a_zero_is_a_rejection(tmp_path):
    mine = heuristic(tmp_path, "def solve(graph, best_known):\n return {n: n % 2 for n in graph}")
    even, odd = evoheur.score(mine, problem=graphs(tmp_path), **LOCAL)
    assert (even.status, even.score, odd.status, odd.score) == ("ok", 1, "infeasible", 0)


def test_no_tool_is_dropped_in_silence(tmp_path, caplog):
    mine = heuristic(tmp_path, BY_WEIGHT)
    eager = mace(tmp_path / "eager", [], extras="import absent_solver\n" + EXTRAS)
    with pytest.raises(evoheur.InputError, match="need absent_solver, which is not installed"):
        evoheur.score(mine, problem=eager, **LOCAL)
    lazy = mace(tmp_path / "lazy", [], extras=EXTRAS + "def solver():\n import absent_solver")
    assert evoheur.score(mine, "b.txt", problem=lazy, **LOCAL)[0].status == "ok"
    assert "will fail when called: pip install absent_solver" in caplog.text


@pytest.mark.slow
def test_a_mean_gap_weighs_files_as_the_score_does(evolve, folder, tmp_path):
    source, gap = BY_WEIGHT.replace("1.0", "2"), 1 - ((10 / 16 + 1) / 2 + 0.5) / 2
    done = cli("score", heuristic(tmp_path, source), "--problem", folder, *flags(LOCAL))
    assert f"mean gap {gap:.2%} over 3" in done.out
    summary, _ = evolve([reply(source)], problem=folder, candidates=1, grace=60)
    [tested] = summary.tested
    assert (tested.gap, 1 - summary.winner.test_score) == pytest.approx((gap, gap))
    assert f"{gap:.2%}" in evoheur.report(summary.folder).read_text()


def test_compare_goes_by_the_normalised_score(folder, tmp_path):
    files = [heuristic(tmp_path, BY_WEIGHT.replace("1.0", n), f"{n}.py") for n in ("2", "1")]
    comparison = evoheur.compare(files, problem=folder, **LOCAL)
    first, second = comparison.summary
    assert (comparison.gap_to, first.heuristic, first.mean_score) == ("best known", "1.py", 1)
    assert second.mean_score == pytest.approx(((10 / 16 + 1) / 2 + 0.5) / 2)


@pytest.mark.slow
def test_a_run_keeps_secrets_from_prompts_and_outlives_the_folder(evolve, tmp_path):
    only_tests = [("a.txt", 0, "test"), ("a.txt", 1, "test")]
    folder = mace(tmp_path / "mace", only_tests, CONFIG.replace(', "b.txt": [0]}', "}"))
    script = [reply(BY_WEIGHT.replace("1.0", first)) for first in ("2", "1")]
    summary, server = evolve(script, problem=folder, candidates=1, grace=60, tries=2)
    assert (summary.test_instances, summary.winner.test_score) == (1, 10 / 16)
    assert summary.winner.score == 4 / 7
    shutil.rmtree(tmp_path / "mace")
    summary = evoheur.resume(summary.folder, candidates=2)
    assert (summary.winner.score, summary.winner.test_score) == (1, 1)
    sent = json.dumps(server.requests)
    assert "The jobs by weight." in sent and "withheld: label_slots, upper_bound" in sent
    assert "0.5714" in sent and "-0.5714" not in sent
    assert not any(secret in sent for secret in SECRETS)
    assert "normalised score; higher is better" in evoheur.report(summary.folder).read_text()
