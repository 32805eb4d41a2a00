"""Replies that leave code out: stubs, lazy rewrites, and only the functions that changed."""

import pytest

from evoheur.programs.edits import EditError
from evoheur.programs.remarks import read_remarks
from evoheur.programs.replies import Unusable, as_reply, read_made, read_reply
from tests.programs.parents import (
    PARENT,
    PULLED,
    RANK,
    SOLVE,
    block,
    loaded,
    marked,
    meaning,
    source_of,
)

HEAD = "def solve(instance, tools, time_limit_s):"
PULL = marked("PULL = 3", "PULL = 9")
NEW_RANK = 'def rank(job):\n    return job["due"]\n'
NEW_SOLVE = SOLVE.replace("]))", "]), reverse=True)")
STUBS = [
    f"{HEAD} ...",
    f"{HEAD}\n    pass",
    f'{HEAD}\n    """As above."""',
    f"{HEAD}\n    raise NotImplementedError('see above')",
    f"{HEAD}\n    # unchanged",
    f"{HEAD}  # same as before",
    f"{HEAD}\n    # ... existing code ...\n    return solution",
    f'{HEAD}\n    jobs = instance["jobs"]\n    # ... the rest is the same ...',
    f'{HEAD}\n    return {{"order": [...]}}',
    f"{HEAD}\n    ...\n\nprint(solve(instance, {{}}, 1))",
    f'{HEAD}\n    # your code here\n    return {{"order": []}}',
    "def solve(...):\n    ...",
    HEAD[:-1],
    "from mine import solve\nanswer = solve(instance, {}, 1)",
]


@pytest.mark.parametrize("entry", ["solve", "priority"])
@pytest.mark.parametrize("stub", STUBS)
def test_a_stub_is_passed_over(stub, entry):
    def read(text):
        found = source_of(text.replace("solve", entry), PARENT.replace("solve", entry), entry=entry)
        return found.replace(entry, "solve")

    for real in (PULL, block(PULLED)):
        assert read(real + block(stub)) == read(block(stub) + real) == PULLED
    with pytest.raises((Unusable, EditError)):
        read(block(stub))


def test_a_stub_does_not_hide_the_function_above_it_or_keep_a_thread_open():
    assert source_of(block(f"{PULLED}\n\n{STUBS[0]}")) == PULLED
    assert read_remarks("DONE\n" + block(STUBS[0])).done
    assert not read_remarks(block(NEW_RANK) + "DONE").done


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (block(NEW_RANK), PARENT.replace(RANK, NEW_RANK)),
        (NEW_RANK, PARENT.replace(RANK, NEW_RANK)),
        (block(NEW_RANK) + "It was:\n" + block(RANK), PARENT.replace(RANK, NEW_RANK)),
        (block(f"{NEW_RANK}\n{STUBS[4]}"), PARENT.replace(RANK, NEW_RANK)),
        (block("PULL = 9"), PULLED),
        (block("# ... existing code ...\nPULL = 9\n# ... existing code ..."), PULLED),
        (block(NEW_SOLVE), PARENT.replace(SOLVE, NEW_SOLVE)),
        (block(f"...\n{NEW_SOLVE}"), PARENT.replace(SOLVE, NEW_SOLVE)),
        (block(f"def rank(job):\n    ...\n\n{NEW_SOLVE}"), PARENT.replace(SOLVE, NEW_SOLVE)),
        (block("PULL = 9") + block(NEW_SOLVE), PULLED.replace(SOLVE, NEW_SOLVE)),
        (PULL + block(SOLVE), PULLED),
        (PULL + block(NEW_SOLVE), PULLED.replace(SOLVE, NEW_SOLVE)),
        (block(NEW_SOLVE) + PULL, PULLED.replace(SOLVE, NEW_SOLVE)),
        (block(NEW_RANK) + PULL, PULLED.replace(RANK, NEW_RANK)),
        (block(PARENT) + PULL, PULLED),
        (block(PULLED) + "Or better:\n" + block(NEW_SOLVE), PULLED.replace(SOLVE, NEW_SOLVE)),
        (
            marked("FLOOR = 0", "") + block(NEW_SOLVE),
            PARENT.replace(SOLVE, NEW_SOLVE).replace("FLOOR = 0", ""),
        ),
        (
            marked(": order}", ": order[1:]}")
            + block(f'{HEAD}\n    ...\n    return {{"order": order[1:]}}'),
            PARENT.replace(": order}", ": order[1:]}"),
        ),
        (block(PULLED) + "In short:\n" + block("-PULL = 3\n+PULL = 9", "diff"), PULLED),
        (block(PULLED) + marked("PULL = 9", "PULL = 7"), PULLED.replace("= 9", "= 7")),
    ],
)
def test_an_excerpt_is_merged_into_its_parent(text, expected):
    assert meaning(source_of(text)) == meaning(expected)


def test_new_functions_come_with_their_imports_and_constants():
    code = "import statistics\nMID = statistics.mean([2, 4])\n\ndef lift():\n    return MID\n\n"
    scope = loaded(source_of(block(f"{code}def rank(job):\n    return lift() + PULL")))
    assert (scope["rank"]({}), "solve" in scope) == (6, True)


def test_a_nested_function_is_replaced_where_it_is():
    parent = "def solve():\n    def key():\n        return 1\n    return key()\n"
    assert source_of(block("def key():\n    return 2"), parent) == parent.replace("1", "2")


def test_a_whole_program_takes_only_the_imports_that_it_forgot():
    program = "def solve():\n    return math.pi\n"
    assert source_of(block(program)) == f"import math\n{program}"


@pytest.mark.parametrize(
    "gap", ["# ... existing code ...", "...", "# rest of the function unchanged", "# as before"]
)
def test_a_gap_inside_a_function_is_refused(gap):
    lazy = f'{HEAD}\n    jobs = instance["jobs"]\n    {gap}\n    return {{"order": order[::-1]}}\n'
    with pytest.raises(EditError, match="leaves out a part of a function"):
        source_of(block(lazy))
    with pytest.raises(Unusable, match="leaves out a part of a function"):
        source_of(block(lazy), None)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (block("def rank(job):\n    return lift(job)"), "uses `lift`"),
        (block("order = sorted(jobs, key=rank)\nPULL = 9"), "`jobs` is not defined"),
        (block("order = []\nPULL = 9"), "outside the function"),
        (block(NEW_RANK) + block("if jobs:\n    x = (\n"), "no clear place"),
        (block(RANK), "no code that defines"),
        (block("def unused():\n    return 1"), "no code that defines"),
    ],
)
def test_an_excerpt_with_no_safe_place_is_refused(text, cause):
    with pytest.raises((Unusable, EditError), match=cause):
        source_of(text)


def test_an_excerpt_cannot_join_code_that_does_not_parse():
    with pytest.raises(EditError, match="needs `rank`"):
        source_of(block(NEW_SOLVE), PARENT + "(")


def test_a_class_does_not_lose_its_other_methods():
    kept = "    def b(self):\n        return 2\n"
    given = "class C:\n    def a(self):\n        return 3\n"
    parent = given.replace("3", "1") + kept + "def solve():\n    return C().b()\n"
    with pytest.raises(EditError, match="without its method `b`"):
        source_of(block(given), parent)


@pytest.mark.parametrize(
    "lines",
    [
        "# the rest of the jobs go last",
        "# unchanged",
        "# keep existing logic",
        "for job in jobs:\n        job['seen'] = 1\n        # the others stay as before",
        "# ... and then sort",
        "try:\n        jobs[0]\n    except IndexError:\n        ...",
        'note = """\n    # ... existing code ...\n    ...\n    """',
    ],
)
def test_a_whole_program_is_not_taken_for_a_lazy_one(lines):
    program = PULLED.replace("    order.sort", f"    {lines}\n    order.sort")
    program += "\n\ndef warmup(instance, tools):\n    pass\n"
    assert source_of(block(program), PARENT + "def warmup(i, t):\n    rank(i)\n") == program


def test_what_no_model_wrote_is_taken_whole():
    assert read_made(as_reply("Odd.", f"{STUBS[0]}\n"), "solve").source == f"{STUBS[0]}\n"


@pytest.mark.parametrize(
    "piece",
    [
        *("```python\n", "x```\n", "<<<<<<< SEARCH\n", "@@\n-a\n", '{"old_str":', "<search>"),
        *("# ...", "\n", '"', "def solve():\n", "*** Begin Patch\n", "</think>", PULL),
    ],
)
def test_a_model_in_a_loop_gets_a_reason(piece):
    text = piece * (50_000 // len(piece))
    with pytest.raises((Unusable, EditError)):
        read_reply(text, PARENT)
    assert not read_remarks(text).done
