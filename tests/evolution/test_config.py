import contextlib
import json
import re
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evoheur import InputError
from evoheur.evolution.config import changed_settings, new_settings
from evoheur.settings.whole import Flat, Settings

CLEAN = 'time_limit = 4\nmodel = ["a", "b"]\nrace = false\nhorizon = "start"\nsandbox = "docker"\n'
UNTIDY = """# réglages
 Time-Limit\xa0=  4.0   # seconds
MODEL = [
  " a",
  "b",
]
Race = False
Horizon = "start"
sandbox = "Docker"
"""


def load(tmp_path, text, encoding="utf-8", **flags):
    (tmp_path / "run.toml").write_text(text, encoding=encoding, newline="\r\n")
    return new_settings(tmp_path / "run.toml", flags)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_an_untidy_file_gives_the_same_settings(tmp_path, encoding):
    assert load(tmp_path, UNTIDY, encoding) == load(tmp_path, CLEAN)


@pytest.mark.parametrize(
    "text",
    [
        re.sub(r'"(\w+)"', r"“\1”", CLEAN),
        f"Use this:\n```toml\n{CLEAN}```",
        CLEAN.replace(" = ", ": ").replace('"docker"', "docker"),
        "; mine\n" + CLEAN.replace("\n", ", // why\n"),
        CLEAN.replace("time_limit = 4", "--time limit = 4.").replace("[", "(").replace("]", ")"),
        "[tool.evoheur]\n" + CLEAN.replace("sandbox", "[scoring]\nsandbox"),
        json.dumps(tomllib.loads(CLEAN)),
    ],
    ids=range(7),
)
def test_a_file_in_the_manner_of_another_format_gives_the_same_settings(tmp_path, text):
    assert load(tmp_path, text) == load(tmp_path, CLEAN)


def test_mending_a_line_leaves_the_text_of_the_others(tmp_path):
    hint = "x = True\n```\n{a: “b”}\n```\nend"
    assert load(tmp_path, f'hint = """{hint}"""\nmodel = m').prompting.hint == hint


@pytest.mark.parametrize("name", ["train", "mine"])
@pytest.mark.parametrize("form", [r'"data\{}"', r'".\data\{}"', r"'data\{}'", r"data\{}"])
def test_a_windows_path_is_found(tmp_path, form, name):
    (tmp_path / "data" / name).mkdir(parents=True)
    settings = load(tmp_path, f"train = {form.format(name)}")
    assert settings.inputs.train == (str(tmp_path / "data" / name),)


def test_flags_win_and_paths_are_found_beside_the_file(tmp_path):
    (tmp_path / "mine").mkdir()
    settings = load(tmp_path, CLEAN + 'train = "mine"\ntest = "test"', time_limit="7")
    assert (settings.scoring.time_limit, settings.inputs.overrides) == (
        7,
        {"horizon_rule": "start"},
    )
    assert (settings.inputs.train, settings.inputs.test) == ((str(tmp_path / "mine"),), ("test",))


def test_there_is_a_budget_of_candidates_only_when_there_is_no_other():
    assert [new_settings(None, flags).budget.candidates for flags in ({}, {"minutes": 1})] == [
        40,
        None,
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\ncandidates = ", r"run\.toml: .*line 2"),
        ("candidate = 3", r"run\.toml: unknown key 'candidate' \(did you mean 'candidates'"),
        ("candidates = 2.5", r"run\.toml: candidates: "),
        ("time_limit = nan", r"run\.toml: time_limit: "),
        ("workers = true", r"run\.toml: workers: expected a number"),
        ("overrides = 3", r"run\.toml: overrides"),
        ("seed = " + "[" * 5000, "nested"),
        ('operator = "refine"', "mutation proposer has no 'refine'"),
        ('model = "m"\nmoney = 5', "needs a --price"),
        ('model = "m"\nprice = "3"', "IN,OUT"),
        ('model = "m"\nprice = "n=3,4"', "not one of the models"),
        ('model = "m"\nbase_url = "ftp://localhost:8000"', r"run\.toml: base_url"),
        ('model = "m"\nbase_url = "http://me:secret@localhost"', "put the key in OPENAI_API_KEY$"),
        ('proposer = "openai"', "needs --model"),
        ('proposer = "oracle"', r"run\.toml: proposer: expected one of openai, inbox"),
        ('proposer = "replay"', "go together"),
        ('proposer = "inbox"\nmax_tokens = 9', "--max-tokens has no use with the inbox"),
        ("temperature = 0.5", "no use with the mutation proposer"),
        ("tokens = 200,000", "tokens: .*'200,000'"),
        ("model = a, b", "line 1: not valid TOML"),
        ("model = None", "line 1: not valid TOML"),
        ("seed = 1\nseed = 2", "line 2: .* once"),
        ("[test]\ntime_limit = 9", r"run\.toml: test"),
    ],
    ids=range(23),
)
def test_a_bad_setting_is_named(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        load(tmp_path, text)


@pytest.mark.parametrize(
    "given", [{"initial": 2}, {"edits": False}, {"repair_tries": 0}, {"temperature": 0}], ids=str
)
def test_a_setting_that_mutation_ignores_is_pointed_out(given, caplog):
    new_settings(None, given | {"model": "m"})
    assert not caplog.messages
    new_settings(None, given)
    [name] = given
    assert caplog.messages == [
        f"--{name.replace('_', '-')} has no effect with the mutation proposer"
    ]


def test_what_a_command_shares_is_found_from_anywhere_and_goes_with_its_confinement(tmp_path):
    with contextlib.chdir(tmp_path):
        stored = new_settings(None, {"command": "x", "confine": True, "share": ["a", "~/b"]})
    assert stored.model.share == (str(tmp_path / "a"), "~/b")
    assert changed_settings(stored, {"confine": False}).model.share == ()


def test_each_setting_is_in_one_group_and_flattens_to_itself():
    settings = Settings.from_flat({"model": "m", "islands": 3, "tools": "basic"})
    grouped = [name for _, group in settings for name, _ in group]
    assert sorted(grouped) == sorted(Flat.model_fields)
    assert Settings.from_flat(settings.flat()) == settings
    assert (settings.scoring.time_limit, settings.selection.islands) == (2, 3)


@given(
    st.sampled_from(sorted(Flat.model_fields)),
    st.sampled_from(["1", "-1", "inf", "true", '""', '"x"', "[]", "[1]", "{a = 1}", "1979-05-27"]),
)
def test_any_value_is_taken_or_refused(tmp_path_factory, key, value):
    with contextlib.suppress(InputError):
        assert load(tmp_path_factory.getbasetemp(), f"{key} = {value}").model_dump_json()
