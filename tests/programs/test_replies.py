import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.rig.replies import edit
from evoheur.programs.edits import EditError
from evoheur.programs.replies import Unusable, as_reply, read_reply

CODE = "def solve(instance):\n    return 1\n"
DRAFT = "def solve(instance):\n    return 'draft'\n"
TICKS = 'def solve(instance):\n    note = """\n```\n```python\n"""\n    return "```"\n'
TAG = 'def solve(instance):\n    return "</think>"\n'
UNICODE = "def solve(instance):\n    größe = '港\u2028🚢\x0c'\n    return größe\n"


def block(code, language="python"):
    return f"```{language}\n{code}```\n"


def read(text, parent=None, finish_reason="stop"):
    return read_reply(text, parent, finish_reason)


@pytest.mark.parametrize(
    ("text", "source"),
    [
        (block(CODE), CODE),
        (block(CODE, ""), CODE),
        (block(CODE, "Python3 title='x.py'"), CODE),
        (f"~~~py\n{CODE}~~~", CODE),
        (f"````python\n{CODE}````", CODE),
        (CODE, CODE),
        (f"Here it is: ```python\n{CODE.rstrip()}```", CODE),
        ("1. Code:\n   ```python\n   def solve(instance):\n       return 1\n   ```", CODE),
        (("Idea: x\n" + block(CODE)).replace("\n", "\r\n"), CODE),
        ("\ufeff" + block(CODE), CODE),
        (block(DRAFT) + "Better:\n" + block(CODE), CODE),
        (block(CODE) + "Use it so:\n" + block("print(solve({}))\n") + block("ls\n", "sh"), CODE),
        (block('{"a": 1}\n', "json") + block(CODE), CODE),
        (f"<think>{block(DRAFT)}</think>{block(CODE)}", CODE),
        (f"{block(DRAFT)}</think>\n{block(CODE)}", CODE),
        (f"hm\n```python\ndef solve(\n</think>\n{block(CODE)}", CODE),
        (f"```python\n{CODE}", CODE),
        (f"```python\n{CODE}\nThis returns one.\n", CODE),
        pytest.param("Hm.\n" * 30_000 + block(CODE), CODE, id="after many words"),
        (block(TICKS), TICKS),
        (block(TAG), TAG),
        (block(UNICODE), UNICODE),
    ],
)
def test_the_program_is_found(text, source):
    assert read(text).source == source


def test_a_helper_in_its_own_block_joins_the_program():
    text = block("import math\n") + block("def one():\n    return math.cos(0)\n")
    text += block("unused = 1 / 0\n") + block("def solve(instance):\n    return one()\n")
    scope = {}
    exec(read(text).source, scope)
    assert scope["solve"]({}) == 1


def test_a_broken_final_program_is_not_swapped_for_its_draft():
    assert "oops(" in read(block(DRAFT) + block("def solve(instance):\n    oops(\n")).source


@pytest.mark.parametrize(
    ("text", "finish_reason", "cause"),
    [
        ("I would use tabu search.", "stop", "no code"),
        ("", "stop", "no text"),
        (block("x = 1\n"), "stop", "no code that defines solve"),
        (f"<think>{block(DRAFT)}</think>No idea.", "stop", "no code"),
        (f"<think>{block(DRAFT)}", "length", "cut off"),
        (f"```python\n{CODE}", "length", "cut off"),
        (block(DRAFT) + "```python\nimport ma", "length", "cut off"),
        ("No.", "refusal", "declined"),
        (block(CODE), "content_filter", "declined"),
        (edit("a", "b"), "stop", "no code to edit"),
        ("x" * 2**21, "stop", "1 MB"),
        (CODE * 10_001, "stop", "20,000 lines"),
    ],
    ids=lambda value: value[:20],
)
def test_an_unusable_reply_says_why(text, finish_reason, cause):
    with pytest.raises(Unusable, match=cause):
        read(text, finish_reason=finish_reason)


def test_a_whole_program_survives_a_cut_in_the_remarks_after_it():
    assert read(block(CODE) + "It works bec", finish_reason="length").source == CODE


@pytest.mark.parametrize(
    "text",
    [
        "Idea: Serve early.\n" + block(CODE),
        "Well.\n\n**Idea:** Serve\nearly.\n\n" + block(CODE),
        "## Idea\n\nServe early.\n\n" + block(CODE),
        "Serve early.\n\nMore.\n" + block(CODE),
        block(f'"""Serve early."""\n{CODE}'),
    ],
)
def test_the_idea_is_found(text):
    assert read(text).idea == "Serve early."


def test_half_a_surrogate_pair_can_be_stored():
    assert "\\ud83d" in read(block(f"# \ud83d\n{CODE}")).source


PARENT = "A = 1\n\ndef solve(x):\n    if x:\n        y = A + 1\n\n        return y\n    return 0\n"


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (edit("A = 1", "A = 2"), "A = 1", "A = 2"),
        (block(edit("A = 1", "A = 2")), "A = 1", "A = 2"),
        (edit("y=A+1  ", "y = A - 1"), "A + 1", "A - 1"),
        (edit("y = A + 1\nreturn y", "if A:\n    return 2"), "y = A + 1\n\n        return y",
         "if A:\n            return 2"),
        (edit("\tif x:\n\t\ty = A + 1", "\tif not x:\n\t\ty = A + 1"), "if x", "if not x"),
        (edit("A + 1", "A * 3"), "A + 1", "A * 3"),
        (edit("A = 1", "A = 2") + edit("A = 2", "A = 3"), "A = 1", "A = 3"),
        (edit("def solve(x):", "def solve(x=1):"), "(x)", "(x=1)"),
    ],
)  # fmt: skip
def test_edits_apply_despite_drift(text, old, new):
    assert read(text, PARENT).source == PARENT.replace(old, new)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (edit("B = 1", "B = 2"), "edit 1 does not match"),
        (edit("A = 1", "A = 2") + edit("B = 1", "B = 2"), "edit 2 does not match"),
        (edit("A = 1", "A = 1"), "changes nothing"),
        (edit("A = 1", "A = 2") + edit("A = 2", "A = 1"), "change nothing"),
        (edit("return", "yield"), "matches 2 places"),
        (edit("", "    y = 2"), "has no place"),
        ("<<<<<<< SEARCH\nA = 1\n=======\nA = 2\n", "lacks"),
    ],
)
def test_a_failed_edit_is_reported(text, cause):
    with pytest.raises(EditError, match=cause):
        read(text, PARENT)


PIECES = ["```", "```python", "\n", CODE, "<think>", "</think>", "Idea:", "'''", "\0", "  "]
PIECES += ["<<<<<<< SEARCH\n", "=======\n", ">>>>>>> REPLACE\n", "A = 1\n"]


@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=5), max_size=14).map("".join))
def test_any_reply_gives_a_program_or_a_reason(text):
    with contextlib.suppress(Unusable, EditError):
        assert read(text, PARENT).source.encode() != PARENT.encode()


@given(st.text())
def test_any_string_in_a_program_comes_back(text):
    source = f"def solve(instance):\n    return {text!r}\n"
    assert read_reply(as_reply("An idea.", source), None).source == source
