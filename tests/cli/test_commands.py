"""The command line. What needs a terminal or a clean start gets a process of its own."""

import json
import os
import pty
import subprocess
import sys

import pytest

import evoheur
from benchmarks.rig.model_server import ModelServer, error
from benchmarks.rig.places import EXAMPLE, PUBLIC
from benchmarks.rig.replies import program, reply, varied
from evoheur.problems.registry import ProblemSpec
from tests.compatibility.support import cli
from tests.scripted import QUICK, QUICK_FLAGS
from tests.support import needs_public_data, run_cli

MARKUP = "[bold red]x[/] \x1b]0;title\x07\x1b[2J"


def as_json(*arguments, status=0):
    done = cli(*arguments, "--json")
    assert done.status == status, done.err
    return done.json


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    sizes = [program(0, f"WEIGHT = 30 if len(jobs) == {size} else 0") for size in (20, 30)]
    script = [reply(f"# {MARKUP}\n{sizes[0]}", MARKUP), reply(sizes[1]), reply(sizes[1] + "#\n")]
    with ModelServer(script) as server:
        return evoheur.evolve(
            out=tmp_path_factory.mktemp("run"), model="scripted", base_url=server.url, candidates=3,
            initial=1, operator="refine", tries=1, **QUICK,
        ).folder  # fmt: skip


@pytest.mark.slow
def test_generate_score_check_and_bound_agree(tmp_path):
    assert cli("generate", "30_4_8_T24", "--seed", 5, "--out", tmp_path).status == 0
    instance, answers = tmp_path / "30_4_8_T24_s5.json", tmp_path / "answers"
    where = ["--instances", instance, "--horizon", "finish"]
    [result] = as_json("score", "baseline:greedy", *where, "--solutions", answers)["results"]
    verdict = as_json("check", instance, answers / instance.name, "--horizon", "finish")
    [bound] = as_json("bound", *where)["results"]
    assert (result["status"], verdict["feasible"], verdict["violations"]) == ("ok", True, [])
    assert result["objective"] == verdict["objective"] >= bound["bound"] == result["bound"]
    assert {row["horizon_rule"] for row in (result, verdict, bound)} == {"finish"}
    broken = as_json(
        "check", instance, answers / instance.name, "--set", "time_periods=9", status=1
    )
    assert "horizon" in {violation["rule"] for violation in broken["violations"]}
    clash = cli("score", "baseline:greedy", *where, "--solutions", tmp_path)
    assert (clash.status, "would overwrite" in clash.err) == (2, True)


@pytest.mark.slow
@needs_public_data
def test_a_model_run_on_the_public_instances(serve, tmp_path):
    server = serve([reply(ProblemSpec("psp").load().baselines()["lns"])])
    done = run_cli(
        "evolve", "--model", "scripted", "--base-url", server.url, "--train", PUBLIC / "tiny",
        "--test", PUBLIC / "tiny" / "20_2_3_T12_001.txt", "--candidates", 1, "--reruns", 0,
        "--time-limit", 0.3, "--grace", 5, "--out", tmp_path,
    )  # fmt: skip
    assert done.returncode == 0, done.stderr
    winner, baseline = (line.split() for line in done.stdout.splitlines() if "1/1" in line)
    assert (winner[:2], baseline[0]) == (["#1", "create"], "baseline:greedy")
    assert "horizon_rule finish" in done.stdout
    assert "\x1b" not in done.stderr


def test_best_lists_shows_and_exports(run, tmp_path):
    listed = as_json("best", run, "--all")["candidates"]
    assert [(c["status"], c["test_score"] is None) for c in listed] == [
        ("ok", False), ("ok", True), ("duplicate", True)
    ]  # fmt: skip
    assert len(as_json("best", run, "--top", 1, "--export", tmp_path / "h.py")["candidates"]) == 1
    assert "model-written (scripted)" in (tmp_path / "h.py").read_text()
    scored = as_json("score", tmp_path / "h.py", "--problem", EXAMPLE, "--sandbox", "process")
    scores = [result["score"] for result in scored["results"]]
    assert sum(scores) / 2 == pytest.approx(listed[0]["test_score"])
    shown = cli("best", run, "--show", 3).out
    assert all(part in shown for part in ("Ancestry", "--- #1", "+++ #3", "def solve"))


def test_a_portfolio_beats_its_members_at_twice_the_time(run, tmp_path):
    result = as_json("best", run, "--portfolio", 2, "--export", tmp_path, "--sandbox", "process")
    team, leader = result["portfolio"], result["candidates"][0]
    assert (sorted(team["members"]), team["exact"], team["time_limit"]) == ([1, 2], True, 4)
    assert team["train_score"] < leader["score"]
    assert team["test_score"] <= leader["test_score"]
    assert sorted(file.name for file in tmp_path.iterdir()) == ["candidate_1.py", "candidate_2.py"]


def on_a_terminal(*arguments):
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "evoheur", *map(str, arguments)]
    environment = {**os.environ, "TERM": "xterm", "COLUMNS": "160"}
    with subprocess.Popen(command, stdout=theirs, stderr=theirs, env=environment):
        os.close(theirs)
        with os.fdopen(ours, "rb", buffering=0) as screen:
            shown = b""
            try:
                while chunk := screen.read(4096):
                    shown += chunk
            except OSError:  # how Linux says that the other end has closed
                pass
    return shown.decode()


@pytest.mark.slow
@pytest.mark.parametrize("view", [[], ["--show", 1]])
def test_markup_stays_text_on_a_terminal(run, view):
    shown = on_a_terminal("best", run, *view)
    assert r"[bold red]x[/] \x1b]0;title\x07" in shown
    assert "\x1b]0;" not in shown


@pytest.mark.slow
def test_a_terminal_gets_live_progress(tmp_path):
    shown = on_a_terminal("evolve", "--candidates", 2, "--out", tmp_path, *QUICK_FLAGS)
    assert "tried, best" in shown
    assert "\x1b[2K" in shown


def test_a_dry_run_prints_the_first_prompt_and_sends_nothing(serve, tmp_path):
    server = serve(varied)
    flags = ["--model", "m", "--base-url", server.url, "--out", tmp_path / "run", *QUICK_FLAGS]
    flags += ["--candidates", 1, "--start", "baseline:greedy", "--runtime-weight", 0]
    printed = cli("evolve", *flags, "--dry-run").out
    assert not server.requests
    assert not (tmp_path / "run").exists()
    cli("evolve", *flags)
    assert server.prompts == [printed]


@pytest.mark.parametrize(
    ("step", "status", "cause"),
    [("No code.", 1, "no candidate was feasible"), (error(401, "no"), 2, "key was refused")],
)
def test_a_run_with_no_winner_says_why(serve, tmp_path, step, status, cause):
    flags = ["--model", "m", "--base-url", serve([step]).url, "--candidates", 2, "--out", tmp_path]
    done = cli("evolve", *flags, *QUICK_FLAGS)
    assert (done.status, cause in done.err, "Traceback" in done.err) == (
        status,
        True,
        False,
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("score broken.py", "broken.py: line 2: SyntaxError"),
        ("score absent.py", "absent.py: no such file"),
        ("score baseline:best", "it has: cpsat, greedy, lns, reference"),
        ("score baseline:greedy --time-limit -1", "time_limit: input should be greater than 0"),
        ("score baseline:greedy --instances odd.json", "odd.json: vessel_etas[1]: "),
        ("score baseline:greedy --horizon never", "horizon_rule"),
        ("check good.json odd.json", "odd.json: malformed: "),
        ("check good.json broken.py", "broken.py: line 1, column 1: not valid JSON"),
        ("bound --problem channel", "has no lower bound"),
        ("generate 3_T4", "3_T4"),
        ("best .", "is not a run"),
        ("evolve --model m", "set OPENAI_API_KEY"),
    ],
)
def test_bad_input_gets_one_line(tmp_path, monkeypatch, arguments, cause):
    instance = evoheur.generate("2_1_2_T24")
    (tmp_path / "good.json").write_text(json.dumps(instance))
    (tmp_path / "odd.json").write_text(json.dumps(instance | {"vessel_etas": [1, 2.5]}))
    (tmp_path / "broken.py").write_text("def solve(instance):\n    return (\n")
    monkeypatch.chdir(tmp_path)
    done = cli(*arguments.split())
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1), done.err
    assert cause in done.err


@pytest.mark.parametrize("command", ["best", "check", "generate", "report", "resume", "score"])
def test_a_missing_argument_is_named(command):
    done = cli(command)
    assert done.status == 2 and "Missing argument" in done.err
