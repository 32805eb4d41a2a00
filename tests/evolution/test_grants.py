"""Who gets a problem's solvers: baselines, their descendants and users' files, and no proposal."""

import pytest

import evoheur
from benchmarks.rig.places import ROOT
from benchmarks.rig.replies import edit, reply
from evoheur.problems.registry import ProblemSpec
from tests.scripted import candidates

pytestmark = pytest.mark.slow

SMALL = ROOT / "instances/feeder/train-small/2_6_s1.json"
OPTIONS = {"problem": "feeder", "time_limit": 0.1, "grace": 30, "sandbox": "process"}
RUN = {**OPTIONS, "train": SMALL, "test": SMALL, "repair_tries": 0}
BASELINES = ProblemSpec("feeder").load().baselines()
ALNS = BASELINES["alns"]


def test_a_reply_that_imports_a_solver_fails_in_the_run_and_in_its_replay(evolve, tmp_path):
    summary, _ = evolve([reply(ALNS)], candidates=1, **RUN)
    replayed = evoheur.evolve(out=tmp_path / "again", replay=summary.folder, sandbox="process")
    for folder in (summary.folder, replayed.folder):
        [proposal] = evoheur.best(folder)
        assert proposal.status == "error"
        assert "evoheur.problems" in proposal.note


def test_a_descendant_keeps_its_baselines_solvers_and_gains_no_other(evolve, tmp_path):
    script = [
        edit("Budget(time_limit_s)", "Budget(time_limit_s / 2)"),
        edit("import random", "import random\nimport evoheur.problems.feeder.solvers.hybrid"),
    ]
    summary, _ = evolve(script, candidates=2, start="baseline:alns", operator="refine", **RUN)
    replayed = evoheur.evolve(out=tmp_path / "again", replay=summary.folder, sandbox="process")
    for folder in (summary.folder, replayed.folder):
        assert [c.status for c in candidates(folder)] == ["ok", "ok", "error"]


def test_a_users_file_gets_its_solvers_and_is_told(tmp_path, caplog):
    file = tmp_path / "mine.py"
    file.write_text(ALNS)
    assert evoheur.score("baseline:alns", SMALL, **OPTIONS)[0].status == "ok"
    assert "imports more" not in caplog.text
    assert evoheur.score(file, SMALL, **OPTIONS)[0].status == "ok"
    assert evoheur.compare([file], SMALL, **OPTIONS).summary[0].feasibility_rate == 1
    run = {"train": SMALL, "candidates": 0, "reruns": 0, "test": SMALL}
    assert evoheur.evolve(out=tmp_path / "run", start=file, **run, **OPTIONS).winner
    notices = [m for m in caplog.messages if m.startswith("mine.py imports more than --tools fast")]
    assert len(notices) == 3
    assert all("solvers.alns" in notice for notice in notices)


def test_a_runs_winner_is_compared_with_the_grant_that_it_won_with(evolve):
    hopeful = """
try:
    import evoheur.problems.feeder.solvers.alns
    print("got a solver")
except ImportError:
    print("got none")
"""
    summary, _ = evolve([reply(BASELINES["greedy"] + hopeful)], candidates=1, **RUN)
    [result] = evoheur.compare([summary.folder], SMALL, **OPTIONS).results
    assert result.outcome.output.strip() == "got none"
