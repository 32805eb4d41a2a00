import json

import pytest

import evoheur
from evoheur.problems.instances import find_instances
from evoheur.problems.registry import ProblemSpec

PSP = ProblemSpec("psp").load()


def write(path, seed=0):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(evoheur.generate("12_3_5_T24", seed)))
    return path


def names(*places):
    return [instance.name for instance in find_instances(PSP, places)]


def test_stray_files_are_skipped_and_broken_instances_are_not(tmp_path, caplog):
    folder = tmp_path / "mes données [1]"
    for name in ("10.json", "9.TXT"):
        write(folder / name)
    for name in (".DS_Store", "._9.json", "Thumbs.db", "plot.png", "binary.txt"):
        (folder / name).write_bytes(b"\x01\x02\0\x03" * 9)
    (folder / "README.txt").write_text("Two instances.")
    (folder / "9.solution.json").write_text('{"vessel_assignments": {}}')
    assert names(folder) == ["9", "10"]
    assert "README.txt" in caplog.text
    (folder / "cut.json").write_text((folder / "10.json").read_text()[:400])
    with pytest.raises(evoheur.InputError, match=r"cut\.json: line 1"):
        names(folder)


def test_a_file_counts_once_and_equal_stems_stay_apart(tmp_path):
    first = write(tmp_path / "a" / "x.json")
    write(tmp_path / "b" / "x.json", 1)
    assert names(first, tmp_path / "a") == ["x"]
    assert names(tmp_path) == ["a-x", "b-x"]


def test_a_suite_is_found_beside_an_unrelated_folder_of_its_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "test").mkdir()
    assert len(names("test")) == 18
    with pytest.raises(evoheur.InputError, match=r"tset: no such file.*train"):
        names("tset")


@pytest.mark.slow
def test_a_bound_is_cached_by_content(tmp_path, monkeypatch, caplog):
    monkeypatch.setenv("EVOHEUR_CACHE", str(tmp_path / "cache"))
    caplog.set_level("INFO", "evoheur")
    first = evoheur.bound(write(tmp_path / "a.json"))["a"]
    assert evoheur.bound(write(tmp_path / "renamed.json"))["renamed"] == first
    assert evoheur.bound(write(tmp_path / "a.json", seed=1))["a"] != first
    assert caplog.text.count("Computing") == 2
