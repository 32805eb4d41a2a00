"""Runs that dbdfa49 left paused open, report, replay and resume."""

import pytest

import evoheur
from tests.compatibility import paused
from tests.compatibility.support import SEEDED_BY_TEST, assert_same, cli, leaderboard, recorded

ALL = (*paused.WITH_A_MODEL, "feeder")
RELEASE = recorded("paused")


def untouched(run):
    return (run / "run.db").read_bytes() == (paused.FROZEN / run.name / "run.db").read_bytes()


@pytest.mark.parametrize("name", ALL)
def test_it_opens_whole_and_is_not_changed(name, tmp_path):
    run = paused.copy_of(name, tmp_path)
    assert paused.stored(run) == RELEASE[name]["stored"]
    assert untouched(run)
    assert [file.name for file in run.iterdir()] == ["run.db"]


@pytest.mark.slow
@pytest.mark.parametrize("name", ALL)
def test_it_reports_and_is_not_changed(name, tmp_path):
    run = paused.copy_of(name, tmp_path)
    page = evoheur.report(run).read_text(encoding="utf-8")
    assert "paused" in page.lower()
    assert RELEASE[name]["stored"][0]["idea"] in page
    assert untouched(run)


@pytest.mark.slow
@pytest.mark.parametrize("name", paused.WITH_A_MODEL)
def test_it_replays_as_in_the_release(name, tmp_path):
    run = paused.copy_of(name, tmp_path)
    changed = () if name == "searching" else SEEDED_BY_TEST
    assert_same(paused.replayed(run), RELEASE[name]["replayed"], apart_from=changed)
    assert untouched(run)


@pytest.mark.slow
def test_a_search_resumes_and_buys_no_reply_twice(tmp_path):
    """It holds #6 unscored, #7 unanswered, and a reply for #8 that was never read."""
    run = paused.copy_of("searching", tmp_path)
    found, requests = paused.resumed(run)
    expected = RELEASE["searching"]["resumed"]
    raced_out = expected["candidates"][10]  # dbdfa49 raced it on another pair of instances
    found["candidates"][10] |= {name: raced_out[name] for name in ("score", "fitness")}
    assert_same(found, expected)
    assert len(requests) == 4  # 7, 9, 10 and 11
    assert {request["temperature"] for request in requests} == {0.7}
    assert paused.OWN_WORDS in requests[-1]["messages"][0]["content"]
    assert_still_there(run)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["tuning", "testing"])
def test_the_finishing_steps_resume(name, tmp_path):
    run = paused.copy_of(name, tmp_path)
    found, requests = paused.resumed(run)
    assert_same(found, RELEASE[name]["resumed"])
    assert not requests
    assert f"candidate {found['summary']['winner']}," in (run / "best.py").read_text()
    assert_still_there(run)


@pytest.mark.slow
def test_stored_code_still_finds_its_solver_modules(tmp_path):
    run = paused.copy_of("feeder", tmp_path)
    summary = evoheur.resume(run, candidates=3)
    statuses = {candidate["id"]: candidate["status"] for candidate in leaderboard(run)}
    assert statuses == {1: "ok", 2: "ok", 3: "ok", 4: "ok"}
    tested = [(row.standing.author, row.feasible) for row in summary.tested]
    assert tested[1:] == [("baseline", 1)]
    assert tested[0][1] == 1
    before = {candidate["id"]: candidate["score"] for candidate in RELEASE["feeder"]["stored"]}
    assert {c["id"]: c["score"] for c in leaderboard(run) if c["id"] in before} == before


@pytest.mark.slow
def test_stored_code_with_solver_modules_replays(tmp_path):
    found = paused.replayed(paused.copy_of("feeder", tmp_path))
    assert [candidate["status"] for candidate in found["candidates"]] == ["ok"] * 3
    assert [row["feasible"] for row in found["summary"]["tested"]] == [1, 1]


@pytest.mark.slow
def test_stored_code_with_solver_modules_is_exported_and_compared(tmp_path):
    run = paused.copy_of("feeder", tmp_path)
    assert cli("best", run, "--show", 2, "--export", "child.py").status == 0
    options = {"problem": "feeder", "sandbox": "process", "time_limits": [0.2], "grace": 60}
    comparison = evoheur.compare([run, "child.py"], "case", **options)
    assert [result.outcome.status for result in comparison.results] == ["ok", "ok"]
    assert untouched(run)


def assert_still_there(run):
    """Resuming may add reruns and tests, and changes nothing else about a settled candidate."""
    now = {candidate["id"]: candidate for candidate in paused.stored(run)}
    for before in RELEASE[run.name]["stored"]:
        known = {field: value for field, value in before.items() if value is not None}
        assert {field: now[before["id"]][field] for field in known} == known
