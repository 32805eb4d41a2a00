"""What every problem owes the harness."""

import contextlib
import copy
import json
import math
import re
from itertools import chain

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import evoheur
from benchmarks.rig.places import EXAMPLE
from evoheur.evolution.config import new_settings
from evoheur.evolution.preview import first_prompt
from evoheur.problems.describe import describe_tools
from evoheur.problems.instances import generated, read_instance, suite, suite_names
from evoheur.problems.named import variant
from evoheur.problems.registry import ProblemSpec, bundled_problems
from tests.isolation.support import best_kind

pytestmark = pytest.mark.slow

JUNK = [None, True, -1, 0, 0.5, 10**9, 10**30, math.nan, "7", [], {}, [[]], [0, 0], {"id": 1}]
# A size and a seed at which one of the first two mutations of `greedy` beats it.
IMPROVABLE = {
    "channel": ("20", 2),
    "feeder": ("4_12", 1),
    "psp": ("60_4_8_T24", 0),
    "quay": ("20", 2),
    "tardiness": ("20", 0),
}


@pytest.fixture(scope="module", params=[*bundled_problems(), str(EXAMPLE)], ids=lambda p: p[-12:])
def name(request):
    return request.param


@pytest.fixture(scope="module")
def problem(name):
    return ProblemSpec.find(name).load()


@pytest.fixture(scope="module")
def sample(problem):
    return generated(problem, problem.sample_size, 1)


@pytest.fixture(scope="module")
def solved(name, sample, tmp_path_factory):
    path = tmp_path_factory.mktemp("sample") / "sample.json"
    path.write_text(sample.text)
    [outcome] = evoheur.score("baseline:greedy", path, problem=name, sandbox=best_kind())
    return path, outcome


def damaged(value, data):
    """A copy with one part, at any depth, replaced or removed."""
    top = holder = [copy.deepcopy(value)]
    key = 0
    while isinstance(holder[key], dict | list) and holder[key] and data.draw(st.integers(0, 5)):
        holder = holder[key]
        key = data.draw(
            st.sampled_from(list(holder) if isinstance(holder, dict) else range(len(holder)))
        )
    if holder is not top and data.draw(st.integers(0, 4)) == 0:
        del holder[key]
    else:
        holder[key] = data.draw(st.sampled_from(JUNK))
    return top[0]


def test_the_generator_follows_its_seed(name, problem):
    size = problem.sample_size
    first, again, other = (evoheur.generate(size, seed, problem=name) for seed in (1, 1, 2))
    assert first == again != other
    with pytest.raises(evoheur.InputError):
        evoheur.generate("enormous", problem=name)


def test_the_suites_are_generated_and_grow_from_training_to_test(problem):
    suites = {name: suite(problem, name) for name in suite_names(problem) if name != "case"}
    sizes = {name: [problem.size(i.data) for i in suites[name]] for name in suites}
    for name in (name for name in suites if name.startswith("train")):
        validation, test = (
            twin if (twin := name.replace("train", split)) in suites else split
            for split in ("validation", "test")
        )
        used = [i.name for each in (name, validation, test) for i in suites.get(each, [])]
        assert len(used) == len(set(used))
        assert max(sizes[name]) < max(sizes[test])
        if problem.name in bundled_problems():
            assert max(sizes[name]) < min(sizes[validation])
            assert max(sizes[validation]) < max(sizes[test])
    assert max(sizes["train"]) <= min(sizes["test"])
    for instance in chain(*suites.values()):
        size, seed = instance.name.rsplit("_s", 1)
        reading = variant(problem, instance.data)
        assert instance.text == generated(problem, size, int(seed), reading).text
        assert 0 < problem.reference(instance.data) < math.inf


def test_score_and_check_agree_on_greedy(name, solved):
    path, outcome = solved
    assert outcome.status == "ok", outcome.message
    evaluation = evoheur.check(path, outcome.solution, problem=name)
    assert (evaluation.feasible, evaluation.objective) == (True, outcome.objective)
    assert outcome.bound is None or outcome.bound <= outcome.objective


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_as_people_save_it_is_the_same_instance(problem, sample, tmp_path, encoding):
    text = json.dumps(json.loads(sample.text), indent=2)
    text = re.sub(r'"(\w+)":', lambda key: f'" {key[1].upper()}" :', text)
    text = re.sub(r"(?m)(?<= )(\d+)(,?)$", r"\1.0\2", text)
    text = "// café\n" + re.sub(r"([\d\]}])\n(\s*[\]}])", r"\1, /* last */\n\2", text)
    (tmp_path / "é 1.json").write_text(text, encoding=encoding, newline="\r\n")
    assert read_instance(problem, tmp_path / "é 1.json").text == sample.text


@settings(max_examples=80)
@given(data=st.data())
def test_any_damage_to_an_answer_is_judged_or_malformed(problem, sample, solved, data):
    with contextlib.suppress(evoheur.Malformed):
        evaluation = problem.evaluate(sample.data, damaged(solved[1].solution, data))
        assert math.isfinite(evaluation.objective)
        assert all(violation.rule and violation.message for violation in evaluation.violations)


@settings(max_examples=80)
@given(data=st.data())
def test_any_damage_to_an_instance_is_usable_or_refused(name, sample, solved, data):
    instance = damaged(json.loads(sample.text), data)
    with contextlib.suppress(evoheur.InputError):
        if isinstance(instance, dict):
            assert evoheur.check(instance, solved[1].solution, problem=name).objective < math.inf


def test_a_prompt_has_the_statement_and_tools_and_no_baseline(name, problem):
    prompt = first_prompt(new_settings(None, {"problem": name, "model": "unsent"}))
    sample = generated(problem, problem.sample_size, 0).data.model_dump(mode="json")
    assert 'tools["' in describe_tools(problem, "basic", sample)
    assert describe_tools(problem, "fast", sample) in prompt
    assert describe_tools(problem, "none", sample) == ""
    for source in problem.baselines().values():
        assert not [line for line in source.splitlines() if len(line) > 60 and line in prompt]


def test_it_evolves(name, problem, tmp_path):
    size, seed = IMPROVABLE[problem.name]
    path = tmp_path / "instance.json"
    path.write_text(json.dumps(evoheur.generate(size, seed, problem=name)))
    summary = evoheur.evolve(
        out=tmp_path / "run", problem=name, train=path, test=path, start="baseline:greedy",
        candidates=2, seed=seed, workers=1, runtime_weight=0, reruns=0, finalists=1,
        sandbox="process",
    )  # fmt: skip
    [start] = [each for each in evoheur.best(summary.folder) if not each.parents]
    assert summary.winner.parents
    assert summary.winner.test_score == summary.winner.score < start.score
