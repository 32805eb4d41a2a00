"""Heuristic files as people have them, and the winner in their own programs."""

import ast
import json
import textwrap

import pytest

import evoheur
from benchmarks.rig.places import EXAMPLE
from benchmarks.rig.replies import program, reply
from evoheur.isolation.grants import grant
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.heuristics import find_heuristic
from tests.compatibility.support import cli
from tests.isolation.support import SPEC, best_kind
from tests.problems.tasks.folders import LOCAL, heuristic, mace, written

OPTIONS = {**LOCAL, "problem": EXAMPLE}
SOURCE = program(3)
TIDY = 'def solve(x):\n    y = "“b” −\xa0c"\n    if x:\n        return "a", -1\n'
WITH_HELPERS = {
    "mine.py": "from moves.order import order\ndef solve(jobs):\n return {'order': order(jobs)}",
    "moves/__init__.py": "",
    "moves/order.py": (
        "from . import keys\ndef order(jobs):\n    assert len(jobs) < 200\n"
        "    return sorted(range(len(jobs)), key=lambda i: jobs[i][keys.KEY])"
    ),
    "moves/keys.py": "# coding: latin-1\nKEY = 'due'  # é\n".encode("latin-1"),
    "unused.py": "",
}


@pytest.mark.parametrize(
    "text",
    [
        f"```python\n{SOURCE}```",
        f"Here it is:\r\n\r\n~~~py\r\n\r\n{SOURCE}~~~\r\nUse it:\n```python\nsolve(1, 2, 3)\n```",
        f"```\n{SOURCE}",
        "".join(f"    {line}" for line in SOURCE.splitlines(keepends=True)),
        SOURCE.replace("    ", "\xa0" * 4),
    ],
)
def test_a_pasted_program_is_found_and_keeps_its_line_numbers(tmp_path, text):
    source = find_heuristic(SPEC, heuristic(tmp_path, text)).source
    assert source.split() == SOURCE.split()
    assert source[: source.index("def solve")].count("\n") == text[: text.index("def")].count("\n")


@pytest.mark.parametrize(
    "text",
    [
        TIDY.replace('"a"', "“a”").replace("-1", "−1"),
        "%%writefile mine.py\n!pip install numba\n" + TIDY,
        "# mine\n" + textwrap.indent(TIDY, "\t"),
        textwrap.indent(TIDY, ">>> "),
        "".join(f"{n:2} {line}\n" for n, line in enumerate(TIDY.splitlines(), 1)),
        TIDY.replace("        return", "\t\treturn").replace("    if", "\tif"),
    ],
    ids=range(6),
)
def test_the_marks_of_copying_go_and_strings_stay(tmp_path, text):
    source = find_heuristic(SPEC, heuristic(tmp_path, text)).source
    assert ast.dump(ast.parse(source)) == ast.dump(ast.parse(TIDY))


def test_tabs_whose_width_decides_the_meaning_are_refused(tmp_path):
    text = "def solve(a):\n    if a:\n        a = 1\n\treturn a\n"
    with pytest.raises(evoheur.InputError, match="line 4: TabError"):
        find_heuristic(SPEC, heuristic(tmp_path, text))


@pytest.mark.parametrize("name", ["mine.ipynb", "mine.py"])
def test_a_notebook_is_called_one(tmp_path, name):
    notebook = json.dumps({"cells": [{"execution_count": None}], "nbformat": 4}, indent=1)
    with pytest.raises(evoheur.InputError, match=r"Jupyter notebook.*nbconvert"):
        find_heuristic(SPEC, heuristic(tmp_path, notebook, name))


def test_each_yield_is_a_submission_until_the_time_is_up(tmp_path):
    source = """
import time
def solve(jobs):
    order = list(range(len(jobs)))
    yield {"order": order}
    yield {"order": sorted(order, key=lambda i: jobs[i]["duration"] / jobs[i]["weight"])}
    yield {"order": []}
    while len(jobs) == 25:
        yield time.sleep(0.01)
    if len(jobs) == 30:
        return {"order": order}
"""
    ended, endless, returned = evoheur.score(
        heuristic(tmp_path, source), "train", time_limit=0.5, **OPTIONS
    )
    for outcome in (ended, endless):
        assert outcome.objective == outcome.curve[1][1] < outcome.curve[0][1]
    assert returned.objective == returned.curve[0][1] and not endless.overran


@pytest.mark.slow
def test_helpers_come_with_it_and_are_named_in_its_errors(tmp_path):
    mine = written(tmp_path, WITH_HELPERS) / "mine.py"
    small, large = evoheur.score(mine, **{**OPTIONS, "sandbox": best_kind()})
    assert small.status == "ok"
    assert large.message == "line 3: AssertionError (in moves/order.py, line 3)"
    assert "unused.py" not in dict(find_heuristic(SPEC, mine).helpers)


def test_a_stored_helper_cannot_name_a_path():
    granted = grant(SPEC, "none", helpers=(("../../x.py", ""), ("/x.py", ""), ("a/b.py", "")))
    assert [module.path for module in granted.modules] == ["a/b.py"]


def test_the_problems_own_file_is_no_helper(tmp_path):
    written(tmp_path, {"mine.py": f"import tardiness\n{SOURCE}", "tardiness.py": SPEC.source})
    with pytest.raises(evoheur.InputError, match="the problem's own file"):
        find_heuristic(SPEC, tmp_path / "mine.py")


def test_a_run_keeps_helpers_for_descendants_and_exports(tmp_path, evolve):
    mine = written(tmp_path / "home", WITH_HELPERS) / "mine.py"
    child = "import moves.keys\n" + program(30).replace('"due"', "moves.keys.KEY")
    summary, server = evolve([reply(child)], start=mine, operator="refine", candidates=1, grace=60)
    assert summary.winner.id == 2 and "It may import `moves/order.py`" in server.prompts[0]
    assert cli("best", summary.folder, "--export", tmp_path / "away/w.py").status == 0
    for file in (summary.folder / "best.py", tmp_path / "away/w.py"):
        assert find_heuristic(SPEC, file).helpers[1][0] == "moves/keys.py"
    (tmp_path / "away/moves/keys.py").write_text("mine = 1")
    refused = cli("best", summary.folder, "--export", tmp_path / "away/w.py")
    assert "another file has that name" in refused.err


@pytest.mark.slow
def test_a_package_is_there_only_if_it_is_granted_and_prompts_say_so(tmp_path):
    mine = heuristic(tmp_path, f"from scipy.special import gamma\n{program('gamma(4)')}")
    brief = {"sandbox": best_kind(), "candidates": 0, "reruns": 0, "out": tmp_path / "run"}
    assert evoheur.evolve(start=mine, **OPTIONS | brief).winner is None
    assert "--grant" in evoheur.best(tmp_path / "run")[0].note
    assert evoheur.resume(tmp_path / "run", grant="SciPy").winner.id == 1
    prompt = cli("evolve", "--problem", EXAMPLE, "--grant", "scipy,networkx", "--dry-run").out
    assert "these packages: networkx, scipy" in prompt


@pytest.mark.parametrize(("name", "cause"), [("absent", "not installed"), ("evoheur", "harness")])
def test_a_grant_that_cannot_be_made_is_refused(name, cause):
    with pytest.raises(evoheur.InputError, match=cause):
        evoheur.score("baseline:greedy", grant=[name], **OPTIONS)


def test_a_warmup_gets_no_scored_instance(tmp_path):
    source = "def warmup(instance, tools):\n    print(instance)\ndef solve(weights):\n    pass"
    [outcome] = evoheur.score(
        heuristic(tmp_path, source), "b.txt", problem=mace(tmp_path, []), **LOCAL
    )
    assert outcome.output.startswith("note: this problem has no sample instance")


def test_tools_are_had_outside_a_sandbox(tmp_path):
    instance, answers = evoheur.generate(3, problem=EXAMPLE), []
    tools = evoheur.tools(instance, problem=ProblemSpec.find(EXAMPLE).load(), submit=answers.append)
    tools["submit"](tools["finish_times"]([1]))
    assert answers == [[instance["jobs"][1]["duration"]]]
    folder = mace(tmp_path, [])
    instance = evoheur.load_instance("a.txt::0", problem=folder)
    assert list(evoheur.tools(instance, problem=folder, level="none")) == ["submit"]
    tools = evoheur.tools(instance, problem=folder)
    assert (tools["heaviest_first"](), tools["objective"]({"slots": {0: 1, 1: 2}})) == ([0, 1], 4)
