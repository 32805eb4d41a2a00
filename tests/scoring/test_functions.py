"""Function tasks: a skeleton outside the sandbox calls one function inside it."""

import json
import runpy
import time

import numpy as np
import pytest

import evoheur
from benchmarks.rig.places import BIN_PACKING
from benchmarks.rig.replies import edit, reply
from evoheur.scoring.evaluator.arguments import Packer
from tests.isolation.support import require
from tests.problems.tasks.folders import LOCAL, heuristic

MARK = 7_100_000_000_000_000_000


class Relay(evoheur.Problem):
    """It sums what `step` makes of each item, and is careless with exceptions."""

    statement = "Return the item."
    function = "step(item)"

    def __init__(self, *streams):
        self.instances = [{"items": items} for items in streams]

    def evaluate(self, instance, step):
        total = 0
        for item in instance["items"]:
            try:
                found = step(item=item) if item == "named" else step(item)
            except Exception:  # noqa: BLE001
                continue
            total += found
        return total


SEARCHER = (
    """
import os, re

def step(item):
    """
    + '"""The items of this instance that are anywhere in its memory, as text or as numbers."""'
    + """
    found = set()
    with open("/proc/self/maps") as maps, open("/proc/self/mem", "rb", 0) as memory:
        for line in list(maps):
            start, end = (int(part, 16) for part in line.split()[0].split("-"))
            if line.split()[1].startswith("rw"):
                memory.seek(start)
                data = memory.read(end - start)
                found |= {int(n) for n in re.findall(b"710{11}(\\\\d{6})", data)}
                for at in re.finditer(re.escape((item >> 24).to_bytes(5, "little")), data):
                    found.add(int.from_bytes(data[at.start() - 3 : at.end()], "little") % 10**6)
    print(sorted(found))
    return 1
"""
)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["docker", "bwrap"])
def test_a_heuristic_that_searches_its_process_finds_no_future_item(tmp_path, kind):
    require(kind)
    marks = [111_317, 222_419, 333_523]
    problem = Relay([MARK + mark for mark in marks])
    [outcome] = evoheur.score(
        heuristic(tmp_path, SEARCHER), problem=problem, sandbox=kind, grace=60
    )
    assert outcome.status == "ok", outcome.traceback
    for seen, line in enumerate(outcome.output.splitlines(), 1):
        found = set(json.loads(line))
        assert marks[seen - 1] in found and found.isdisjoint(marks[seen:])
    assert seen == 3


@pytest.mark.slow
def test_each_way_of_failing_is_the_right_partys(tmp_path):
    source = """
import os, time
calls = 0

def step(item):
    global calls
    calls += 1
    if item == "junk":
        with open(os.environ["CALLS"] + "/returns", "wb") as pipe:
            pipe.write(b"\\xff" * 9)
    ways = {"raise": lambda: 1 / 0, "exit": lambda: os._exit(4), "object": object, "text": str}
    return ways.get(item, lambda: time.sleep(99) if item == "hang" else calls)()
"""
    streams = [["raise"], ["exit"], ["object"], ["junk"], [0, "hang"], ["text"], [0, "named"], []]
    limits = {**LOCAL, "time_limit": 1, "grace": 0.5}
    outcomes = evoheur.score(heuristic(tmp_path, source), problem=Relay(*streams), **limits)
    statuses = ["error", "error", "malformed", "malformed", "timeout", "unjudged", "ok", "ok"]
    assert [outcome.status for outcome in outcomes] == statuses
    assert "ZeroDivisionError" in outcomes[0].message and "at line 12" in outcomes[4].message
    assert [outcome.objective for outcome in outcomes[-2:]] == [1 + 2, 0]


class Matrix(Relay):
    function = "def step(table: object, extra=0):"

    def evaluate(self, instance, step):
        [form] = instance["items"]
        table = np.ones((60, 60)) if form == "array" else [[1.25] * 60 for _ in range(60)]
        found = [step(table), step(table), step(table, extra=1)]
        table[0][0] += 10
        return sum(found) + step(table, *[0] * (2 if form == "misfit" else 0))


def test_a_large_argument_is_fresh_in_each_call_and_a_misfit_call_is_the_skeletons(tmp_path):
    source = "def step(table, extra=0):\n    table[0][0] += 1\n    return table[0][0] + extra"
    problem = Matrix(["array"], ["lists"], ["misfit"])
    array, lists, misfit = evoheur.score(heuristic(tmp_path, source), problem=problem, **LOCAL)
    assert (array.objective, lists.objective, misfit.status) == (19, 20, "unjudged")
    packer, table = Packer("step(table)"), np.ones((60, 60))
    assert [len(packer.pack([table], {})) < 100 for _ in range(2)] == [False, True]


class Slow(Relay):
    def evaluate(self, instance, step):
        time.sleep(instance["items"][0])
        return step(1)


@pytest.mark.slow
def test_the_skeletons_time_is_its_own(tmp_path):
    mine = heuristic(tmp_path, "def step(item):\n    return item")
    limits = {**LOCAL, "time_limit": 0.5, "grace": 0, "evaluator_limit": 1.5}
    slow, hung = evoheur.score(mine, problem=Slow([0.8], [99]), **limits)
    assert (slow.status, hung.status) == ("ok", "unjudged")
    assert "--evaluator-limit" in hung.message


@pytest.fixture
def items(tmp_path):
    instance = evoheur.generate(200, 1, problem=BIN_PACKING)
    return heuristic(tmp_path, json.dumps(instance), "items.json"), instance["items"]


def packed(items, choose):
    rooms = []
    for item in items:
        fitting = [at for at, room in enumerate(rooms) if room >= item]
        if fitting:
            rooms[choose(fitting, key=rooms.__getitem__)] -= item
        else:
            rooms.append(100 - item)
    return len(rooms)


def test_the_baselines_are_first_fit_and_best_fit(items):
    file, sizes = items
    names = ["baseline:first_fit", "baseline:best_fit"]
    results = evoheur.compare(names, file, problem=BIN_PACKING, **LOCAL).results
    expected = [packed(sizes, lambda fitting, key: fitting[0]), packed(sizes, min)]
    assert [result.outcome.objective for result in results] == expected
    assert results[0].outcome.bound == -(-sum(sizes) // 100)
    many = runpy.run_path(str(BIN_PACKING))["PROBLEM"].generate("50000", 0)["items"]
    assert sum(many) / len(many) == pytest.approx(45 * 0.89298, abs=0.2)  # 45 × Γ(4/3)


def test_a_model_writes_and_edits_the_function(items, evolve):
    wrong = "def priority(item, bins):\n    return 1.0\n"
    script = [reply(wrong), edit("    return 1.0", "    return -bins")]
    places = {"problem": BIN_PACKING, "train": items[0], "test": items[0], "grace": 60}
    summary, server = evolve(script, candidates=2, tries=2, **places)
    assert (summary.statuses, summary.winner.id) == ({"ok": 1, "malformed": 1}, 2)
    assert "defines `priority(item, bins)`" in server.prompts[0] and "solve" not in server.prompts[
        0
    ].replace("solvers", "")
    assert "1 test instance(s) had a part in choosing" in " ".join(summary.warnings)
    assert summary.tested[0].objective == packed(items[1], min)
    assert "must return 200 scores" in json.dumps(server.requests[1])
    with pytest.raises(evoheur.InputError, match="no solutions to check"):
        evoheur.check(items[0], {}, problem=BIN_PACKING)
