import base64
import json
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

import evoheur
from benchmarks.rig.places import EXAMPLE
from evoheur.problems.registry import ProblemSpec
from evoheur.reporting import answer, figures, instance_charts, search_charts, tallies
from evoheur.reporting.facts import Facts
from evoheur.reporting.gallery import gallery
from evoheur.store.records import Split
from evoheur.store.run import Run
from tests.reporting import runs
from tests.reporting.runs import FILE_MARKUP
from tests.support import run_cli


@pytest.fixture
def run(tmp_path):
    with Run.open(runs.mixed_run(tmp_path / "run"), write=True) as opened:
        yield opened


def words_in(image):
    root = ElementTree.fromstring(base64.b64decode(image.address.partition(",")[2]))
    return [node.text for node in root.findall(".//{*}text")]


def test_the_verdict_uses_test_scores_once_there_are_some(run):
    assert "training score is 50.00% lower" in answer.verdict(Facts(run))
    run.save_outcomes(
        run.candidate(4), Split.TEST, [runs.feasible(FILE_MARKUP, 5)], solutions=False
    )
    assert "test score is 25.00% higher" in answer.verdict(Facts(run))
    run.save_outcomes(run.candidate(4), Split.TEST, [runs.crashed(FILE_MARKUP)], solutions=False)
    assert answer.verdict(Facts(run)) == "It fails on 1 of the 1 test instances."


def test_the_front_and_the_yield(run):
    facts = Facts(run)
    assert [candidate.id for candidate in facts.front] == [1, 4]
    assert tallies.by_operator(facts) == [
        tallies.Yield(
            "refine", tried=5, feasible=3, improved=1, records=2, failed=2, tokens=640, drafts=5
        )
    ]


@pytest.mark.slow
def test_charts_keep_names_as_text_and_failures_off_the_score_axis(run):
    run.save_outcomes(run.candidate(4), Split.TEST, [runs.crashed(FILE_MARKUP)], solutions=False)
    facts = Facts(run)
    with figures.chart_style():
        by_candidate, by_token = search_charts.progress(facts)
        others = [search_charts.runtime(facts), instance_charts.generalisation(facts)]
    assert "Tokens (estimated)" in words_in(by_token)
    for image in (by_candidate, *others):
        words = words_in(image)
        assert max(float(word) for word in words if re.fullmatch(r"[\d.]+", word)) < 20
        assert any(word.startswith(" _?<img") and "$\\nosuch{$" in word for word in words)


@pytest.mark.slow
@pytest.mark.parametrize("bound", [100, None])
def test_no_sentence_runs_into_the_next(run, bound):
    for split in (Split.TRAIN, Split.TEST):
        run.save_bounds(split, [replace(case, bound=bound) for case in run.cases(split)])
    rerun = replace(runs.feasible(FILE_MARKUP, 2), seed=1)
    run.save_outcomes(run.candidate(4), Split.TRAIN, [rerun], solutions=False)
    page = evoheur.report(run.folder).read_text()
    prose = " ".join(re.findall(r"(?s)<p\b[^>]*>(.*?)</p>", page))
    assert "The winner was chosen" in prose
    assert "(300 cached). It includes 1 call(s) that gave no reply" in page
    assert not re.findall(r"\w\.[A-Z][a-z]+", prose)


@pytest.mark.slow
def test_a_stored_problem_is_never_executed(tmp_path):
    problem = runs.drawn_problem(tmp_path)
    folder = runs.mixed_run(tmp_path / "run", problem)
    result = run_cli("report", folder, "--json")
    assert (result.returncode, result.stderr) == (0, "")
    assert json.loads(result.stdout)["report"] == str(folder / "report.html")
    assert "--problem FILE.py" in (folder / "report.html").read_text()
    assert not problem.with_suffix(".ran").exists()


def test_a_problem_that_is_passed_draws_the_winner_and_a_violation(run, tmp_path):
    drawn = gallery(Facts(run), ProblemSpec.find(runs.drawn_problem(tmp_path)))
    assert [image.candidate for image in drawn.winning] == [4]
    assert [image.candidate for image in drawn.infeasible] == [3]
    assert "differs" in drawn.note
    assert "does not define plot()" in gallery(Facts(run), run.header.problem).note


def test_bad_arguments_are_refused(run, tmp_path):
    with pytest.raises(evoheur.InputError, match="the run's problem is tardiness"):
        evoheur.report(run.folder, problem="psp")
    with pytest.raises(evoheur.InputError, match=r"not an \.html file"):
        evoheur.report(run.folder, run.folder / "run.db", problem=EXAMPLE)
    with pytest.raises(evoheur.InputError, match="is not a run"):
        evoheur.report(tmp_path)
