"""A user's --templates folder: its file names, variables and filter."""

import json
from pathlib import Path

import pytest

import evoheur
from benchmarks.rig.replies import reply
from tests.compatibility.ferry import AS_LOADED
from tests.compatibility.support import BRIEF, cli, flags, one_draft

EVERY_VARIABLE = """\
{% set parent = parents[0] %}
{{ {
  "statement": statement, "tools": tools, "id": id, "focus": focus, "sizes": sizes,
  "limits": [time_limit, load_limit, memory_mb, runtime_weight],
  "switches": [edits, timed, tuning, bounded],
  "parent": [parent.id, parent.idea, parent.source, parent.shortened, parent.status, parent.note],
  "score": parent.score,
  "results": parent.results|map(attribute="instance")|list,
  "costs": parent.results|map(attribute="objective")|list,
  "failures": parent.failures|map(attribute="status")|list,
  "rules": parent.failures|map(attribute="violations.0.rule")|list,
  "members": [
    population|map(attribute="id")|list, population|map(attribute="idea")|list,
    population|map(attribute="status")|list, population|map(attribute="score")|list,
  ],
  "text": parent.status ~ " " ~ (parent.status == "ok") ~ " " ~ population[0].status,
  "fenced": ["x = '```'"|fenced, "words"|fenced("text")],
}|tojson }}
"""


def write(templates):
    for name, text in templates.items():
        file = Path("words", f"{name}.md.j2")
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)


def first_prompt(**settings):
    chosen = {**BRIEF, "proposer": "inbox", "templates": "words", **settings}
    done = cli("evolve", *flags(chosen), "--dry-run")
    assert done.status == 0, done.err
    return done.out


@pytest.mark.slow
def test_every_variable(serve, deck):
    write({"refine": EVERY_VARIABLE, "repair": EVERY_VARIABLE})
    short = AS_LOADED.replace("OFFSET = 0", "OFFSET = 1")
    server = serve([reply(short, "Leaves one."), "No code."])
    model = {"model": "m", "base_url": server.url, "templates": Path("words"), "candidates": 3}
    model |= one_draft()
    evoheur.evolve(train=deck, start="baseline:loaded", operator="refine", **model, **BRIEF)
    refine, _, repair = map(json.loads, server.prompts)
    assert refine == {
        "statement": "Order the lorries, so that the sum of weight × place is least.",
        "tools": '- `tools["heaviest"]()`: The index of the most urgent lorry.\n'
        '- `tools["lightest"]()`: The index of the least urgent lorry.',
        **{"id": 2, "focus": ["deck"], "sizes": {"deck": 3}, "limits": [2, 120, 2048, 0.01]},
        "switches": [True, True, False, True],
        "parent": [1, "baseline:loaded", AS_LOADED, False, "ok", ""],
        **{"score": 1.4, "results": ["deck"], "costs": [14], "failures": [], "rules": []},
        "members": [[1], ["baseline:loaded"], ["ok"], [1.4]],
        "text": "ok True ok",
        "fenced": ["````python\nx = '```'\n````", "```text\nwords\n```"],
    }
    note = "deck: breaks left_aboard ×1"
    assert repair["parent"] == [2, "Leaves one.", short, False, "infeasible", note]
    assert (repair["score"], repair["costs"]) == (None, [None])
    assert (repair["failures"], repair["rules"]) == (["infeasible"], ["left_aboard"])


def test_the_parts_of_a_prompt_are_replaced_by_name():
    parts = {"interface": "THE INTERFACE", "prompts/reply": "THE REPLY"}
    write(parts | {"parent": "PARENT {{ parent.id }}", "problems/ferry": "THE STATEMENT"})
    prompt = first_prompt(start="baseline:loaded")
    for words in ("THE INTERFACE", "THE REPLY", "PARENT 1", "THE STATEMENT"):
        assert words in prompt
    assert "lorries" not in prompt


def test_a_template_extends_the_base():
    blocks = "{% block material %}MATERIAL {% endblock %}{% block task %}TASK{% endblock %}"
    write({"create": '{% extends "base.md.j2" %}' + blocks})
    prompt = first_prompt()
    places = [prompt.index(words) for words in ("lorries", "MATERIAL", "TASK", "## Your reply")]
    assert places == sorted(places)


def test_the_base_is_replaced():
    write({"base": "BEFORE {% block task %}{% endblock %}"})
    assert first_prompt().startswith("BEFORE Design the best heuristic")


@pytest.mark.parametrize(
    "name",
    [
        *("refine", "redesign", "cross", "contrast", "explore", "specialise", "speed_up"),
        *("repair", "repair_timeout"),
    ],
)
def test_an_operator_has_a_template_of_its_name(name):
    """A folder that replaces nothing is refused."""
    write({name: "Anything."})
    assert "## Your task" in first_prompt()
