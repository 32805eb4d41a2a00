import contextlib
import json
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evoheur import InputError
from evoheur.files.data import parse_json
from evoheur.files.text import decode, read_text, write_text
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.heuristics import find_heuristic

TEXT = "# café – 5 €\nx = 1\n"
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=8,
)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_heuristic_reads_the_same_however_it_was_saved(tmp_path, encoding, newline):
    (tmp_path / "h.py").write_text(TEXT, encoding=encoding, newline=newline)
    assert find_heuristic(ProblemSpec("psp"), tmp_path / "h.py").source == TEXT


def test_a_declared_code_page_is_used():
    text = "# coding: cp1251\n# порт\n"
    assert decode(text.encode("cp1251")) == text


@pytest.mark.parametrize(
    "text",
    [
        '{"a": [1, 2,], /* why */ "b": "//#,]",} // end',
        '# note\n{\xa0"a": [1,\n2], "b": "//#,]", "b": "//#,]"}',
        "{'a': (1, 2), 'b': '//#,]'}",
        "{a: [+1, 0x2,], # it's JSON5\n b: '//#,]'}",
    ],
)
def test_json_as_people_write_it(text):
    assert parse_json(text) == {"a": [1, 2], "b": "//#,]"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n", "empty"),
        ('/* a\nb */\n{"a": 1 "b": 2}', "line 3"),
        ('{"a": 1, "a": 2}', "twice"),
        ("{0: 1, '0': 2}", "twice"),
        ("[" * 100_000, "64 levels"),
        ("9" * 100_000, "digits"),
        ('"\\' * 200_000, "not valid JSON"),
        ("__import__('os').getcwd()", "not valid JSON"),
        ("{a: 1,\nb: 2\nc: 3}", "line 3, column 1"),
        ("{a: 1, a: 2}", "twice"),
        ("{a: '\"', b: " + "[" * 999 + "]" * 999 + "}", "nested"),
        ("{a: 0x" + "f" * 5000 + "}", "digits"),
        ("{a: [" + "0," * 2**15 + "]}", "line 1, column 2: .* double quotes"),
    ],
    ids=range(13),
)
def test_broken_json_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_json(text)


def test_json5_numbers_keep_their_sign_and_base():
    assert parse_json("{a: [-0x1E, +0X1f, 1e2, -3, .5]}") == {"a": [-30, 31, 100.0, -3, 0.5]}


def test_single_quotes_are_read_as_python_unless_the_rest_is_not():
    assert parse_json(r"['C:\data', None]") == ["C:\\data", None]
    assert parse_json(r"['\ud83d\ude00', null]") == ["\U0001f600", None]


def test_commented_or_cut_off_json_stays_clear_of_the_slow_reader(monkeypatch):
    monkeypatch.setitem(sys.modules, "json5", None)
    assert parse_json('// a\n{"a": [true,],} # b') == {"a": [True]}
    with pytest.raises(InputError, match="line 2"):
        parse_json('// a\n{"a": [true, "b')


def test_nesting_is_allowed_up_to_its_limit_and_strings_do_not_count():
    assert parse_json("[" * 64 + json.dumps('\\"' + "[" * 99 + "\\") + "]" * 64)
    with pytest.raises(InputError, match="64 levels"):
        parse_json('["\\\\", ' + "[" * 64 + "]" * 65)


def test_unreadable_files_name_their_cause(tmp_path):
    (tmp_path / "big").write_bytes(b" " * (2**20 + 1))
    (tmp_path / "zip").write_bytes(b"PK\x03\x04\0\0more bytes")
    for name, cause in [
        ("big", "1 MB"),
        ("zip", "not a text"),
        ("no", "no such"),
        (".", "directory"),
    ]:
        with pytest.raises(InputError, match=cause):
            read_text(tmp_path / name, 2**20)


def test_a_write_that_fails_leaves_nothing_behind(tmp_path):
    with pytest.raises(InputError, match="cannot write"):
        write_text(tmp_path, "text")
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
@given(VALUES)
def test_comments_never_change_a_value(value):
    assert parse_json(f"// a\n{json.dumps(value, indent=1, ensure_ascii=False)} # b") == value


@given(st.binary() | st.text(alphabet="[]{}\",:'\\/*#1e-. \n(tnx").map(str.encode))
def test_any_bytes_are_read_or_refused(data):
    with contextlib.suppress(InputError):
        assert json.dumps(parse_json(decode(data)))
