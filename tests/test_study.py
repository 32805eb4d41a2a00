"""The stored study opens, its plans are sound, and it stays small."""

import shutil

import pytest

import evoheur
from benchmarks.rig.places import STUDY
from evoheur.experiments.plans.plan import read_plan

RUNS = sorted(file.parent for file in STUDY.rglob("run.db"))


def test_it_is_under_25_mb():
    kept = [file for name in ("run.db", "*.py", "*.json", "*.csv") for file in STUDY.rglob(name)]
    assert sum(file.stat().st_size for file in kept) < 25e6


@pytest.mark.parametrize("folder", RUNS, ids=lambda folder: str(folder.relative_to(STUDY)))
def test_each_run_has_a_tested_winner(folder, tmp_path):
    copy = shutil.copytree(folder, tmp_path / "run")
    winner = evoheur.best(copy)[0]
    assert winner.test_score is not None
    if folder.name not in ("2", "3"):  # for room, later repeats have it in the store alone
        assert f"candidate {winner.id}," in (folder / "best.py").read_text().partition("\n")[0]


@pytest.mark.parametrize(("name", "arms"), [("ablation", 3), ("record", 5)])
def test_a_plan_needs_only_a_model(name, arms):
    plan = read_plan(STUDY / f"{name}.toml", {"model": "mine"})
    assert [list(arm.settings.flat()["model"]) for arm in plan.arms] == [["mine"]] * arms
