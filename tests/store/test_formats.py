"""Each `format-N/` was written by a release of that format, and must never be made again."""

import contextlib
import sqlite3

import pytest

import evoheur
from benchmarks.rig.replies import varied
from evoheur.store.migrations import FORMAT
from evoheur.store.records import Split, Usage
from evoheur.store.run import Run
from tests.store.frozen import copy_of


@pytest.fixture
def frozen(tmp_path):
    return copy_of(1, tmp_path)


def test_format_1_opens_whole(frozen):
    with Run.open(frozen) as run:
        assert [(c.operator, c.status) for c in run.candidates()] == [
            ("start", "ok"), ("refine", "ok"), ("refine", "infeasible"), ("refine", "duplicate"),
            ("repair", "unusable"), ("tune", "ok"),
        ]  # fmt: skip
        assert [len(run.cases(split)) for split in (Split.TRAIN, Split.TEST)] == [3, 2]
        assert "One crane" in run.prompt(2)
        assert (run.reply(2).reasoning, run.reply(2).usage.cost) == ("A fixture.", 0.01)
        assert run.outcomes(3, Split.TRAIN)[0].violations[0].rule == "each_once"
        assert len(run.outcomes(6, Split.TEST, solutions=True)[0].solution["order"]) == 100
        assert (len(run.reruns(6)), len(run.samples(2))) == (3, 3)
        assert [baseline.name for baseline in run.baselines()] == ["baseline:greedy"]
    assert evoheur.best(frozen, top=1)[0].id == 6
    assert evoheur.report(frozen).stat().st_size


def test_format_2_opens_whole(tmp_path):
    with Run.open(copy_of(2, tmp_path)) as run:
        assert [(c.operator, c.status, c.edit_failed) for c in run.candidates()] == [
            ("create", "ok", False), ("create", "infeasible", False), ("refine", "unusable", True),
            ("refine", "duplicate", False), ("tune", "ok", False),
        ]  # fmt: skip
        assert (run.header.problem_name, run.settings.scoring.seed) == ("tardiness", 5)
        assert (run.progress.state, run.progress.calls) == ("finished", 4)
        assert (run.reply(1).reasoning, run.reply(1).usage.cost) == ("A fixture.", 0.01)
        assert [finalist.id for finalist in run.finalists()] == [5]
        assert [len(run.outcomes(5, split)) for split in Split] == [3, 0, 2]
        assert (len(run.reruns(5)), len(run.samples(1))) == (3, 3)


def test_format_3_opens_whole(tmp_path):
    with Run.open(copy_of(3, tmp_path)) as run:
        assert [(t.operator, t.status, t.thread, t.draft, t.allowance) for t in run.turns()] == [
            ("create", "ok", 1, 1, 3), ("revise", "unusable", 1, 2, 3), ("repair", "done", 1, 3, 3),
            ("start", "ok", None, 1, 1), ("refine", "ok", 5, 1, 2), ("revise", "ok", 5, 2, 2),
        ]  # fmt: skip
        assert (len(run.candidate(1).repeats), run.candidate(3).lesson) == (2, "A fixture.")
        assert [run.continues(id) for id in (1, 2)] == [False, True]
        assert run.prompt(2).startswith(run.feedback(1))
        assert run.outcomes(1, Split.TRAIN)[0].warmup_output == "loaded\n"
        assert [(s.after, s.setting) for s in run.steering()] == [(3, "hint"), (3, "start")]


def test_format_4_opens_whole(tmp_path):
    with Run.open(copy_of(4, tmp_path)) as run:
        assert [len(run.outcomes(2, split)) for split in Split] == [3, 1, 2]
        assert len(run.reruns(2, Split.VALIDATION)) == 1
        assert (run.progress.leader, [finalist.id for finalist in run.finalists()]) == (2, [2])
        assert {case.yardstick for case in run.cases(Split.VALIDATION)} == {"reference cost"}
        assert (run.seed(Split.TEST), run.header.flat_charge) == (2_000_000, False)
        assert [outcome.status for outcome in run.outcomes(3, Split.VALIDATION)] == ["error"]


def test_format_5_opens_whole(tmp_path):
    with Run.open(folder := copy_of(5, tmp_path)) as run:
        assert [path for path, _ in run.header.problem.files] == ["bonus.txt", "rules.py"]
        [case] = run.cases(Split.TEST)
        assert (case.maximise, case.best_known, case.withheld) == (True, 12, ["best_known"])
        assert [c.status for c in run.candidates()] == ["ok", "ok", "unjudged"]
        assert run.candidate(2).helpers == (("keys.py", "KEY = 'due'\n"),)
        assert run.outcomes(2, Split.TEST, solutions=True)[0].solution == {"order": (1, 0)}
        assert (run.settings.scoring.grant, run.settings.scoring.evaluator_limit) == (("scipy",), 9)
    assert evoheur.best(folder)[0].test_score == 1


def test_format_6_opens_whole(tmp_path):
    with Run.open(copy_of(6, tmp_path)) as run:
        assert run.reply(1).usage == Usage(4000, 1000, False, 0.01525, 600, 2000, 500)
        [lost] = run.lost_calls()[1]
        assert (lost.reason, lost.usage.estimated) == ("HTTP 504: A fixture.", True)
        model = run.settings.model
        assert (model.api, model.stream, model.idle_timeout) == ("chat", False, 90)
        assert (model.cache_mark, model.call_timeout) == ("cache_control", None)


@pytest.mark.parametrize("number", range(1, FORMAT + 1))
def test_every_format_resumes(tmp_path, serve, number):
    frozen = copy_of(number, tmp_path)
    summary = evoheur.resume(frozen, candidates=5, base_url=serve(varied).url, tune=0)
    assert sum(summary.statuses.values()) == 5


def test_a_newer_format_is_refused_and_left_alone(frozen):
    with contextlib.closing(sqlite3.connect(frozen / "run.db")) as connection:
        connection.execute("PRAGMA user_version = 99")
    before = (frozen / "run.db").read_bytes()
    for opening in (evoheur.best, evoheur.resume):
        with pytest.raises(evoheur.InputError, match=r"format 99.*upgrade"):
            opening(frozen)
    assert (frozen / "run.db").read_bytes() == before


@pytest.mark.parametrize("content", [b"", b"not a database, but long enough to be read" * 9, 9000])
def test_a_damaged_file_is_named(frozen, content):
    file = frozen / "run.db"
    file.write_bytes(file.read_bytes()[:content] if isinstance(content, int) else content)
    with pytest.raises(evoheur.InputError, match=r"run\.db"):
        evoheur.best(frozen)


def test_a_run_is_never_overwritten(frozen):
    before = (frozen / "run.db").read_bytes()
    with pytest.raises(evoheur.InputError, match="already holds a run"):
        evoheur.evolve(out=frozen)
    assert (frozen / "run.db").read_bytes() == before
