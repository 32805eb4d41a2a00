"""A folder's cases, splits and secrets."""

import pytest

import evoheur
from evoheur.problems.instances import find_instances, suite
from evoheur.problems.registry import ProblemSpec
from evoheur.problems.tasks.secrets import excerpt
from evoheur.scoring.yardsticks import make_cases
from tests.problems.tasks.folders import CONFIG, FILES, cobench, graphs, mace, written

NO_DEV = CONFIG.partition("def get_dev")[0]
EVERY = ["a.txt::0", "a.txt::1", "a.txt::2", "b.txt::0"]


def names(folder, split):
    return [case.name for case in suite(ProblemSpec.find(folder).load(), split)]


def test_get_dev_gives_the_splits_and_a_file_with_no_figure_is_left_out(tmp_path, caplog):
    folder = cobench(tmp_path)
    assert names(folder, "train") == ["a.txt::0", "b.txt::0"]
    assert names(folder / "config.py", "test") == ["a.txt::1", "a.txt::2"]
    assert "no figure in norm_score, and are left out: unknown.txt" in caplog.text


def test_without_get_dev_both_splits_are_everything(tmp_path):
    folder = cobench(tmp_path, NO_DEV)
    assert names(folder, "train") == names(folder, "test") == names(folder, "all") == EVERY


def test_maces_splits_win_whatever_they_are_called(tmp_path, caplog):
    splits = [("a.txt", 2, "er_valid"), ("b.txt", 0, "er_test"), ("c.txt", 0, "er_large_test")]
    folder = mace(tmp_path, splits)
    assert (names(folder, "train"), names(folder, "test")) == (["a.txt::2"], ["b.txt::0"])
    assert "are absent, and are left out: c.txt" in caplog.text
    with pytest.raises(evoheur.InputError, match="no case in its er_large_test split"):
        names(folder, "er_large_test")


def test_a_subfolder_may_be_one_file(tmp_path):
    assert names(graphs(tmp_path), "test") == ["rings::0", "rings::1"]


@pytest.mark.parametrize("place", ["a.txt::1", "instances/a.txt::1", "{}/instances/a.txt::1"])
def test_one_case_is_named_from_anywhere(tmp_path, place):
    folder = mace(tmp_path, [])
    instance = evoheur.load_instance(place.format(folder), problem=folder)
    assert instance["weights"].tolist() == [3, 2, 1]


@pytest.mark.parametrize(
    ("place", "cause"),
    [
        ("a.txt::3", "has no case 3: it holds 3"),
        ("a.txt", "holds 3 instances: name one"),
        ("z.txt::0", "no such file"),
        ("bad.txt::0", r"bad\.txt: load_data failed: .*config\.py: line \d+: ValueError"),
    ],
)
def test_a_wrong_case_is_named(tmp_path, place, cause):
    folder = written(cobench(tmp_path), {"bad.txt": "1 x"})
    with pytest.raises(evoheur.InputError, match=cause):
        evoheur.load_instance(place, problem=folder)


def test_a_wrong_folder_is_named(tmp_path):
    with pytest.raises(evoheur.InputError, match=r"no task folder: it has no config\.py"):
        evoheur.load_instance("a", problem=tmp_path)
    with pytest.raises(evoheur.InputError, match="defines no eval_func"):
        evoheur.load_instance("a", problem=cobench(tmp_path, CONFIG.replace("eval_func", "other")))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_a_file_in_another_encoding_reads_the_same(tmp_path, encoding):
    folder = written(
        cobench(tmp_path), {"a.txt": FILES["a.txt"].replace("\n", "\r\n").encode(encoding)}
    )
    assert evoheur.load_instance("a.txt::1", problem=folder)["weights"].tolist() == [3, 2, 1]


def test_labels_are_withheld_and_their_lookalikes_are_not(tmp_path):
    folder = cobench(tmp_path, CONFIG + "HIDDEN = ('penalty',)")
    seen = evoheur.load_instance("b.txt::0", problem=folder)
    assert list(seen) == ["weights", "gaps", "tight", "due", "upper_bounds"]


def test_the_direction_is_each_files_own(tmp_path):
    both = CONFIG.replace(
        "best / cost if best", "(cost / best if best > 99 else best / cost) if best"
    )
    spec = ProblemSpec.find(cobench(tmp_path, both))
    cases = make_cases(spec, find_instances(spec.load(), ["all"]))
    assert [case.maximise for case in cases] == [False, False, False, True]


def test_an_excerpt_has_what_is_used_with_its_tables_blanked():
    source = """
import math, os
import re
OPTIMAL = {"a": 12345, "b": [6789]}
x = 2468
def helper(x): return math.floor(x)
def eval_func(name, x):
    best = 0
    return max(best, OPTIMAL[name] / helper(x))
if __name__ == "__main__":
    helper = 1357
"""
    scope, kept = {}, excerpt(source, ["eval_func"])
    exec(kept, scope)
    assert scope["eval_func"]("a", 4.5) == 0.25
    assert not any(word in kept for word in ("12345", "6789", "2468", "1357", "import re", "os"))
