"""The stored study opens, its plans are sound, and it stays small."""

import shutil

import pytest

import evoheur
from benchmarks import outside
from benchmarks.rig.places import STUDY
from evoheur.experiments.plans.plan import read_plan
from evoheur.settings.file import read_table
from tests.support import run_cli

RUNS = sorted(file.parent for file in STUDY.rglob("run.db"))


def test_it_is_under_25_mb():
    kept = [file for name in ("run.db", "*.py", "*.json", "*.csv") for file in STUDY.rglob(name)]
    assert sum(file.stat().st_size for file in kept) < 25e6


@pytest.mark.parametrize("folder", RUNS, ids=lambda folder: str(folder.relative_to(STUDY)))
def test_each_run_has_a_tested_winner(folder, tmp_path):
    copy = shutil.copytree(folder, tmp_path / "run")
    winner = evoheur.best(copy)[0]
    assert winner.test_score is not None
    file = folder / "best.py"
    if folder.name in ("2", "3"):  # for room, later repeats have it in the store alone
        file = tmp_path / "best.py"
        run_cli("best", copy, "--export", file)
    assert f"candidate {winner.id}," in file.read_text().partition("\n")[0]


@pytest.mark.parametrize(("name", "arms"), [("ablation", 3), ("record", 5)])
def test_a_plan_needs_only_a_model(name, arms):
    plan = read_plan(STUDY / f"{name}.toml", {"model": "mine"})
    assert [list(arm.settings.flat()["model"]) for arm in plan.arms] == [["mine"]] * arms


def test_the_contest_has_every_heuristic_on_every_case_of_its_plan():
    arms, rows = read_table(outside.PLAN)["arms"], outside.read(outside.FIGURES)
    theirs = [f"heuristic_{number:02}" for number in range(1, 11)]
    wanted = [
        (arm, split, name, case)
        for arm, own in arms.items()
        for split, names in (("train", theirs), ("test", [*theirs, outside.OURS]))
        for name in names
        for case in own[split]
    ]
    found = [(row["arm"], row["split"], row["heuristic"], row["case"]) for row in rows]
    assert sorted(found) == sorted(wanted)
    assert all("model-written" in (STUDY / "outside" / f"{arm}.py").read_text() for arm in arms)


def test_the_manual_gives_the_contest_as_it_is_stored():
    manual = (STUDY.parents[1] / "docs" / "results.md").read_text().replace("**", "")
    rows = list(outside.contests(outside.read(outside.FIGURES)))
    assert len(rows) == 8
    for _, _, *cells in rows:
        assert " | ".join(cell.removesuffix(", win") for cell in cells) in manual
