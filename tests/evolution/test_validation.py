"""The example trains on 20 to 30 jobs, and tests on 100 and 200. Here it validates on 50 and 60."""

import json
import logging

import pytest

import evoheur
from benchmarks.rig.model_server import error
from benchmarks.rig.places import ROOT
from benchmarks.rig.processes import wait_until
from benchmarks.rig.replies import program, reply, varied
from evoheur.evolution.blueprint import from_statement
from evoheur.evolution.config import new_settings
from evoheur.problems.registry import bundled_problems
from evoheur.store.records import Split
from evoheur.store.run import Run
from tests.compatibility.support import cli
from tests.scripted import QUICK, QUICK_FLAGS, doubts, instances

GOOD, FAIR, POOR = 30, 4, -30


def by_size(small, large, before=""):
    return reply(program(small, f"WEIGHT = {small} if len(jobs) < 40 else {large}; {before}"))


@pytest.fixture
def held(tmp_path):
    return instances(tmp_path / "held", 50, 60)


def test_a_late_scaler_wins(evolve, held):
    script = [by_size(GOOD, FAIR), by_size(FAIR, GOOD)]
    blind, _ = evolve(script, "blind", candidates=2)
    summary, _ = evolve(script, candidates=2, validate=held)
    assert (blind.winner.id, summary.winner.id) == (1, 2)
    assert summary.winner.test_score < blind.winner.test_score
    assert "candidate 2," in (summary.folder / "best.py").read_text()
    first, second = evoheur.best(summary.folder)
    assert (first.id, first.score > second.score) == (2, True)
    assert first.validation_score < second.validation_score


def test_the_best_on_the_largest_training_instance_is_validated_past_the_shortlist(evolve, held):
    late = reply(program(0, f"WEIGHT = {POOR} if len(jobs) < 30 else {GOOD}"))
    script = [by_size(FAIR, FAIR), by_size(FAIR - 1, FAIR), late]
    summary, _ = evolve(script, candidates=3, validate=held, shortlist=1, race=False)
    assert summary.winner.id == 3
    assert [c.id for c in evoheur.best(summary.folder) if c.validation_score is None] == [2]


@pytest.mark.parametrize("before", ["", "assert len(jobs) < 40, 'too big'"])
def test_one_that_collapses_on_validation_does_not_win(evolve, held, before):
    script = [by_size(FAIR, FAIR), by_size(GOOD, POOR, before)]
    summary, _ = evolve(script, candidates=2, validate=held)
    assert summary.winner.id == 1
    said = doubts(summary, "#2 gave way, since it fails on validation: 2 error of 2")
    assert ["too big" in warning for warning in said] == [True] * bool(before)


def test_when_the_whole_shortlist_fails_the_next_in_training_is_tried(evolve, held):
    crash = "assert len(jobs) < 40"
    script = [by_size(GOOD, GOOD, crash), by_size(20, 20, crash), by_size(FAIR, FAIR)]
    summary, _ = evolve(script, candidates=3, validate=held, shortlist=1)
    assert summary.winner.id == 3


def test_the_leader_on_validation_is_in_best_py_while_the_search_goes_on(evolve, held, tmp_path):
    def script(index, body):
        if index < 2:
            return [by_size(FAIR, FAIR), by_size(GOOD, POOR)][index]
        wait_until(lambda: sum(bool(c.validation_score) for c in evoheur.best(folder)) == 2)
        return error(401, "no more")

    folder = tmp_path / "run"
    with pytest.raises(evoheur.RunPaused):
        evolve(script, candidates=3, validate=held)
    assert [candidate.id for candidate in evoheur.best(folder)] == [1, 2]
    assert "candidate 1," in (folder / "best.py").read_text()


@pytest.mark.parametrize("tries", [1, 3])
def test_validation_changes_no_prompt(evolve, held, tries):
    settings = {"candidates": 6, "runtime_weight": 0, "tries": tries, "initial": 1}
    _, blind = evolve(varied, "blind", **settings)
    summary, server = evolve(varied, validate=held, **settings)
    assert summary.winner.validation_score
    assert [r["messages"] for r in server.requests] == [r["messages"] for r in blind.requests]


def test_tests_decide_nothing(evolve, held):
    script = [by_size(FAIR, FAIR), by_size(GOOD, GOOD, "assert len(jobs) < 100, 'too big'")]
    summary, _ = evolve(script, candidates=2, validate=held, finalists=2)
    assert (summary.winner.id, [row.feasible for row in summary.tested[:2]]) == (2, [0, 2])
    [said] = doubts(summary, "The winner, #2, fails on test: 2 error of 2")
    assert "too big" in said


def test_a_replay_validates_as_its_original_did(evolve, held, tmp_path):
    original, _ = evolve([by_size(GOOD, FAIR), by_size(FAIR, GOOD)], candidates=2, validate=held)
    again = evoheur.evolve(out=tmp_path / "again", replay=original.folder, sandbox="process")
    assert again.winner.id == 2
    assert again.winner.validation_score == original.winner.validation_score


def test_the_flag_and_the_key_are_called_validate(held, tmp_path):
    (tmp_path / "run.toml").write_text('validate = "held"')
    ways = {"flag": ["--validate", held], "key": ["--config", tmp_path / "run.toml"]}
    for name, words in ways.items():
        done = cli("evolve", *QUICK_FLAGS, "--candidates", 0, "--out", tmp_path / name, *words)
        assert "validation" in done.out
        with Run.open(tmp_path / name) as run:
            assert [case.name for case in run.cases(Split.VALIDATION)] == ["held50", "held60"]
    listed = json.loads(cli("best", tmp_path / "key", "--json").out)["candidates"]
    assert listed[0]["statuses"]["validation"] == {"ok": 2}


def drawn_up(**settings):
    return from_statement(new_settings(None, settings))


@pytest.mark.parametrize("name", bundled_problems())
def test_bundled_training_suites_bring_a_validation_suite_between_the_sizes(name):
    plan = drawn_up(problem=name)
    size = plan.problem.load().size
    train, middle, test = (
        [size(i.data) for i in s] for s in (plan.train, plan.validation, plan.test)
    )
    assert max(train) < min(middle) <= max(middle) < max(test)
    assert not {i.digest for i in plan.validation} & {i.digest for i in [*plan.train, *plan.test]}


def test_when_there_is_no_default_validation():
    own = ROOT / "instances/psp/train/40_4_8_T24_s1.json"
    assert drawn_up(train="train-200").validation
    assert not drawn_up(train=own).validation
    assert not drawn_up(validate="None").validation
    assert not drawn_up(test="validation").validation
    with pytest.raises(evoheur.InputError, match="--validate none"):
        drawn_up(validate=["none", "validation"])
    with pytest.raises(evoheur.InputError, match="nowhere"):
        drawn_up(validate="nowhere")


def test_validating_on_test_instances_is_queried(caplog):
    with caplog.at_level(logging.WARNING):
        drawn_up(problem=QUICK["problem"], validate="test")
    assert "2 of the validation instances are test instances too" in caplog.text
