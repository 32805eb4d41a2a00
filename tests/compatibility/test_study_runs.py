"""The run of format 1 in runs/study gives what it gave with dbdfa49. Only copies are opened."""

import shutil

import pytest

import evoheur
from benchmarks.rig.places import STUDY
from tests.compatibility.paused import stored
from tests.compatibility.support import CANDIDATE_FIELDS, ending, leaderboard, recorded

pytestmark = pytest.mark.slow

RELEASE = recorded("study")


@pytest.fixture(params=RELEASE)
def run(request, tmp_path):
    return shutil.copytree(STUDY / request.param, tmp_path / request.param)


def untouched(run):
    return (run / "run.db").read_bytes() == (STUDY / run.name / "run.db").read_bytes()


def test_it_has_the_same_ranking_and_figures(run):
    rows = RELEASE[run.name]["stored"]
    assert leaderboard(run) == [{name: row[name] for name in CANDIDATE_FIELDS} for row in rows]
    assert untouched(run)


def test_it_reports(run):
    page = evoheur.report(run).read_text(encoding="utf-8")
    assert f"{RELEASE[run.name]['stored'][0]['score']:.4f}" in page
    assert untouched(run)


def test_it_resumes_and_keeps_everything(run):
    """Its budget is spent, so nothing is asked or scored."""
    summary = evoheur.resume(run, sandbox="process")
    assert ending(summary) == RELEASE[run.name]["summary"]
    assert stored(run) == RELEASE[run.name]["stored"]
    assert (run / "best.py").read_text() == (STUDY / run.name / "best.py").read_text()
