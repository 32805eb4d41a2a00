"""Each format of edit, and where an edit lands."""

import difflib
import json
import random
import re

import pytest

from evoheur.programs.edits import EditError
from evoheur.programs.remarks import Remarks, read_remarks
from evoheur.programs.replies import Unusable, read_reply
from tests.programs.parents import (
    PARENT,
    PULLED,
    SOLVE,
    TWINS,
    block,
    envelope,
    loaded,
    marked,
    meaning,
    source_of,
)

OLD, NEW = "PULL = 3", "PULL = 9"
HUNK = f"-{OLD}\n+{NEW}\n FLOOR = 0"
NAMES = "--- a/mine.py\n+++ b/mine.py\n"
CALL = {"path": "mine.py", "old_str": OLD, "new_str": NEW}
CLINE = ("------- SEARCH", "=======", "+++++++ REPLACE")
RETURN = '    return job["due"] - PULL * job["weight"]'

FORMATS = {
    "wrong counts": block(f"{NAMES}@@ -40,1 +2,77 @@\n{HUNK}", "diff"),
    "no counts": block(f"{NAMES}@@ -4 +4 @@\n{HUNK}", "patch"),
    "git": f"diff --git a/mine.py b/mine.py\nindex 12ab..34cd 100644\n{NAMES}"
    f"@@ -4,2 +4,2 @@\n{HUNK}\n",
    "bare @@": f"@@\n{HUNK}\n",
    "@@ ... @@": block(f"{NAMES}@@ ... @@\n{HUNK}", ""),
    "no header": block(HUNK, "diff"),
    "a diff called python": block(HUNK),
    "blank context": block(f"@@\n import math\n\n{HUNK}\n\n\n def rank(job):", "diff"),
    "unmarked context": f"@@\nimport math\n\n-{OLD}\n+{NEW}\nFLOOR = 0\n",
    "a space after the mark": block(f"- {OLD}\n+ {NEW}\n  FLOOR = 0", "diff"),
    "in a list": f"1. So:\n   ```diff\n   @@\n   -{OLD}\n   +{NEW}\n    FLOOR = 0\n   ```\n",
    "bullets after": f"{NAMES}@@\n{HUNK}\n\n- This pulls much harder now.\n- It is quick.\n",
    "no newline": f"@@\n{HUNK}\n\\ No newline at end of file\n",
    "envelope": envelope(f"@@\n{HUNK}"),
    "envelope, no @@": block(envelope(HUNK), "diff"),
    "heredoc": block(f"apply_patch <<'EOF'\n{envelope(HUNK)}EOF", "bash"),
    "bare heredoc": f"apply_patch <<'EOF'\n{envelope(HUNK)}EOF\n",
    "envelope in JSON": json.dumps({"command": ["apply_patch", envelope(HUNK)]}) + "\n",
    "aider": "mine.py\n" + block(marked(OLD, NEW)),
    "name in the fence": block("mine.py\n" + marked(OLD, NEW), "diff"),
    "short marks": marked(OLD, NEW, ("<<<< SEARCH", "====", ">>>> REPLACE")),
    "long marks": marked(OLD, NEW, ("<" * 12 + " SEARCH>", "=" * 11, ">" * 10 + "REPLACE")),
    "original": marked(OLD, NEW, ("<<<<<<< ORIGINAL", "=======", ">>>>>>> UPDATED")),
    "fenced halves": marked(block(OLD).strip(), block(NEW).strip()),
    "cline": f"<replace_in_file>\n<path>mine.py</path>\n<diff>\n{marked(OLD, NEW, CLINE)}</diff>\n"
    "</replace_in_file>\n",
    "roo": marked(f":start_line:77\n:end_line:78\n-------\n{OLD}", NEW),
    "labels": f"**SEARCH:**\n{block(OLD)}\n**REPLACE:**\n{block(NEW)}",
    "replace with": f"Replace this line:\n{block(OLD)}with:\n{block(NEW)}",
    "tags": f"<search>\n{OLD}\n</search>\n<replace>\n{NEW}\n</replace>\n",
    "tags on a line": block(
        f"<edit><old_str>{OLD}</old_str><new_str>{NEW}</new_str></edit>", "xml"
    ),
    "cdata": f"<old_string><![CDATA[{OLD}]]></old_string><new_string>{NEW}</new_string>\n",
    "parameters": f'<invoke name="edit">\n<parameter name="new_string">{NEW}</parameter>\n'
    f'<parameter name="old_string">{OLD}</parameter>\n</invoke>\n',
    "parameter=": f"<tool_call>\n<function=edit>\n<parameter=old_string>\n{OLD}\n</parameter>\n"
    f"<parameter=new_string>\n{NEW}\n</parameter>\n</function>\n</tool_call>\n",
    "json": block(json.dumps(CALL, indent=2), "json"),
    "json list": block(json.dumps({"edits": [{"old_string": OLD, "new_string": NEW}]}), ""),
    "json in json": f"<tool_call>\n{json.dumps({'arguments': json.dumps(CALL)})}\n</tool_call>\n",
    "numbered": marked(f"4 | {OLD}\n5 | FLOOR = 0", f"4 | {NEW}\n5 | FLOOR = 0"),
    "numbered with tabs": marked(f"     4\t{OLD}", NEW),
    "an added comment": marked(f"{OLD}  # as it was", NEW),
}


@pytest.mark.parametrize("text", FORMATS.values(), ids=list(FORMATS))
def test_a_format_applies_and_leaves_the_words_around_it(text):
    text = f"Base: draft 2\nIdea: Pull.\n\n{text}\nDONE\nNote: It helped."
    found = read_reply(text, PARENT)
    assert (found.source, found.idea) == (PULLED, "Pull.")
    assert read_remarks(text) == Remarks(base=2, lesson="It helped.")
    with pytest.raises(Unusable, match="cut off"):
        read_reply(text, PARENT, "length")
    with pytest.raises(EditError, match="does not match"):
        source_of(text, PARENT.replace(OLD, "PULL = 3.5"))


def test_comments_that_an_edit_does_not_quote_are_kept():
    text = marked(f"def rank(job):\n{RETURN}", "def rank(job):\n    return 1")
    assert source_of(text) == PARENT.replace(RETURN, "    return 1")


def test_words_inside_a_patch_say_nothing():
    assert read_remarks(envelope("@@\n-DONE\n-Base: draft 1\n+Note: no")) == Remarks()


@pytest.mark.parametrize(
    "quoted",
    [
        f"def rank(job):\n{RETURN}",
        f"def rank(job):\n\n    # another remark\n{RETURN}  # and one more",
        f"def rank(job):\n    '''Other\n    words.'''\n{RETURN}".replace('"', "'"),
        f'8: def rank(job):\n9:     """Lower is sooner."""\n11: {RETURN}',
    ],
)
def test_a_search_may_differ_in_what_has_no_meaning(quoted):
    source = source_of(marked(quoted, "def rank(job):\n    return 1"))
    assert meaning(source) == meaning(PARENT.replace(RETURN, "    return 1"))


@pytest.mark.parametrize(
    ("text", "new"),
    [
        (
            json.dumps({"old_str": RETURN[4:], "new_str": "x = 1\n    return x"}),
            "x = 1\n    return x",
        ),
        (f"<search>{RETURN[4:]}</search><replace>return 1 &lt; 2</replace>", "return 1 < 2"),
        (f"@@\n-{RETURN[4:]}\n+if job:\n+    return 1", "if job:\n        return 1"),
        (f"@@\n    # slack, less a reward\n+    x = 1\n{RETURN}", f"x = 1\n{RETURN}"),
        (
            marked(f"def rank(job):\n    ...\n{RETURN}", "def rank(job):\n    ...\n    return 1"),
            "return 1",
        ),
    ],
)
def test_new_lines_are_indented_as_the_code_is(text, new):
    assert source_of(text) == PARENT.replace(RETURN[4:], new)


@pytest.mark.parametrize(
    "text",
    [
        envelope("@@ def solve\n-    x = 1\n+    x = 2"),
        envelope("@@ def solve():\n-    x = 1\n+    x = 2"),
        "@@ -7 +7 @@\n-    x = 1\n+    x = 2",
        "@@ -2 +2 @@ def solve():\n-    x = 1\n+    x = 2",
        marked(":start_line:7\n-------\n    x = 1", "    x = 2"),
        marked("7:     x = 1", "    x = 2"),
    ],
)
def test_an_anchor_or_an_exact_number_chooses_between_equal_places(text):
    assert source_of(text, TWINS) == TWINS.replace("1\n    return x +", "2\n    return x +")


def test_every_place_is_changed_on_request():
    call = {"old_string": "x", "new_string": "y", "replace_all": True}
    assert source_of(json.dumps(call), TWINS + "xx = 1\n") == TWINS.replace("x", "y") + "xx = 1\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("@@ -5 +5 @@\n-    x = 1\n+    x = 2", "matches 2 places"),
        (envelope("@@ def other\n-    x = 1\n+    x = 2"), "matches 2 places"),
        (envelope("@@ def solve\n-def a():\n+def b():"), "does not match"),
        (json.dumps({"old_str": "x = 1", "new_str": "x = 2"}), "matches 2 places"),
        (marked("x = 1  # the second", "x = 2"), "matches 2 places"),
        (marked("olve", "erve"), "does not match"),
        (marked("    return x  # a leftover", ""), "does not match"),
        ("@@ -3,5 +3,9 @@\n+    y = 2", "has no place"),
        (marked("", "y = x + 1"), "`x` is not defined"),
        (marked("", "def a():\n    x = 1\n    return x"), "there already"),
        (marked("def a():", "def solve():\n    return 5\n\ndef a():"), "still wins"),
        (marked("def a():\n    x = 1", "def a():\n    # ... existing code ..."), "leaves code out"),
        ("@@\n def a():\n     x = 1", "changes nothing"),
        (envelope(" def a():"), "changes nothing"),
        (marked("def a():", "def b():") + "x\n=======\ny\n>>>>>>> REPLACE\n", "lacks its <"),
        ("<search>def a():</search>", "lacks its <replace>"),
        ('{"old_str": "def a():", "new_str": "def "b"():"}', "not valid JSON"),
        (envelope("-def a():\n+def b():\n*** Add File: more.py\n+y = 1"), "one file"),
        ("moves.py\n" + marked("def a():", "def b():"), "lib/moves.py cannot be changed"),
    ],
)
def test_an_edit_in_doubt_fails_with_a_reason(text, cause):
    with pytest.raises(EditError, match=cause):
        source_of(text, TWINS, helpers=["lib/moves.py"])


def test_an_empty_search_puts_its_code_where_the_file_works():
    added = (
        "from functools import cache\nTOP = twice(PULL)\n\n@cache\ndef twice(x):\n    return 2 * x"
    )
    text = marked("", added) + marked("", "from __future__ import annotations")
    text += marked("FLOOR = 0", "FLOOR = TOP + LIFT") + marked("", "LIFT = 1\nPULL = 5")
    scope = loaded(source_of(text))
    assert (scope["FLOOR"], scope["__doc__"]) == (11, "Sorts by slack.")


def test_added_code_can_be_edited():
    text = marked("", "LIFT = 1") + marked("LIFT = 1", "LIFT = 2")
    assert loaded(source_of(text))["LIFT"] == 2


PLUSSED = "".join(f"+{line}\n" for line in PULLED.splitlines())


@pytest.mark.parametrize("parent", [None, TWINS])
@pytest.mark.parametrize(
    "text",
    [
        f"*** Begin Patch\n*** Add File: mine.py\n{PLUSSED}*** End Patch",
        f"--- /dev/null\n+++ b/mine.py\n@@ -0,0 +1,3 @@\n{PLUSSED}",
        "mine.py\n" + marked("", PULLED.strip()),
        json.dumps({"command": "create", "path": "mine.py", "file_text": PULLED}),
        f"<write_to_file>\n<path>mine.py</path>\n<content>\n{PULLED}</content>\n</write_to_file>",
    ],
    ids=lambda text: text[:12],
)
def test_a_patch_may_write_the_whole_file(text, parent):
    assert source_of(text, parent) == PULLED


def test_a_patch_in_a_string_is_part_of_the_program():
    program = f'{SOLVE}HELP = """\n{FORMATS["envelope"]}{FORMATS["tags"]}{marked(OLD, NEW)}"""\n'
    assert source_of(block(program), None) == program


@pytest.mark.parametrize("context", [0, 1, 3])
def test_the_diff_of_any_change_applies_exactly(context):
    chance = random.Random(context)
    pool = ["", "", "    x = 1", "    # note", "def f():", "y = 'a'", "        return x", "z = [1]"]

    def line():
        return chance.choice([*pool, f"    v{chance.randrange(99)} = 0"])

    for _ in range(150):
        old = ["import math", *(line() for _ in range(chance.randrange(30))), "end = 1"]
        new = list(old)
        for number in range(chance.randint(1, 4)):
            at = chance.randrange(1, len(new))
            new[at : min(at + chance.randrange(3), len(new) - 1)] = [f"    n{number} = 1", line()][
                : chance.randrange(3)
            ]
        diff = "\n".join(difflib.unified_diff(old, new, "a.py", "a.py", n=context, lineterm=""))
        if context == 3 and chance.random() < 0.5:
            diff = re.sub(r"(?m)^ $", "", re.sub(r",\d+", ",99", diff))
        if diff and (context or not re.search(r",0 \+.*\n\+\S", diff)):
            text = chance.choice([diff, f"```diff\n{diff}\n```"])
            assert source_of(text, "\n".join([*old, ""])) == "\n".join([*new, ""]), diff
