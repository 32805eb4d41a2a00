"""Numbers that are huge, zero, negative or not numbers."""

import math

import pytest

import evoheur
from evoheur.evolution.config import changed_settings, new_settings
from evoheur.settings.limits import MOST
from evoheur.settings.whole import Flat, Settings
from tests.compatibility.support import cli

NUMBERS = [n for n, f in Flat.model_fields.items() if type(f.default) in (int, float)]
NUMBERS += ["candidates", "calls", "tokens", "minutes", "grace", "workers", "test_time_limit"]


@pytest.mark.parametrize(
    "value", [-1, math.nan, math.inf, 10**5000], ids=["-1", "nan", "inf", "1e5000"]
)
def test_every_number_is_checked(value):
    for name in NUMBERS:
        with pytest.raises(evoheur.InputError, match=f"^{name}: "):
            new_settings(None, {name: value})


@pytest.mark.parametrize("name", MOST)
def test_a_limit_holds_for_flags_and_files_but_not_for_stored_runs(tmp_path, name):
    (tmp_path / "run.toml").write_text(f"{name} = 1_000_000_000")
    with pytest.raises(
        evoheur.InputError, match=rf"run\.toml: {name}: the limit is {MOST[name]:,}"
    ):
        new_settings(tmp_path / "run.toml", {})
    with pytest.raises(evoheur.InputError, match="the limit is"):
        new_settings(None, {name: MOST[name] + 1})
    stored = Settings.from_flat({name: 10**9})
    assert changed_settings(stored, {"candidates": 5}).flat()[name] == 10**9


def test_the_command_and_a_resume_refuse_what_is_past_a_limit():
    done = cli("evolve", "--reruns", 10**9, "--problem", "absent")
    assert (done.status, done.err) == (
        2,
        "evoheur: reruns: the limit is 1,000,000, got 1000000000\n",
    )
    with pytest.raises(evoheur.InputError, match="tune: the limit"):
        changed_settings(Settings.from_flat({}), {"tune": 10**9})


def test_large_and_small_values_of_the_first_release_are_taken():
    given = {"islands": 100_000, "reruns": 5000, "runtime_weight": 500, "memory_mb": 128}
    assert given.items() <= new_settings(None, given).flat().items()


@pytest.mark.parametrize("value", [math.nan, -math.inf, 10**5000], ids=["nan", "-inf", "1e5000"])
def test_arguments_of_the_api_are_checked(value):
    for name, call in {
        "seed": lambda: evoheur.generate("8_3_5_T24", value),
        "size": lambda: evoheur.generate(value),
        "instances": lambda: evoheur.bound(value),
        "top": lambda: evoheur.best("run", math.nan),
        "path": lambda: evoheur.report(value),
    }.items():
        with pytest.raises(evoheur.InputError, match=name):
            call()


def test_memory_in_which_python_cannot_start_is_refused():
    with pytest.raises(evoheur.InputError, match=r"memory_mb: .* greater than 8"):
        new_settings(None, {"memory_mb": 8})
    with pytest.raises(evoheur.InputError, match=r"memory_mb: .* greater than 8"):
        evoheur.score("baseline:greedy", memory_mb=1)
    assert Settings.from_flat({"memory_mb": 1}).scoring.memory_mb == 1
