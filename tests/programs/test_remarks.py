import pytest

from benchmarks.rig.replies import edit, program, reply
from evoheur.programs.edits import EditError, apply_edits
from evoheur.programs.remarks import Remarks, read_remarks
from evoheur.programs.replies import FILE, as_closing, read_reply


@pytest.mark.parametrize(
    ("text", "lesson"),
    [
        ("DONE", ""),
        ("**DONE.**\r\n\r\n**Note:** Short moves\r\nhelp.", "Short moves help."),
        ("Idea: none left.\n\n`DONE`\n\n## Note\nShort moves help.", "Short moves help."),
        ("DONE: short moves help.", "short moves help."),
        ("<think>Not done.</think>I'm done. Short moves help.", "I'm done. Short moves help."),
        ("No further changes.", "No further changes."),
        ("DONE\nNote: Use\n```python\nHEAT = 1\n```", "Use"),
        (as_closing("Short moves\nhelp."), "Short moves help."),
    ],
)
def test_ways_of_saying_done(text, lesson):
    assert read_remarks(text) == Remarks(done=True, lesson=lesson)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "I am not done.",
        "<think>DONE</think>",
        "Done, as asked:\n```python\ndef helper(): pass\n```",
        reply(program(1) + "# DONE\n# Note: a comment\n# Base: draft 1\n"),
        edit("# Note: one", "DONE"),
        "DONE\n" + edit("a", "b"),
        "def solve(instance):\n    done = True\n",
    ],
)
def test_code_and_reasoning_say_nothing(text):
    assert read_remarks(text) == Remarks()


def test_a_file_or_a_cut_off_reply_is_not_done():
    assert not read_remarks("DONE = 1", FILE).done
    assert not read_remarks("When the loop is done, we", "length").done


@pytest.mark.parametrize("line", ["Base: draft 3", "**Base:** Draft #3", "`base: 3`"])
def test_a_base_and_a_note_stand_beside_edits(line):
    text = f"Idea: Cooler.\n{line}\n{edit('WEIGHT = 1', 'WEIGHT = 2')[15:]}Note: It helped."
    assert read_remarks(text) == Remarks(base=3, lesson="It helped.")
    assert read_reply(text, program(1)).idea == "Cooler."


@pytest.mark.parametrize(
    "head", ['"""Sorts by\ndue time.\n\nMore."""\n', "# Sorts by\n# due time.\n"]
)
def test_a_file_is_taken_as_it_is(head):
    found = read_reply(head + program(1), None, FILE)
    assert (found.idea, found.source) == ("Sorts by due time.", head + program(1))


def test_every_edit_that_fails_is_named_with_the_line_that_differs():
    edits = edit("a = 1\nb = 3\nc = 3", "x") + edit("c = 3", "c = 4") + edit("d = 0", "x")
    with pytest.raises(EditError) as raised:
        apply_edits("a = 1\nb = 2\nc = 3\nd = 0\nd = 0\n", edits)
    first, third = str(raised.value).split("\n\n")
    assert first.endswith("this line:\nb = 3\nis in the code:\nb = 2")
    assert third.startswith("edit 3 matches 2 places")
