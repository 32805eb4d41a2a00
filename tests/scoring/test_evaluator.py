"""A user's evaluator has bugs too."""

import subprocess
import sys

import psutil
import pytest

import evoheur
from benchmarks.rig.places import ROOT
from benchmarks.rig.replies import reply
from tests.compatibility.support import cli, flags
from tests.isolation.support import eventually, running
from tests.problems.tasks.folders import LOCAL, heuristic, written
from tests.support import run_cli

FIELD = ROOT.parent / "shared" / "field"
MOODY = """\
import os, time
import numpy as np
from evoheur import Evaluation, Problem, Record, Violation
print("loading")

class Stock(Record):
    items: list[int]

class Moody(Problem):
    statement = 'Return {"do": code}.'
    instance_model = Stock
    instances = {"train": [{"items": [1, 2]}], "test": [{"items": [n, 5]} for n in range(4)]}

    def evaluate(self, instance, solution):
        return eval(solution["do"])

    def reference(self, instance):
        return instance.items.pop()

PROBLEM = Moody()
"""
STOCK = {"items": [1, 2]}


@pytest.fixture(scope="module")
def moody(tmp_path_factory):
    return heuristic(tmp_path_factory.mktemp("moody"), MOODY, "moody.py")


def doing(code):
    return f"def solve(instance):\n    return {{'do': {code!r}}}\n"


def test_each_evaluation_sees_an_unchanged_instance(moody, tmp_path):
    files = [heuristic(tmp_path, doing("instance.items.pop()"), f"{n}.py") for n in "ab"]
    comparison = evoheur.compare(files, "train", problem=moody, **LOCAL)
    assert [(r.outcome.objective, r.outcome.score) for r in comparison.results] == [(2, 1)] * 2


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("instance.item", r"evaluator failed: .*: line 1: AttributeError"),
        ("{}['do']", r"evaluator failed: .*KeyError"),
        ("exit(3)", r"evaluator failed: .*SystemExit"),
        ("os._exit(3)", r"evaluator failed: .*moody\.py: its process ended with status 3"),
        ("Evaluation((2, 1.0))", "the cost must be one number"),
        ("np.ones(2)", "the cost must be one number"),
        ("Evaluation(1, {'term': 'x'})", "the term term must be one number"),
        ("None", "must return a number"),
        ("np.float32('-inf')", "malformed: its cost is not a finite number"),
        ("Evaluation(1, {'term': np.float16('nan')})", "malformed: its cost is not a finite"),
    ],
)
def test_a_fault_is_one_line(moody, code, cause):
    with pytest.raises(evoheur.InputError, match=cause) as raised:
        evoheur.check(STOCK, {"do": code}, problem=moody)
    assert "\n" not in str(raised.value)


def test_an_answer_that_lacks_what_the_statement_asks_is_malformed(moody):
    with pytest.raises(evoheur.InputError, match="malformed: the answer has no 'do'"):
        evoheur.check(STOCK, {"go": 1}, problem=moody)


def test_numpy_values_work_wherever_numbers_do(moody):
    where = "{np.str_('job'): np.int64(3)}"
    code = f"Evaluation(np.inf, {{'a': np.float32(2)}}, [Violation('r', 'm', {where})])"
    found = evoheur.check(STOCK, {"do": code}, problem=moody)
    assert repr((found.components, found.violations[0].where)) == "({'a': 2.0}, {'job': 3})"
    assert evoheur.check(STOCK, {"do": "np.array([7], 'uint8')"}, problem=moody).objective == 7


def test_a_hang_ends_at_the_limit_and_is_not_waited_for_again(moody, tmp_path):
    mine = heuristic(tmp_path, doing("time.sleep(100)"))
    done = cli("score", mine, "--problem", moody, "--evaluator-limit", 0.2, "--json", *flags(LOCAL))
    results = done.json["results"]
    assert (done.status, {result["status"] for result in results}) == (2, {"unjudged"})
    assert [result["seconds"] > 0 for result in results] == [True, True, False, False]
    assert "moody.py: it was stopped at its limit of 0.2 s (--evaluator-limit)" in done.err


@pytest.mark.slow
def test_prints_go_to_standard_error_and_files_are_flushed(moody, tmp_path):
    log = f"globals().setdefault('log', open({str(tmp_path / 'log')!r}, 'a'))"
    code = f"print('python') or os.write(1, b'raw') + {log}.write('x')"
    mine = heuristic(tmp_path, doing(code))
    done = run_cli("score", mine, "--problem", moody, "--json", *flags(LOCAL))
    assert done.stdout.startswith("{") and "python" not in done.stdout
    assert all(word in done.stderr for word in ("loading", "python", "raw"))
    assert (tmp_path / "log").read_text() == "xxxx"


@pytest.mark.slow
def test_a_hung_evaluator_dies_with_the_harness(moody, tmp_path):
    code = f"open({str(tmp_path / 'pid')!r}, 'w', 1).write(f'{{os.getpid()}}\\n') + time.sleep(99)"
    script = f"import evoheur; evoheur.check({STOCK}, {{'do': {code!r}}}, problem={str(moody)!r})"
    with subprocess.Popen([sys.executable, "-c", script]) as harness:
        pid = eventually(lambda: (tmp_path / "pid").exists() and (tmp_path / "pid").read_text())
        evaluator = psutil.Process(int(pid))
        harness.kill()
    assert eventually(lambda: not running([evaluator]), 20)


TYPO = MOODY.replace('eval(solution["do"])', 'instance.model_dump()["itms"][0] + solution["do"]')


@pytest.mark.slow
@pytest.mark.parametrize("installed", [False, True])
def test_a_fault_pauses_the_run_and_a_mended_problem_resumes_it(tmp_path, serve, installed):
    file = heuristic(tmp_path, TYPO, "moody.py")
    entry = {"entry_points.txt": "[evoheur.problems]\nmoody = moody:PROBLEM", "METADATA": "Name: m"}
    written(tmp_path / "m-1.dist-info", entry)
    server = serve(lambda index, _: reply(doing(9 - index)))
    settings = {**LOCAL, "model": "m", "base_url": server.url, "candidates": 3, "reruns": 0}
    settings |= {"problem": "moody" if installed else file, "out": "run", "noise_seeds": 0}
    paused = run_cli("evolve", *flags(settings), cwd=tmp_path)
    assert (paused.returncode, len(server.requests)) == (2, 2), paused.stderr
    assert "moody.py: line 15: KeyError: 'itms'" in paused.stderr and "paused" in paused.stderr
    file.write_text(TYPO.replace("itms", "items"))
    assert run_cli("resume", "run", cwd=tmp_path).returncode == 0
    listed = evoheur.best(tmp_path / "run")
    assert [(c.status, c.operator) for c in listed][1:] == [("ok", "revise"), ("ok", "create")]
    assert len(server.requests) == 3


def test_one_fault_among_passes_does_not_stop_a_run_but_many_do(moody, evolve):
    script = [
        reply(doing(code)) for code in ("3", "1 / 0", "2", *(f"{n} / 0" for n in range(2, 30)))
    ]
    with pytest.raises(evoheur.RunPaused, match="That is 5 candidates"):
        evolve(script, problem=moody, candidates=30, grace=60)


def test_a_toolkits_imports_come_before_the_clock(tmp_path):
    tools = """
def make_tools(instance, level):
    import sys
    early = {"weights", "decimal"} <= sys.modules.keys()
    import decimal
    from weights import WEIGHT
    return {"weight": lambda: WEIGHT * early}

Moody.toolkit = staticmethod(make_tools)
"""
    written(tmp_path, {"moody.py": MOODY + tools, "weights.py": "WEIGHT = 7"})
    mine = heuristic(
        tmp_path, "def solve(instance, tools):\n return {'do': str(tools['weight']())}"
    )
    assert evoheur.score(mine, "train", problem=tmp_path / "moody.py", **LOCAL)[0].objective == 7


@pytest.mark.skipif(not FIELD.is_dir(), reason="the field inputs are not in ../shared/field")
@pytest.mark.parametrize(
    ("name", "status", "words"),
    [
        ("evaluator_typo", 2, "line 20: AttributeError"),
        ("tuple_cost", 2, "the cost must be one number"),
        ("float32_infinite_cost", 1, '"status": "malformed"'),
        ("with_siblings/imports_helper", 0, '"status": "ok"'),
    ],
)
def test_the_field_inputs(name, status, words):
    problem = FIELD / f"problem_{name}.py"
    done = cli("score", FIELD / "returns_zero.py", "--problem", problem, "--json", *flags(LOCAL))
    assert done.status == status and words in done.out + done.err
