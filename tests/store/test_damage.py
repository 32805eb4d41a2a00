"""A damaged run is named with its backups, by all that opens it, and is left as it is."""

import shutil
import zlib

import pytest

import evoheur
from benchmarks.rig.places import EXAMPLE
from evoheur.store.migrations import FORMAT
from evoheur.store.run import Run
from tests.compatibility.support import cli
from tests.store.frozen import copy_of, query

PAGE = 4096
CHANGES = {
    "DROP TABLE steering": "table steering is missing",
    "ALTER TABLE calls DROP reasoning": "calls.reasoning is missing",
    "DELETE FROM progress": "progress has 0 rows",
    "DELETE FROM candidates WHERE id = 2": "candidate 2 has results, and is itself missing",
    "DELETE FROM instances WHERE split = 'test'": "instance .* is itself missing",
    "DELETE FROM outcomes WHERE candidate = 2": "results of candidate 2 are missing",
    "DELETE FROM calls": "reply for candidate",
    "UPDATE run SET settings = '{'": "row of run",
    "UPDATE run SET templates = '[]'": "row of run",
    "UPDATE progress SET state = 'asleep'": "'asleep'",
    "UPDATE candidates SET status = 'fine'": "'fine'",
    "UPDATE candidates SET score = 'low'": "candidates.score has a value of the wrong type",
    "UPDATE candidates SET score = NULL": "score of candidate",
    "UPDATE candidates SET source = NULL": "code of candidate",
    "UPDATE candidates SET parents = '[[1]]'": "candidates .*parents",
    "UPDATE candidates SET island = 7": "island",
    "UPDATE candidates SET draft = 0": "draft",
    "UPDATE calls SET prompt = CAST(x'fffe' AS TEXT)": "UTF-8",
    "UPDATE instances SET data = x'00'": "row of instances",
    "UPDATE outcomes SET status = 'fine'": "outcomes .*status",
    "UPDATE outcomes SET details = '[]'": "row of outcomes",
    f"UPDATE outcomes SET solution = x'{zlib.compress(b'{').hex()}'": "row of outcomes",
}
BYTES = {
    "empty": lambda data: b"",
    "half": lambda data: data[: len(data) // 2],
    "short": lambda data: data[:-9],
    "zeroed": lambda data: data[: 4 * PAGE] + bytes(PAGE) + data[5 * PAGE :],
    "garbled": lambda data: data[:PAGE] + data[PAGE:][::-1],
}


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.glob("*.db")}


def assert_refused(folder, cause):
    before = contents(folder)
    for write in (False, True):
        with pytest.raises(evoheur.InputError, match=rf"run\.db: .*{cause}.* is damaged"):
            Run.open(folder, write=write)
    assert contents(folder) == before


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    """In today's format, with the backup of its upgrade."""
    with Run.open(copy_of(4, tmp_path_factory.mktemp("sound")), write=True) as run:
        return run.folder


@pytest.fixture
def run(sound, tmp_path):
    return shutil.copytree(sound, tmp_path / "run")


@pytest.mark.parametrize("change", CHANGES, ids=range(len(CHANGES)))
def test_a_damaged_row_is_named(run, change):
    query(run / "run.db", change)
    assert_refused(run, CHANGES[change])


@pytest.mark.parametrize("number", [1, FORMAT])
@pytest.mark.parametrize("name", BYTES)
def test_damaged_pages_are_found(tmp_path, number, name):
    file = copy_of(number, tmp_path) / "run.db"
    file.write_bytes(BYTES[name](file.read_bytes()))
    assert_refused(file.parent, "")


@pytest.mark.parametrize("value", ["'3'", "'[]'", "'{'", "x'ff'"])
def test_a_damaged_run_of_an_old_format_does_not_replace_its_backup(tmp_path, value):
    old = copy_of(1, tmp_path)
    shutil.copy(old / "run.db", old / "run.format-1.db")
    query(old / "run.db", f"UPDATE meta SET value = {value} WHERE key = 'settings'")
    assert_refused(old, "")


def test_every_command_names_the_file_and_a_backup_that_works(run):
    query(run / "run.db", "UPDATE outcomes SET details = '{'")
    backup = run / "run.format-4.db"
    commands = ["best", "report", "resume", "evolve --dry-run --replay"]
    for words in [*map(str.split, commands), ["compare", "--problem", EXAMPLE]]:
        done = cli(*words, run)
        assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
        assert str(run / "run.db") in done.err and str(backup) in done.err
    (run / "run.db").unlink()
    assert str(backup) in cli("best", run).err
    assert "holds a run's backup" in cli("evolve", "--problem", EXAMPLE, "--out", run).err
    shutil.copy(backup, run / "run.db")
    assert evoheur.best(run)[0].id == 2


def test_an_infinite_score_of_an_early_release_is_no_damage(run):
    query(run / "run.db", "UPDATE candidates SET score = -9e999 WHERE id = 2")
    assert cli("best", run, "--json").json["candidates"][0]["score"] is None
