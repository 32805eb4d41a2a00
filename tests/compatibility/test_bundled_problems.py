"""The four problems keep their instances, costs, tools, baselines and documented modules."""

import json
from pathlib import Path

import pytest

import evoheur
from benchmarks.rig.places import ROOT
from tests.compatibility import bundled
from tests.compatibility.support import cli, recorded

pytestmark = pytest.mark.slow

RELEASE = recorded("problems")
CASES = {
    "channel": ("channel_case_study.json", 292),
    "quay": ("quay_case_study.json", 2124),
    "feeder": ("feeder_example.json", 125239),
}


def case(problem):
    """Its instance and its solution."""
    folder = ROOT / "instances" / problem
    return folder / "case" / CASES[problem][0], folder / "solutions" / CASES[problem][0]


@pytest.mark.parametrize("problem", RELEASE)
def test_greedy_costs_the_same_on_the_same_instance(problem, tmp_path):
    """A bound may have become tighter, and the score with it."""
    found, old = bundled.figures(problem, tmp_path), RELEASE[problem]["figures"]
    if old["bound"]:
        assert old["bound"] <= found["bound"] < 1.01 * old["bound"]
        score = pytest.approx(old["objective"] / found["bound"])
        old = old | {"bound": found["bound"], "score": score}
    assert found == old


@pytest.mark.parametrize("level", ["basic", "fast"])
@pytest.mark.parametrize("problem", RELEASE)
def test_the_tools_keep_their_names_and_parameters(problem, level, tmp_path):
    assert set(bundled.tools(problem, level, tmp_path)) >= set(RELEASE[problem][level])


@pytest.mark.parametrize("problem", RELEASE)
def test_the_baselines_keep_their_names(problem, tmp_path):
    named = [
        w for name in RELEASE[problem]["baselines"] for w in ("--baseline", f"baseline:{name}")
    ]
    arguments = ("--problem", problem, "--train", bundled.small_instance(problem, tmp_path))
    done = cli("evolve", "--proposer", "inbox", *arguments, *named, "--dry-run")
    assert done.status == 0, done.err


@pytest.mark.parametrize("problem", CASES)
def test_the_baselines_of_the_release_still_run(problem, tmp_path):
    """Runs store this code, and users have exported it, with its imports of solver modules."""
    sources = {name: text for name, text in RELEASE[problem]["baselines"].items() if text}
    Path("mine.py").write_text(bundled.all_in_one(sources), encoding="utf-8")
    instance = bundled.small_instance(problem, tmp_path)
    options = bundled.SCORING | {"problem": problem, "time_limit": 0.2, "grace": 600}
    [outcome] = evoheur.score("mine.py", instance, **options)
    assert outcome.status == "ok", outcome.traceback or outcome.message
    verdicts = [line for line in outcome.output.splitlines() if line.startswith("verdict")]
    assert verdicts == [f"verdict {name} True" for name in sources]


@pytest.mark.parametrize("problem", CASES)
def test_the_case_study_costs_the_same(problem):
    verdict = evoheur.check(*case(problem), problem=problem)
    assert (verdict.feasible, verdict.objective) == (True, CASES[problem][1])


@pytest.mark.parametrize(
    "released", ["channel/train/10_s1", "quay/test/20_s101", "feeder/train/2_6_s1"]
)
def test_an_instance_is_found_by_its_released_path(released):
    path, problem = ROOT / "instances" / f"{released}.json", released.partition("/")[0]
    [outcome] = evoheur.score("baseline:greedy", path, problem=problem, **bundled.SCORING)
    assert (outcome.instance, outcome.status) == (path.stem, "ok")
    assert evoheur.check(path, outcome.solution, problem=problem).objective == outcome.objective
    with pytest.raises(evoheur.InputError, match="no such file"):
        evoheur.score("baseline:greedy", path.with_stem("absent"), problem=problem)


def test_psp_is_the_default_and_takes_a_horizon():
    instance = cli("generate", bundled.SIZES["psp"], "--horizon", "finish").json
    assert instance == evoheur.generate(bundled.SIZES["psp"]) | {"horizon_rule": "finish"}
    Path("port.json").write_text(json.dumps(instance))
    [row] = cli("bound", "--instances", "port.json", "--json").json["results"]
    assert row == {"instance": "port", "horizon_rule": "finish", "bound": row["bound"]}
    assert evoheur.bound("port.json") == {"port": row["bound"]}


def test_quay_reschedules():
    delays = ("--late", "3=2", "--late", "5=4", "--seed", 1, "--set", "horizon=90")
    files = ("--out", "new.json", "--out-instance", "late.json")
    done = cli("quay", "reschedule", *case("quay"), *delays, *files, "--json")
    assert (done.status, done.json["feasible"], done.json["planned"]) == (0, True, 2124)
    assert done.json.keys() >= {"components", "violations", "crane_policy", "buffer"}
    assert done.json["solution"] == json.loads(Path("new.json").read_text())
    assert json.loads(Path("late.json").read_text())["horizon"] == 90
    cost = evoheur.check("late.json", "new.json", problem="quay").objective
    assert cost == done.json["objective"] == 2124 + done.json["extra_cost"]


def test_quay_is_solved_exactly():
    from evoheur.problems.quay.exact import solve_exactly

    instance = evoheur.generate(2, problem="quay")
    answer = solve_exactly(instance, 60)
    assert answer.status == solve_exactly(instance=instance, seconds=60, seed=1)[0] == "OPTIMAL"
    assert evoheur.check(instance, answer.solution, problem="quay").feasible


def test_channel_is_solved_exactly():
    from evoheur.problems.channel.baselines.cpsat import optimise

    instance = evoheur.generate(4, problem="channel")
    answer = optimise(instance, seconds=60)
    assert answer.status == "OPTIMAL"
    assert evoheur.check(instance, answer.solution, problem="channel").feasible
