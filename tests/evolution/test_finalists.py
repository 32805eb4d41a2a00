import contextlib
import json
import os
import subprocess
import sys

import pytest

import evoheur
from benchmarks.rig.replies import program, reply
from evoheur.store.records import Split
from evoheur.store.run import Run
from tests.compatibility.support import cli
from tests.scripted import QUICK, QUICK_FLAGS, doubts

FIRST_SEED_ONLY = "import random; assert random.random() == random.Random(0).random(), 'unlucky'"


def starts(folder, *sources):
    files = [folder / f"start{number}.py" for number in range(len(sources))]
    for file, source in zip(files, sources, strict=True):
        file.write_text(source)
    return files


def among(folder, *sources, **settings):
    chosen = {**QUICK, "candidates": 0, "start": starts(folder, *sources), **settings}
    return evoheur.evolve(out=folder / "run", **chosen)


def test_a_crasher_gives_way_to_the_next(tmp_path):
    sources = program(30, FIRST_SEED_ONLY), program(20, FIRST_SEED_ONLY), program(4)
    summary = among(tmp_path, *sources, reruns=2)
    assert summary.winner.id == 3
    assert "candidate 3," in (summary.folder / "best.py").read_text()
    said = doubts(summary, "gave way, since it fails its reruns: 3 error of 3")
    assert ["unlucky" in warning for warning in said] == [True, True]


def test_failures_are_shown_as_counts_everywhere(tmp_path):
    [start] = starts(tmp_path, program(30, FIRST_SEED_ONLY))
    run = tmp_path / "run"
    flags = [*QUICK_FLAGS, "--reruns", 1, "--candidates", 0, "--start", start]
    ended = cli("evolve", *flags, "--out", run)
    assert ended.err.count("The winner, #1, fails on test: 2 error of 2") == 1
    assert "The winner, #1, fails its reruns" in ended.err
    page = evoheur.report(run).read_text()
    for text in (ended.out, cli("best", run).out, page):
        assert "3 error of 3" in text
        assert "2 error of 2" in text
        assert "3000.0" not in text
    assert "unlucky" in page
    assert "unlucky" in cli("best", run, "--show", 1).out
    assert "unsolved by all on 2" in cli("best", run, "--portfolio", 1).out


def test_tests_use_a_seed_that_nothing_else_has(tmp_path):
    with Run.open(among(tmp_path, program(4), reruns=2, seed=5).folder) as run:
        used = {one.seed for one in run.measurements() if one.split is Split.TRAIN}
        tested = {one.seed for one in run.measurements() if one.split is Split.TEST}
    assert (used, tested) == ({5, 6, 7}, {2_000_005})


def test_a_tie_among_the_leaders_is_announced(evolve):
    twins = [reply(program(30, f"unused = {number}")) for number in range(2)]
    summary, _ = evolve([*twins, reply(program(4))], candidates=3)
    [said] = doubts(summary, "2 leaders tie")
    assert "in training (#1, #2)" in said
    assert said in cli("best", summary.folder).err
    apart, _ = evolve([reply(program(30)), reply(program(4))], "apart", candidates=2)
    assert not doubts(apart, "tie")


def test_the_charge_for_time_is_a_share_of_cost_by_any_yardstick(tmp_path):
    source = QUICK["problem"].read_text().replace("return 1 + self", "return 1e7 + self")
    (tmp_path / "loose.py").write_text(source)
    slow = program(30, "import time; time.sleep(0.15)")
    summary = among(tmp_path, slow, program(-30), problem=tmp_path / "loose.py", time_limit=0.2)
    winner = summary.winner
    assert (winner.id, winner.score < 0.001) == (1, True)
    assert winner.fitness / winner.score - 1 == pytest.approx(0.01 * winner.seconds / 0.2)


def slow_to_load(counter, slow):
    """The file counts its loads."""
    return f"""\
import pathlib, time
counter = pathlib.Path({str(counter)!r})
counter.write_text(counter.read_text() + "x")
if len(counter.read_text()) in {slow}:
    time.sleep(60)
{program(30)}"""


@pytest.mark.slow
@pytest.mark.parametrize(("slow", "first_winner"), [([2], 1), ([2, 3, 4, 5], 2)])
def test_a_slow_load_does_not_change_the_winner_for_good(tmp_path, slow, first_winner):
    (tmp_path / "loads").touch()
    sources = slow_to_load(tmp_path / "loads", slow), program(4)
    summary = among(tmp_path, *sources, reruns=1, load_limit=1.5)
    assert summary.winner.id == first_winner
    assert bool(doubts(summary, "slow to load")) == (first_winner == 2)
    resumed = evoheur.resume(summary.folder)
    assert (resumed.winner.id, resumed.winner.test_score < 1000) == (1, True)
    assert "candidate 1," in (summary.folder / "best.py").read_text()
    assert not doubts(resumed, "slow to load")


@contextlib.contextmanager
def busy(marker):
    """One core is kept busy, and the marker sends the heuristic to the back of its queue."""
    spin = "import os, time\nos.sched_setaffinity(0, [{}])\nwhile time.process_time() < 60: pass"
    cores = sorted(os.sched_getaffinity(0))[:1]
    with subprocess.Popen([sys.executable, "-c", spin.format(*cores)]) as hog:
        marker.write_text(str(cores[0]))
        try:
            yield
        finally:
            marker.unlink()
            hog.kill()


def hard_worker(marker):
    """It works only while the marker is there, since other tests keep the machine busy too."""
    return f"""\
import os, pathlib, time

def work():
    marker = pathlib.Path({str(marker)!r})
    if marker.exists():
        os.sched_setaffinity(0, [int(marker.read_text())])
        os.nice(19)
        began = time.process_time()
        while time.process_time() < began + 0.4:
            pass

{program(30, "work()")}"""


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux counts the wait for a core")
def test_a_busy_machine_says_that_it_cannot_tell_and_an_idle_one_puts_it_right(tmp_path):
    marker = tmp_path / "busy"
    with busy(marker):
        summary = among(tmp_path, hard_worker(marker), program(4), time_limit=0.3, grace=0.2)
    assert summary.winner.id == 2
    [said] = doubts(summary, "cannot tell")
    assert "starved of CPU" in said
    assert evoheur.resume(summary.folder).winner.id == 1


def test_sleeping_past_the_limit_is_no_excuse(tmp_path):
    [file] = starts(tmp_path, program(30, "import time; time.sleep(60)"))
    options = {"problem": QUICK["problem"], "sandbox": "process", "time_limit": 0.5, "grace": 0.5}
    small = evoheur.generate("5", problem=QUICK["problem"])
    (tmp_path / "small.json").write_text(json.dumps(small))
    [outcome] = evoheur.score(file, tmp_path / "small.json", **options)
    assert (outcome.status, outcome.disturbed) == ("timeout", "")
    assert outcome.cpu_seconds < 0.5
