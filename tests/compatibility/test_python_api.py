"""The public functions and classes, called as a user's program calls them."""

import dataclasses
import json
import logging
import pickle
import shutil
from pathlib import Path

import pytest

import evoheur
from benchmarks.rig.model_server import error
from benchmarks.rig.replies import reply
from evoheur import Evaluation, InputError, Outcome, Violation
from tests.compatibility.ferry import BY_WEIGHT
from tests.compatibility.support import BRIEF, CANDIDATE_FIELDS, FERRY, SCORING, fields

FUNCTIONS = "evolve resume best report score compare check bound generate doctor"
CLASSES = "Outcome Evaluation Violation Problem Record Malformed"
ERRORS = "EvoheurError InputError SandboxError RunPaused"
OUTCOME_FIELDS = (
    *("instance", "status", "seconds", "objective", "score", "bound", "components"),
    *("violation_count", "violations", "message", "traceback", "output", "curve", "overran"),
    *("load_seconds", "seed", "sandbox", "variant", "solution"),
)


def assert_plain(value, text):
    """It passes for the string in every way that a program would use one."""
    assert isinstance(value, str)
    assert value == text
    assert (str(value), f"{value}", json.dumps(value)) == (text, text, json.dumps(text))
    assert {text: 1}[value] == 1


def test_the_names_are_public():
    names = {*FUNCTIONS.split(), *CLASSES.split(), *ERRORS.split()}
    namespace = {}
    exec("from evoheur import *", namespace)
    assert names <= set(evoheur.__all__)
    assert all(callable(namespace[name]) for name in names)


def test_the_errors_share_a_base():
    kinds = (evoheur.InputError, evoheur.SandboxError, evoheur.RunPaused)
    for kind in kinds:
        assert str(kind("why")) == "why"
        assert [other for other in kinds if issubclass(kind, other)] == [kind]
        assert issubclass(kind, evoheur.EvoheurError)
    assert issubclass(evoheur.EvoheurError, Exception)
    assert issubclass(evoheur.Malformed, ValueError)


def test_evaluations_are_built_by_position_or_by_name():
    broken = Violation("rule", "message", {"job": 1})
    assert broken == Violation(rule="rule", message="message", where={"job": 1})
    assert Violation("rule", "message").where == {}
    whole = Evaluation(3, {"part": 3}, (broken,))
    assert whole == Evaluation(objective=3, components={"part": 3}, violations=(broken,))
    bare = Evaluation(3)
    assert (bare.feasible, bare.components, bare.violations) == (True, {}, ())
    assert not whole.feasible


def test_an_outcome_is_built_by_position_or_by_name():
    outcome = Outcome("deck", "ok", 0.5, 12.0, 1.2, 10.0)
    named = {"seconds": 0.5, "objective": 12.0, "score": 1.2, "bound": 10.0}
    assert outcome == Outcome(instance="deck", status="ok", **named)
    assert outcome.gap == pytest.approx(0.2)
    assert (Outcome("deck", "error").score, Outcome("deck", "error").gap) == (3000, None)


def test_a_record_matches_keys_loosely_and_is_frozen():
    class Ship(evoheur.Record):
        draught_metres: int

    ship = Ship.model_validate({"Draught Metres": 4.0})
    assert ship.model_dump() == {"draught_metres": 4}
    with pytest.raises(ValueError, match="frozen"):
        ship.draught_metres = 5
    with pytest.raises(ValueError, match="beam"):
        Ship(draught_metres=4, beam=9)


def test_generate():
    instance = evoheur.generate("3", 7, problem=FERRY)
    assert instance == {"weights": [21, 60, 126], "horizon_rule": "start", "toll": 0}
    assert evoheur.generate(size=3, seed=7, problem=str(FERRY), overrides=None) == instance
    assert evoheur.generate(3, problem=FERRY) == evoheur.generate(3, 0, problem=FERRY) != instance
    assert evoheur.generate(3, 7, problem=FERRY, overrides={"toll": 5}) == instance | {"toll": 5}
    with pytest.raises(InputError, match="lorries"):
        evoheur.generate("many", problem=FERRY)


def test_check_takes_files_or_dicts(deck):
    Path("answer.json").write_text('{"order": [2, 1, 0],} // with a comment')
    expected = Evaluation(10, {"waiting": 10, "toll": 0})
    assert evoheur.check(deck, Path("answer.json"), problem=FERRY) == expected
    assert evoheur.check(Path(deck), "answer.json", problem=FERRY) == expected
    given = {"instance": {"weights": [1, 2, 3]}, "solution": {"order": [2, 1, 0]}}
    assert evoheur.check(**given, problem=FERRY) == expected
    assert evoheur.check(**given, problem=FERRY, overrides={"toll": 5}).objective == 15


def test_check_locates_violations_and_refuses_a_malformed_answer(deck):
    verdict = evoheur.check(deck, {"order": [2, 0]}, problem=FERRY)
    assert not verdict.feasible
    assert verdict.violations == (Violation("left_aboard", "lorry 1 stays", {"lorry": 1}),)
    with pytest.raises(InputError, match="expected an order"):
        evoheur.check(deck, {}, problem=FERRY)


def test_bound(deck):
    assert evoheur.bound(deck, problem=FERRY) == {"deck": 10}
    assert evoheur.bound(instances=[Path(deck)], problem=FERRY, overrides={"toll": 1}) == {
        "deck": 11
    }
    assert evoheur.bound(problem=FERRY) == evoheur.bound("test", problem=FERRY)
    assert list(evoheur.bound(["train", deck], problem=FERRY)) == ["4_s6075", "6_s6076", "deck"]


def test_score_gives_every_field(deck):
    Path("mine.py").write_text(
        "def solve(instance, tools, time_limit_s):\n"
        "    tools['submit']({'order': [0, 1, 2]})\n"
        "    print('limit', time_limit_s)\n"
        "    return {'order': (1, 2, 0)}\n"
    )
    [outcome] = evoheur.score(Path("mine.py"), deck, seed=4, **SCORING)
    assert isinstance(outcome, Outcome)
    timed = ("seconds", "load_seconds", "curve")
    assert fields(outcome, [name for name in (*OUTCOME_FIELDS, "gap") if name not in timed]) == {
        **{"instance": "deck", "status": "ok", "objective": 11, "score": 1.1, "bound": 10},
        **{"gap": 0.1, "components": {"waiting": 11, "toll": 0}, "overran": False, "seed": 4},
        **{"violation_count": 0, "violations": [], "message": "", "traceback": ""},
        **{"output": "limit 10.0\n", "sandbox": "process", "variant": {"horizon_rule": "start"}},
        "solution": {"order": [1, 2, 0]},
    }
    assert [cost for _, cost in outcome.curve] == [14, 11]
    assert 0 < outcome.curve[0][0] <= outcome.seconds
    assert outcome.load_seconds > 0
    assert_plain(outcome.status, "ok")
    assert_plain(outcome.sandbox, "process")
    assert json.loads(json.dumps(dataclasses.asdict(outcome))).keys() >= set(OUTCOME_FIELDS)
    assert pickle.loads(pickle.dumps(outcome)) == outcome


def test_score_takes_every_option_by_name(deck):
    options = {"time_limit": 1, "load_limit": 90, "memory_mb": 1024, "tools": "none", "seed": 0}
    [outcome] = evoheur.score(
        heuristic="baseline:loaded",
        instances=[deck],
        overrides={"horizon_rule": "finish"},
        bound=False,
        scheduler=None,
        **options,
        **SCORING,
    )
    assert (outcome.objective, outcome.bound, outcome.gap) == (20, None, None)
    assert outcome.score == pytest.approx(20 / 6)  # by the reference
    assert outcome.variant == {"horizon_rule": "finish"}


@pytest.mark.slow
def test_compare_gives_every_field(finished):
    entrants = ["baseline:loaded", finished.folder]
    found = evoheur.compare(entrants, "train", time_limits=[1], seeds=2, seed=3, **SCORING)
    assert fields(found, ("problem", "gap_to", "instances", "seeds", "sandbox", "variant")) == {
        **{"problem": "ferry", "gap_to": "bound", "instances": ["4_s6075", "6_s6076"]},
        **{"seeds": [3, 4], "sandbox": "process", "variant": {"horizon_rule": "start"}},
    }
    leader, other = found.summary
    columns = ("heuristic", "time_limit", "runs", "feasibility_rate", "wins", "ties", "leader")
    assert list(fields(leader, columns).values()) == ["crossing#3", 1, 4, 1, 2, 0, True]
    assert list(fields(other, columns).values()) == ["baseline:loaded", 1, 4, 1, 0, 0, False]
    assert (leader.mean_gap, leader.p_value, leader.p_adjusted) == (0, None, None)
    assert other.ci_low < other.mean_gap < other.ci_high
    assert (other.p_value, other.p_adjusted, found.tests) == (0.5, 0.5, 1)
    assert other.mean_seconds > 0
    results = [result for result in found.results if result.heuristic == "baseline:loaded"]
    assert [result.time_limit for result in results] == [1] * 4
    assert results[0].outcome.solution == {"order": [0, 1, 2, 3]}
    assert results[0].gap == results[0].counted_gap == pytest.approx(results[0].outcome.gap)


@pytest.mark.slow
def test_compare_takes_one_heuristic_and_one_limit(deck):
    options = {"time_limit": 3, "bound": False, "overrides": {"toll": 1}, **SCORING}
    found = evoheur.compare(heuristics="baseline:loaded", instances=Path(deck), **options)
    assert_plain(found.gap_to, "best found")
    assert [(row.time_limit, row.mean_gap, row.ci_low) for row in found.summary] == [(3, 0, None)]
    assert found.results[0].outcome.objective == 15


def test_a_summary_gives_every_field(finished):
    assert isinstance(finished.folder, Path)
    assert (finished.folder / "run.db").is_file()
    assert (finished.folder / "best.py").read_text().endswith(BY_WEIGHT)
    assert_plain(finished.state, "finished")
    assert_plain(finished.reason, "the budget of candidates is spent")
    assert_plain(finished.sandbox, "process")
    assert json.dumps(finished.statuses) == '{"ok": 2, "unusable": 1}'
    assert (finished.calls, finished.tokens, finished.tokens_estimated) == (3, 15000, False)
    assert finished.cost == pytest.approx(3 * (4000 * 2 + 1000 * 10) / 1e6)
    assert (finished.test_instances, finished.variants) == (1, ["horizon_rule start"])
    assert finished.search_seconds > 0
    assert finished.winner == evoheur.best(finished.folder)[0]


def test_the_tested_are_the_finalists_and_then_the_baselines(finished):
    winner, baseline = finished.tested
    assert (winner.standing, winner.feasible, winner.gap) == (finished.winner, 1, 0)
    names = ("id", "operator", "author", "idea", "status", "score", "rerun_score", "test_score")
    expected = [-1, "baseline", "baseline", "baseline:greedy", "ok", 1, None, 1]
    assert list(fields(baseline.standing, names).values()) == expected
    assert (baseline.feasible, baseline.gap) == (1, 0)
    data = json.loads(json.dumps(dataclasses.asdict(finished), default=str))
    assert data["tested"][1]["standing"]["idea"] == "baseline:greedy"


def test_best_gives_every_field(finished):
    winner, poor, unusable = evoheur.best(finished.folder)
    assert fields(winner, CANDIDATE_FIELDS) == {
        **{"id": 3, "operator": "refine", "parents": [1], "island": 0, "author": "model"},
        **{"model": "scripted", "repairs": 0, "status": "ok", "finished": True, "note": ""},
        **{"idea": "By weight.", "score": 1, "fitness": 1, "rerun_score": 1, "test_score": 1},
    }
    assert winner.parents == (1,)
    assert min(winner.seconds, winner.elapsed) > 0
    assert_plain(winner.status, "ok")
    assert_plain(winner.author, "model")
    assert_plain(poor.operator, "create")
    assert_plain(unusable.status, "unusable")
    assert (unusable.score, unusable.seconds, poor.test_score) == (None, None, None)


def test_best_takes_a_count_and_any_form_of_path(finished):
    assert [candidate.id for candidate in evoheur.best(str(finished.folder), 2)] == [3, 1]
    assert [c.id for c in evoheur.best(run=finished.folder / "run.db", top=1)] == [3]
    with pytest.raises(InputError, match="nowhere"):
        evoheur.best("nowhere")


@pytest.mark.slow
def test_report(finished):
    run = shutil.copytree(finished.folder, "copy")
    bare = evoheur.report(run)
    assert bare == Path("copy", "report.html")
    drawn = evoheur.report(run, "page.html", problem=FERRY)
    assert drawn == Path("page.html")
    assert "By weight." in bare.read_text(encoding="utf-8")
    assert drawn.stat().st_size > bare.stat().st_size  # it has the schedules
    with pytest.raises(InputError, match="html"):
        evoheur.report(run=run, out="copy/best.py", problem=None)


@pytest.mark.slow
def test_a_paused_run_resumes_by_name(serve, caplog):
    server = serve([error(401, "no such key"), reply(BY_WEIGHT)])
    with pytest.raises(evoheur.RunPaused, match="resume"):
        evoheur.evolve(out=None, config=None, model="m", base_url=server.url, candidates=1, **BRIEF)
    [folder] = Path("runs").glob("ferry-*")
    assert evoheur.best(folder) == []
    with caplog.at_level(logging.INFO, logger="evoheur"):
        summary = evoheur.resume(run=str(folder))
    assert (summary.folder, summary.state, summary.winner.id) == (folder, "finished", 1)
    assert any(record.getMessage().startswith("#1 create") for record in caplog.records)


@pytest.mark.parametrize(
    "call",
    [
        lambda: evoheur.evolve(candidatse=1, **BRIEF),
        lambda: evoheur.evolve(config="absent.toml"),
        lambda: evoheur.resume("absent"),
        lambda: evoheur.report("absent"),
        lambda: evoheur.score("absent.py", **SCORING),
        lambda: evoheur.score("baseline:absent", **SCORING),
        lambda: evoheur.score("baseline:greedy", time_limit=-1, **SCORING),
        lambda: evoheur.score("baseline:greedy", candidates=1, **SCORING),
        lambda: evoheur.compare([], **SCORING),
        lambda: evoheur.compare("baseline:greedy", time_limits=[1], time_limit=1, **SCORING),
        lambda: evoheur.bound("absent", problem=FERRY),
        lambda: evoheur.generate(3, problem="absent"),
        lambda: evoheur.generate(3, problem=FERRY, overrides={"absent": 1}),
    ],
)
def test_a_wrong_argument_is_an_input_error(call):
    with pytest.raises(InputError):
        call()


@pytest.mark.slow
def test_doctor(monkeypatch, tmp_path):
    monkeypatch.setenv("DOCKER_HOST", f"unix://{tmp_path}/no-engine")
    findings = {finding.name: finding for finding in evoheur.doctor()}
    extras = {"exact extra", "tune extra", "cluster extra"}
    assert findings.keys() >= {"docker", "bwrap", "OPENAI_API_KEY", *extras}
    assert findings["docker"].ok is False
    assert "DOCKER_HOST" in findings["docker"].detail
    assert findings["tune extra"].ok is True
