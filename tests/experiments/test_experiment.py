"""Running, resuming and changing experiments."""

import json
import shutil
import signal
import threading

import pytest

import evoheur
from benchmarks.rig.model_server import Raw, error
from benchmarks.rig.places import EXAMPLE
from benchmarks.rig.processes import started
from benchmarks.rig.replies import program, reply, varied
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.cores import cores
from evoheur.store.run import Run
from tests.cli.test_endings import HEEDS_CTRL_C
from tests.compatibility.support import cli
from tests.experiments.plans import as_toml, scripted, small
from tests.scripted import candidates, instances


def replies(folder):
    found = {}
    for file in folder.glob("*/*/run.db"):
        with Run.open(file) as run:
            found |= {(file, id): run.reply(id).text for id in run.usage()}
    return found


def states(folder):
    return [run["state"] for run in json.loads(cli("best", folder, "--json").out)["runs"]]


@pytest.mark.slow
def test_an_experiment_survives_a_kill_and_ctrl_c_and_buys_nothing_twice(serve, tmp_path):
    stalls = {3: threading.Event(), 7: threading.Event()}

    def script(index, body):
        if index in stalls:
            stalls[index].set()
            return Raw(fault="stall")
        return varied(index, body)

    server, out = serve(script), tmp_path / "out"
    plan = small(blind={}, thread={"tries": 2}) | {"model": "scripted", "edits": False}
    (tmp_path / "plan.toml").write_text(as_toml(plan))
    command = ["experiment", tmp_path / "plan.toml", "--out", out, "--base-url", server.url]
    with started(*command):
        assert stalls[3].wait(120)
        assert "in use by another" in cli(*command).err
    bought = replies(out)
    assert (len(bought), states(out)) == (3, ["finished", "waiting", "running", "waiting"])
    with started(*command, **HEEDS_CTRL_C) as process:
        assert stalls[7].wait(120)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
        assert "[thread/2] Interrupted; to continue, run the experiment" in process.stderr.read()
    assert states(out) == ["finished", "finished", "finished", "paused"]
    done = cli(*command, "--json")
    assert done.status == 0, done.err
    assert [(run["seed"], run["drafts"]) for run in json.loads(done.out)["runs"]] == [
        (0, 2), (1, 2), (0, 2), (1, 2),
    ]  # fmt: skip
    assert bought.items() <= replies(out).items()
    assert len(server.requests) == 8 + len(stalls)
    before = {file: file.read_bytes() for file in out.glob("*/*/run.db")}
    assert "Mean ± SD" in cli(*command).out
    assert len(server.requests) == 10
    assert before == {file: file.read_bytes() for file in before}


@pytest.mark.slow
@pytest.mark.parametrize("workers", [1, 1000])
def test_many_runs_at_once_never_score_more_than_the_workers_or_the_cores(tmp_path, workers):
    log = tmp_path / "log"
    note = f"log = open({str(log)!r}, 'a', 1); log.write('+\\n'); __import__('time').sleep(0.05)"
    waiting = threading.Barrier(4, timeout=60)

    def propose(question):
        waiting.wait()
        return reply(program(3, f"{note}; log.write('-\\n')"))

    plan = small(a={}, b={"memory_mb": 1024}) | {"candidates": 1, "parallel_runs": 4}
    evoheur.experiment(plan, out=tmp_path / "out", proposer=propose, workers=workers)
    marks = log.read_text().split()
    most = max(marks[:end].count("+") - marks[:end].count("-") for end in range(len(marks)))
    assert min(workers, len(cores()), 2) <= most <= min(workers, len(cores()))


@pytest.mark.slow
def test_a_paused_arm_holds_up_no_other_and_can_be_mended(serve, tmp_path):
    server = serve(lambda n, body: varied(n, body) if body["model"] == "m" else error(401, "No."))
    plan = small(wrong={"model": "typo"}, right={"model": "m"}) | {"base_url": server.url}
    with pytest.raises(evoheur.RunPaused, match=r"(?s)wrong/1: .*run the experiment again"):
        evoheur.experiment(plan, out=tmp_path)
    assert states(tmp_path) == ["paused", "waiting", "finished", "finished"]
    assert "2 of 4 runs are not finished" in (tmp_path / "report.html").read_text()
    plan["arms"]["wrong"]["model"] = "m"
    assert [arm.runs for arm in evoheur.experiment(plan, out=tmp_path).arms] == [2, 2]
    assert {c.model for c in candidates(tmp_path / "wrong" / "1")} == {"m"}


@pytest.mark.slow
def test_a_plan_may_grow_but_an_arm_may_not_become_another(tmp_path):
    train, out = instances(tmp_path / "train", 10, 12), tmp_path / "out"
    plan = small(1, a={}) | {"proposer": scripted(), "train": train}
    evoheur.experiment(plan, out=out)
    first = replies(out)
    for change in ({"time_limit": 3}, {"hint": "Sort."}, {"seed": 9}, {"test": train}):
        with pytest.raises(evoheur.InputError, match=f"arm a: {next(iter(change))} was unset"):
            evoheur.experiment(plan | change, out=out)
    out = shutil.move(out, tmp_path / "moved")
    plan |= {"repeats": 2, "candidates": 3}
    assert [run.drafts for run in evoheur.experiment(plan, out=out).runs] == [3, 3]
    assert set(first.values()) < set(replies(out).values())
    other = evoheur.experiment(plan | {"repeats": 1, "arms": {"b": {"candidates": 1}}}, out=out)
    assert "The folder also holds runs that the plan leaves out: a/1, a/2." in other.warnings
    with pytest.raises(evoheur.InputError, match="arm a: seed was unset"):
        evoheur.experiment(plan | {"seed": 9}, out=out)
    next(train.iterdir()).unlink()
    with pytest.raises(evoheur.InputError, match="the instances for train have changed"):
        evoheur.experiment(plan | {"repeats": 3}, out=out)


@pytest.mark.parametrize(
    "fault", [{"problem": "nowhere"}, {"train": "nowhere"}, {"proposer": "function"}]
)
def test_a_fault_in_the_last_arm_is_found_before_anything_is_bought(tmp_path, fault):
    asked = []
    with pytest.raises(evoheur.InputError, match=r"^arm last: "):
        evoheur.experiment(small(a={}, last=fault), out=tmp_path / "out", proposer=asked.append)
    assert (asked, list(tmp_path.iterdir())) == ([], [])


@pytest.mark.slow
def test_a_callback_stops_single_runs_for_good_and_a_problem_may_be_an_object(tmp_path):
    seen = []

    def callback(candidate):
        seen.append(candidate.run.relative_to(tmp_path).parts)
        return seen[-1][0] == "short"

    problem = ProblemSpec.find(EXAMPLE).load()
    plan = small(1, short={}, long={"problem": problem}) | {"candidates": 4, "tries": 4}
    for _ in range(2):
        found = evoheur.experiment(plan, out=tmp_path, proposer=scripted(), callback=callback)
        assert [(run.state, run.drafts) for run in found.runs] == [("finished", 1), ("finished", 4)]
    assert seen == [("short", "1"), *[("long", "1")] * 4]


def test_a_folder_that_holds_something_else_is_refused(evolve, tmp_path):
    evolve(varied, "a/1", candidates=1)
    with pytest.raises(evoheur.InputError, match="in use for something else"):
        evoheur.experiment(small(), out=tmp_path / "a" / "1", proposer=scripted())
    with pytest.raises(evoheur.InputError, match="a run that is not this experiment's"):
        evoheur.experiment(small(a={}), out=tmp_path, proposer=scripted())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"format": 2}', "upgrade evoheur"),
        ('{"repeats": 1, "arms": {"../x": {}}}', "is no arm's name"),
        ('{"repeats": 1, "ar', "cannot read .*experiment.json"),
    ],
)
def test_a_manifest_that_cannot_be_read_is_named(tmp_path, text, message):
    (tmp_path / "experiment.json").write_text(text)
    with pytest.raises(evoheur.InputError, match=message):
        evoheur.report(tmp_path)
    assert (tmp_path / "experiment.json").read_text() == text
