"""A wrong override is blamed on its entry, wherever that was written."""

import json

import pytest

import evoheur
from benchmarks.rig.psp_schedules import harbour
from evoheur.evolution.config import new_settings
from tests.compatibility.support import cli
from tests.problems.tasks.folders import mace


@pytest.fixture(autouse=True)
def port(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ports").mkdir()
    (tmp_path / "ports/port.json").write_text(json.dumps(harbour()))


@pytest.mark.parametrize(
    ("entries", "flags", "blame"),
    [
        ("horizon_rule = 'end'", "", "run.toml: [overrides] horizon_rule = 'end': horizon_rule: "),
        ("time_period = 9", "--dry-run", "run.toml: [overrides] time_period = 9: psp instances"),
        ("time_periods = 99\nberth_num = 77", "", "run.toml: [overrides] berth_num = 77: berth_c"),
        ("seed = 3", "", "run.toml: [overrides] seed = 3 (a setting goes above that heading)"),
        ("time_periods = 99", "--set berth_num=-1", "--set berth_num=-1: berth_num: "),
        ("horizon_rule = 'start'", "--horizon end", "--horizon end: horizon_rule: "),
    ],
)
def test_the_entry_is_named_with_its_file_or_flag(tmp_path, entries, flags, blame):
    (tmp_path / "run.toml").write_text(f"[overrides]\n{entries}")
    done = cli("evolve", "--config", "run.toml", "--train", "ports", *flags.split())
    assert (done.status, f"evoheur: {blame}" in done.err) == (2, True), done.err
    assert "port.json" not in done.err


def test_an_argument_is_named_and_a_faulty_instance_still_takes_its_own_blame(tmp_path):
    with pytest.raises(evoheur.InputError, match=r"^overrides: berth_num = 0: "):
        evoheur.load_instance("ports/port.json", overrides={"berth_num": 0})
    (tmp_path / "bad.json").write_text(json.dumps(harbour() | {"berth_num": 0}))
    with pytest.raises(evoheur.InputError, match=r"^bad\.json: berth_num: "):
        evoheur.load_instance("bad.json", overrides={"horizon_rule": "start"})


def test_a_flag_replaces_the_files_entry_in_any_spelling(tmp_path):
    (tmp_path / "run.toml").write_text("[overrides]\nTime-Periods = 1")
    settings = new_settings("run.toml", {"overrides": {"time_periods": 99}})
    assert settings.inputs.overrides == {"time_periods": 99}


def test_text_cannot_replace_numbers_where_no_model_would_say_so(tmp_path):
    with pytest.raises(evoheur.InputError, match=r"^overrides: weights = 'heavy': .* got text"):
        evoheur.load_instance(
            "a.txt::0", problem=mace(tmp_path, []), overrides={"weights": "heavy"}
        )
