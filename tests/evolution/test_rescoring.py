"""The problem changes under a run, as after an upgrade or an edit."""

import logging

import pytest

import evoheur
from benchmarks.rig.replies import program, reply
from evoheur.evolution.scorer import Scorer
from evoheur.problems.registry import ProblemSpec
from evoheur.store.records import Split
from evoheur.store.run import Run
from tests.compatibility.support import cli
from tests.scripted import QUICK, instances
from tests.store.frozen import query

SOURCE = QUICK["problem"].read_text()
EARLINESS = ("max(0, now - jobs[i].due)", "max(0, jobs[i].due - now)")
DOUBLED = ("return 1 + self", "return 2 + 2 * self")


@pytest.fixture
def finished(evolve, tmp_path, caplog):
    """Its problem is a file of its own, and its winner is #1."""
    (tmp_path / "mine.py").write_text(SOURCE)
    script = [reply(program(30)), reply(program(-30)), reply(program(3))]
    held = instances(tmp_path / "held", 50)
    summary, server = evolve(
        script, candidates=3, tries=2, problem=tmp_path / "mine.py", validate=held, reruns=1
    )
    assert summary.winner.id == 1
    caplog.set_level(logging.WARNING)
    yield summary
    assert len(server.requests) == 3


def upgrade(run, change):
    """The code that the run will load changes, as an installed problem's does."""
    query(run.folder / "run.db", "UPDATE run SET problem_source = ?", SOURCE.replace(*change))
    (run.folder.parent / "mine.py").unlink()


def scores(folder):
    return {candidate.id: candidate.score for candidate in evoheur.best(folder)}


def test_an_unchanged_problem_rescores_nothing(finished, caplog):
    before = evoheur.best(finished.folder)
    evoheur.resume(finished.folder)
    assert evoheur.best(finished.folder) == before
    assert "escor" not in caplog.text


def test_a_changed_evaluator_runs_every_candidate_again(finished, caplog, tmp_path):
    before = scores(finished.folder)
    upgrade(finished, EARLINESS)
    summary = evoheur.resume(finished.folder)
    assert "Rescoring, since the evaluator has changed" in caplog.text
    assert summary.winner.id == 3
    assert "candidate 3," in (finished.folder / "best.py").read_text()
    (tmp_path / "new.py").write_text(SOURCE.replace(*EARLINESS))
    fresh = evoheur.score(
        finished.folder / "best.py", "test", problem=tmp_path / "new.py", sandbox="process"
    )
    assert summary.winner.test_score == pytest.approx(sum(o.score for o in fresh) / 2)
    (tmp_path / "old").mkdir()
    (finished.folder / "run.before-rescore-1.db").rename(tmp_path / "old" / "run.db")
    assert scores(tmp_path / "old") == before
    caplog.clear()
    evoheur.resume(finished.folder)
    assert "escor" not in caplog.text


def test_a_changed_yardstick_is_arithmetic(finished, caplog):
    before = evoheur.best(finished.folder)
    upgrade(finished, DOUBLED)
    summary = evoheur.resume(finished.folder)
    assert "Rescoring, since the yardstick has changed" in caplog.text
    for old, new in zip(before, evoheur.best(finished.folder), strict=True):
        assert (new.id, new.seconds) == (old.id, old.seconds)
        assert new.score == pytest.approx(old.score / 2)
    assert summary.winner.test_score == pytest.approx(before[0].test_score / 2)
    with Run.open(finished.folder) as run:
        assert [change.setting for change in run.steering()] == ["rescore"]
        assert run.outcomes(1, Split.TEST, solutions=True)[0].solution


def test_a_run_of_an_earlier_release_keeps_its_yardstick_until_told(finished, caplog):
    before = scores(finished.folder)
    upgrade(finished, DOUBLED)
    query(finished.folder / "run.db", "UPDATE run SET version = '0.1.0'")
    evoheur.resume(finished.folder)
    assert "keeps its own" in caplog.text
    assert scores(finished.folder) == before
    evoheur.resume(finished.folder, rescore=True)
    assert scores(finished.folder) == pytest.approx({id: s / 2 for id, s in before.items()})


def test_an_edited_problem_file_is_noticed_and_adopted_on_request(finished, tmp_path):
    (tmp_path / "mine.py").write_text(SOURCE.replace(*EARLINESS))
    kept = cli("resume", finished.folder)
    assert "mine.py has changed" in kept.err
    assert "Winner: #1" in kept.out
    assert "Winner: #3" in cli("resume", finished.folder, "--rescore").out
    with Run.open(finished.folder) as run:
        assert run.header.problem == ProblemSpec.find(tmp_path / "mine.py")


def test_a_change_that_the_stored_answers_do_not_show_is_mentioned_once(finished, caplog):
    upgrade(finished, ("each job exactly once", "every job once"))
    evoheur.resume(finished.folder)
    evoheur.resume(finished.folder)
    assert caplog.text.count("The problem's code has changed") == 1


def test_it_says_why_it_cannot_rescore(finished):
    upgrade(finished, ("max_length=100_000", "max_length=150"))
    before = (finished.folder / "run.db").read_bytes()
    with pytest.raises(evoheur.InputError, match=r"cannot be rescored.*instance 200_s"):
        evoheur.resume(finished.folder)
    assert (finished.folder / "run.db").read_bytes() == before


def test_rescoring_can_be_interrupted(finished, monkeypatch):
    upgrade(finished, EARLINESS)
    rate = Scorer.rate

    def interrupted(self, candidate):
        if candidate.id == 2:
            raise KeyboardInterrupt
        return rate(self, candidate)

    with monkeypatch.context() as patch:
        patch.setattr(Scorer, "rate", interrupted)
        with pytest.raises(KeyboardInterrupt):
            evoheur.resume(finished.folder)
    assert list(scores(finished.folder)) == [1]
    assert evoheur.resume(finished.folder).winner.id == 3
