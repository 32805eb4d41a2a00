from benchmarks.rig.replies import program, reply
from evoheur.store.records import Split
from evoheur.store.run import Run
from tests.scripted import instances

FIELD = [reply(program(weight)) for weight in (1, 1.5, 2, 2.5)]


def last_of(evolve, tmp_path, weight):
    train = instances(tmp_path / "train", 20, 22, 40, 60, 80, 100)
    script = [*FIELD, reply(program(0, f"WEIGHT = {weight}"))]
    summary, _ = evolve(script, candidates=5, train=train)
    with Run.open(summary.folder) as run:
        names = [outcome.instance for outcome in run.outcomes(5, Split.TRAIN)]
        return summary, run.candidate(5), names


def test_one_that_is_poor_on_the_smallest_and_best_overall_is_kept(evolve, tmp_path):
    summary, last, names = last_of(evolve, tmp_path, "0 if len(jobs) < 30 else 30")
    assert (last.status, summary.winner.id) == ("ok", 5)
    assert names == [f"held{size}" for size in (20, 22, 40, 60, 80, 100)]


def test_one_that_is_poor_on_the_largest_too_is_stopped_there(evolve, tmp_path):
    _, last, names = last_of(evolve, tmp_path, "-30")
    assert (last.status, names) == ("behind", ["held20", "held100"])
