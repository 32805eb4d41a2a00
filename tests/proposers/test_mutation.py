import ast

import pytest

from evoheur.problems.registry import ProblemSpec, bundled_problems
from evoheur.programs.parameters import declared
from evoheur.programs.replies import read_reply
from evoheur.proposers.mutation import MutationProposer
from evoheur.proposers.protocol import Gate, Request


def child(operator, *parents, id=1, seed=0):
    reply = MutationProposer(seed).propose(Request(id, operator, None, "", parents), Gate())
    assert reply.usage.tokens == 0
    return read_reply(reply.text, None).source


@pytest.mark.slow
@pytest.mark.parametrize("problem", bundled_problems())
@pytest.mark.parametrize("operator", ["nudge", "rewrite", "splice"])
def test_a_child_compiles_differs_and_follows_the_seed(problem, operator):
    parent = ProblemSpec(problem).load().baselines()["greedy"]
    children = [child(operator, parent, parent, id=id) for id in range(4)]
    for source in children:
        compile(source, "child", "exec")
        assert ast.dump(ast.parse(source)) != ast.dump(ast.parse(parent))
    assert children[0] == child(operator, parent, parent, id=0)
    assert len(set(children)) > 1


def test_a_splice_mixes_its_parents():
    form = "A = {}\nB = {}\ndef solve(instance):\n    return A + B\n"
    children = {child("splice", form.format(1, 2), form.format(3, 4), id=id) for id in range(8)}
    assert {source[:11] for source in children} == {"A = 1\nB = 4", "A = 3\nB = 2"}


def test_indices_and_declared_ranges_are_left_alone():
    parent = 'A = 5\nPARAMETERS = {"A": (2, 9)}\ndef solve(x):\n    return x[7] * A\n'
    for source in (child("nudge", parent, id=id) for id in range(10)):
        assert "x[7]" in source
        assert (declared(source)["A"].low, declared(source)["A"].high) == (2, 9)
