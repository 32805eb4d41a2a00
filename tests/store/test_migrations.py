import json
from dataclasses import replace

import pytest

import evoheur
from evoheur.store import migrations
from evoheur.store.migrations import FORMAT
from evoheur.store.records import Header, Sense, Split
from evoheur.store.run import Run
from tests.scripted import QUICK
from tests.store.frozen import columns, copy_of, query, rows, tables


@pytest.fixture
def old(tmp_path):
    return copy_of(1, tmp_path)


def upgraded(folder):
    with Run.open(folder, write=True):
        return folder / "run.db"


def shape(file):
    """Everything that the code relies on: columns, and the keys inside JSON."""
    settings = json.loads(rows(file, "run", "settings")[0][0])
    details = json.loads(rows(file, "outcomes", "details")[0][0])
    groups = {group: set(values) for group, values in settings.items()}
    return {table: columns(file, table) for table in tables(file)}, groups, set(details)


@pytest.fixture(scope="module")
def new_shape(tmp_path_factory):
    summary = evoheur.evolve(out=tmp_path_factory.mktemp("new"), candidates=0, **QUICK)
    return shape(summary.folder / "run.db")


@pytest.mark.parametrize("number", range(1, FORMAT + 1))
def test_every_format_reaches_the_shape_of_a_new_run(tmp_path, number, new_shape):
    """This fails when a column, setting or field changes with no new step."""
    file = upgraded(copy_of(number, tmp_path))
    assert query(file, "PRAGMA user_version") == [(FORMAT,)]
    assert shape(file) == new_shape


def test_every_value_of_format_1_is_carried_over(old):
    new, backup = upgraded(old), old / "run.format-1.db"
    for table in ("instances", "candidates", "calls", "outcomes"):
        names = ", ".join(columns(backup, table).keys() - {"phase", "details"})
        assert rows(new, table, names) == rows(backup, table, names)
    details = [[json.loads(d) for (d,) in rows(f, "outcomes", "details")] for f in (new, backup)]
    added = {"warmup_output": "", "yardstick": "", "cpu_seconds": None}
    added |= {"maximise": False, "best_known": None, "normalised": None, "weight": 1}
    assert details[0] == [each | added for each in details[1]]
    assert rows(new, "samples") == rows(backup, "trials")
    meta = {key: json.loads(value) for key, value in rows(backup, "meta")}
    with Run.open(old) as run:
        header, progress, flat = run.header, run.progress, run.settings.flat()
        assert (flat["tries"], flat["board"], flat["repair_tries"]) == (1, False, 2)
        assert meta | {"leader": None} == vars(progress) | {
            "evoheur": header.version,
            "created": header.created,
            "problem": {"name": header.problem.name, "source": header.problem.source},
            "problem_name": header.problem_name,
            "templates": header.templates,
            "settings": {name: flat[name] for name in meta["settings"]},
            "finalists": [finalist.id for finalist in run.finalists()],
            "test_bounds": not run.awaits_bounds(Split.TEST),
        }


def test_conventions_of_format_1_become_columns(old):
    change = "UPDATE candidates SET {} = ? WHERE id = ?"
    query(old / "run.db", change.format("note"), "the edits could not be applied: edit 1", 5)
    query(old / "run.db", change.format("source"), "import ortools  # and not scipy", 3)
    with Run.open(old) as run:
        found = run.candidates()
    assert [c.id for c in found if c.edit_failed] == [5]
    assert {c.id: c.imports for c in found if c.imports} == {3: ("ortools",), 5: ("ortools",)}
    assert {c.id: c.name for c in found if c.name} == {1: found[0].idea}


def test_a_reader_changes_nothing_and_a_writer_keeps_a_backup(old):
    def content(file):
        return query(file, "PRAGMA user_version"), {t: rows(file, t) for t in tables(file)}

    data, before = (old / "run.db").read_bytes(), content(old / "run.db")
    listed = evoheur.best(old)
    assert [(file.name, file.read_bytes()) for file in old.iterdir()] == [("run.db", data)]
    for _ in range(2):
        upgraded(old)
        assert content(old / "run.format-1.db") == before
    assert evoheur.best(old) == listed


def test_a_step_that_fails_half_way_changes_nothing(old, monkeypatch):
    first, *rest = migrations.STEPS

    def failing(connection):
        return [*first(connection), ("INSERT INTO nowhere VALUES (1)", ())]

    before = tables(old / "run.db")
    with monkeypatch.context() as patch:
        patch.setattr(migrations, "STEPS", (failing, *rest))
        with pytest.raises(evoheur.InputError, match=r"cannot upgrade .*run\.db"):
            upgraded(old)
    assert tables(old / "run.db") == before
    assert query(upgraded(old), "PRAGMA user_version") == [(FORMAT,)]


def test_a_run_that_cannot_be_backed_up_is_not_upgraded(old):
    (old / "run.format-1.db").mkdir()
    data = (old / "run.db").read_bytes()
    with pytest.raises(evoheur.InputError, match="cannot upgrade"):
        evoheur.resume(old)
    assert (old / "run.db").read_bytes() == data


def test_a_run_that_lacks_its_settings_says_so(old):
    query(old / "run.db", "DELETE FROM meta WHERE key = 'settings'")
    for opening in (evoheur.best, evoheur.resume):
        with pytest.raises(evoheur.InputError, match=r"run\.db: it lacks 'settings'"):
            opening(old)


def test_the_store_holds_threads_a_validation_split_and_a_sense(old, tmp_path):
    with Run.open(old) as run:
        header = Header(run.header.problem, "tardiness", sense=Sense.MAXIMISE)
        settings, cases = run.settings, run.cases(Split.TRAIN)
        draft, outcomes = replace(run.candidate(2), thread=1, draft=2), run.outcomes(2, Split.TRAIN)
    with Run.create(tmp_path / "new", header, settings, {Split.VALIDATION: cases}) as run:
        run.save_outcomes(draft, Split.VALIDATION, outcomes, solutions=False)
    with Run.open(tmp_path / "new") as run:
        assert (run.header, run.candidates(), run.cases(Split.VALIDATION)) == (
            header,
            [draft],
            cases,
        )
        assert [run.outcomes(2, split) for split in Split] == [[], outcomes, []]
