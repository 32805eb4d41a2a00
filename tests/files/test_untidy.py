"""The sample instances and solutions, saved again as people save them."""

import gzip
import json
import re
from collections import OrderedDict, defaultdict

import numpy as np
import pytest

import evoheur
from benchmarks.rig.places import EXAMPLE, ROOT
from benchmarks.rig.psp_schedules import harbour
from evoheur.files.data import parse_exact
from evoheur.problems.instances import find_instances
from evoheur.problems.registry import ProblemSpec, bundled_problems

JOBS = {"jobs": [{"duration": 3, "due": 1, "weight": 2}, {"duration": 2, "due": 2, "weight": 5}]}
ORDER = {"order": [1, 0]}
SAMPLES = {
    name: json.loads(min((ROOT / "instances" / name).glob("case/*.json")).read_text())
    for name in bundled_problems()
    if name != "psp"
} | {"psp": harbour(), EXAMPLE: JOBS}


def changed(value, number=lambda n: n, key=str, kind=dict):
    if isinstance(value, dict):
        return kind({key(k): changed(v, number, key, kind) for k, v in value.items()})
    if isinstance(value, list):
        return [changed(item, number, key, kind) for item in value]
    return number(value) if type(value) in (int, float) else value


FORMS = {
    "chat": lambda v, _: f"Here's the file:\n\n```json\n{json.dumps(v)}\n```\nEnjoy.",
    "curly quotes": lambda v, _: re.sub(r'"([^"]*)"', r"“\1”", json.dumps(v)),
    "wide spaces": lambda v, _: json.dumps(v, indent="\u2003", separators=(",", ":\xa0")),
    "assigned": lambda v, name: f"# mine\n{name} = {v!r};\n",
    "last comma": lambda v, _: json.dumps(v) + ",\n",
    "numpy": lambda v, _: repr(changed(v, lambda n: np.array(n)[()])),
    "ordered": lambda v, _: repr(changed(v, kind=OrderedDict)),
    "default": lambda v, _: repr(defaultdict(list, v)),
    "text numbers": lambda v, _: json.dumps(changed(v, str)),
    "floats": lambda v, _: json.dumps(changed(v, float)),
    "titles": lambda v, _: json.dumps(changed(v, key=lambda k: k.replace("_", " ").title())),
    "list": lambda v, _: json.dumps([v]),
    "envelope": lambda v, name: json.dumps({"name": "a", "data": {"seed": 3, name: v}}),
    "twice": lambda v, _: json.dumps(json.dumps(v)),
    "remarks": lambda v, _: json.dumps({"_comment": "a", "remarks": "b", **v}),
    "gzip": lambda v, _: gzip.compress(json.dumps(v).encode()),
}


@pytest.fixture
def saved(tmp_path):
    def save(content):
        file = tmp_path / "file.json"
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return file

    return save


@pytest.mark.parametrize("form", FORMS)
def test_an_instance_reads_the_same(saved, form):
    for problem, sample in SAMPLES.items():
        file = saved(FORMS[form](sample, "instance"))
        [found] = find_instances(ProblemSpec.find(problem).load(), [file.parent])
        assert json.loads(found.text) == evoheur.load_instance(sample, problem=problem)


@pytest.mark.parametrize("form", FORMS)
def test_a_solution_costs_the_same(saved, form):
    found = evoheur.check(JOBS, saved(FORMS[form](ORDER, "solution")), problem=EXAMPLE)
    assert (found.feasible, found.objective) == (True, 8)


def test_a_tidied_solution_is_pointed_out_and_its_own_fault_is_named(saved, caplog):
    assert not evoheur.check(JOBS, saved('{"order": ["1", "1"]}'), problem=EXAMPLE).feasible
    assert "was read with plain numbers" in caplog.text
    with pytest.raises(evoheur.InputError, match="malformed"):
        evoheur.check(JOBS, {"order": ["1", "0"]}, problem=EXAMPLE)
    for text in ('{"order": ["1.5", 0]}', json.dumps([ORDER, ORDER])):
        with pytest.raises(evoheur.InputError, match=r"file\.json: malformed"):
            evoheur.check(JOBS, saved(text), problem=EXAMPLE)


@pytest.mark.parametrize("problem", ["psp", EXAMPLE], ids=["psp", "example"])
def test_json_lines_are_several_instances(saved, problem):
    file = saved(f"{json.dumps(SAMPLES[problem])}\n" * 2)
    found = find_instances(ProblemSpec.find(problem).load(), [file])
    assert [instance.name for instance in found] == ["file.json::0", "file.json::1"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (json.dumps({"train": [JOBS], "test": [JOBS]}), "several keys .'train', 'test'"),
        (json.dumps({"jobs": 2, "instance": JOBS}), "unknown key 'instance'"),
        (json.dumps(JOBS | {"deadline": 3}), "unknown key 'deadline'"),
        (json.dumps(JOBS)[:-2], "cut short"),
        (gzip.compress(json.dumps(JOBS).encode())[:-9], "gzip, and damaged"),
        (gzip.compress(b" " * (2**25 + 1), 1), "limit of 32 MB"),
        (r"{\rtf1\ansi jobs}", "rich text"),
        ("{'jobs': np.zeros(3)}", "not valid JSON"),
    ],
    ids=range(8),
)
def test_what_is_ambiguous_or_broken_names_its_cause(saved, content, cause):
    with pytest.raises(evoheur.InputError, match=cause):
        evoheur.load_instance(saved(content), problem=EXAMPLE)


def test_exact_data_keeps_its_types_and_its_text_through_tidying():
    text = "```\nx = {(0, 1): array([2, −3], dtype=int32), 1: ‘a’, '1': '“b” − c'}\n```"
    assert parse_exact(text) == {(0, 1): [2, -3], 1: "a", "1": "“b” − c"}
    with pytest.raises(evoheur.InputError, match="twice"):
        parse_exact("{1: 2, 1: 3}")


def test_a_pasted_problem_file_loads(tmp_path):
    (tmp_path / "mine.py").write_text(f"```python\n{EXAMPLE.read_text()}```\n")
    assert evoheur.check(JOBS, ORDER, problem=tmp_path / "mine.py").objective == 8
