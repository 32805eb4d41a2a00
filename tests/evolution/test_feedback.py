"""What a model is told: of the instances, of its drafts, and of other threads."""

import json
import re
from statistics import fmean

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.rig.places import EXAMPLE
from benchmarks.rig.replies import edit, program, reply
from evoheur import generate
from evoheur.evolution.config import new_settings
from evoheur.evolution.preview import first_prompt
from evoheur.evolution.prompts.profile import profile
from evoheur.evolution.prompts.views import DETAILS, Parent, landmarks
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import Outcome
from evoheur.store.records import Split
from evoheur.store.run import Run

NOISY = 'import random; jobs = [{**j, "due": j["due"] + random.randint(0, 40)} for j in jobs]'
SUBMITS = 'tools["submit"]({"order": list(range(len(jobs)))}); print("jobs:", len(jobs))'


def messages(server):
    return [request["messages"][-1]["content"] for request in server.requests]


def profile_of(*instances):
    return profile([Case(f"i{n}", json.dumps(i), 1, 1, None) for n, i in enumerate(instances)])


def test_the_first_prompt_shows_the_instances_and_asks_for_no_brevity():
    prompt = first_prompt(new_settings(None, {"problem": EXAMPLE, "proposer": "inbox"}))
    assert re.search(r"`jobs\[\].due` \| 20 values: \d+ to \d+, mean", prompt)
    [whole] = re.findall(r"```json\n(.*)\n```", prompt)
    assert json.loads(whole) == generate(5, problem=EXAMPLE)
    assert not re.search("brief|compact|150", prompt)


def test_the_small_instance_is_left_out_if_it_is_a_test_instance(tmp_path):
    (tmp_path / "five.json").write_text(json.dumps(generate(5, problem=EXAMPLE)))
    assert "```json" not in first_prompt(new_settings(None, {"problem": EXAMPLE, "test": tmp_path}))


def test_a_profile_gives_scalars_sizes_and_ranges():
    instance = {"n": 3, "rule": "a|b", "pairs": [], "grid": [[1, 2, 3], [4, 5, 9]]}
    instance["ships"] = [{"way": "in", "tide": None}] * 4 + [{"way": "out", "tide": 2.5}]
    assert profile_of(instance).split("\n")[2:] == [
        "| `n` | 3 |",
        "| `rule` | 'a\\|b' |",
        "| `pairs[]` | empty |",
        "| `grid[][]` | 6 values: 1 to 9, mean 4 |",
        "| `ships[].way` | 5 values: 'in' ×4, 'out' ×1 |",
        "| `ships[].tide` | 5 values: 2.5, None ×4 |",
    ]


TEXT = st.sampled_from(["", "a", "b\nc", "|", "é" * 999])
LEAVES = st.none() | st.integers() | st.sampled_from([1.7e308, 0.5, True]) | TEXT
DATA = st.recursive(LEAVES, lambda d: st.lists(d) | st.dictionaries(TEXT, d), max_leaves=8)


@settings(max_examples=30)
@given(st.lists(st.dictionaries(TEXT, DATA, max_size=2), min_size=1, max_size=8))
def test_any_instances_have_a_short_profile(instances):
    lines = profile_of(*instances).split("\n")
    assert lines[0].count("|") == min(len(instances), 6) + 2
    assert len(lines) <= 44
    assert all(line.startswith("|") and len(line) < 3000 for line in lines[:42])


def test_a_draft_gets_its_costs_terms_curve_charge_change_and_output(evolve):
    source = program(2, SUBMITS) + 'def warmup(instance):\n    print("warming")\n'
    script = [reply(source), edit("WEIGHT = 2", "WEIGHT = 30"), "DONE"]
    summary, server = evolve(script, candidates=2, tries=2, runtime_weight=0.5, noise_seeds=0)
    with Run.open(summary.folder) as run:
        text, draft = run.feedback(2), run.candidate(2)
        pairs = zip(run.outcomes(1, Split.TRAIN), run.outcomes(2, Split.TRAIN), strict=True)
    for before, after in pairs:
        change = after.objective / before.objective - 1
        assert f"cost {after.objective:.1f} ({change:+.2%} from draft 1)" in text
        assert f"Terms: lateness {after.objective:.1f}" in text
        assert f"Over time: {after.curve[0][1]:.1f} at " in text
        assert f"Printed on {after.instance}:\n\n```text\njobs: {after.instance[:2]}\n```" in text
    assert f"\nTime charge: {draft.fitness - draft.score:+.4f}" in text
    assert "in `warmup`:\n\n```text\nwarming\n```" in text
    assert text.count("warming") == 1
    assert "Noise" not in messages(server)[1]


def test_noise_comes_from_more_seeds_which_are_no_reruns(evolve):
    script = [reply(program(weight, NOISY)) for weight in (20, -9, 21)]
    summary, server = evolve(script, candidates=3, tries=3)
    with Run.open(summary.folder) as run:
        first = run.candidate(1)
        assert [len(c.repeats) for c in run.candidates()] == [2, 0, 0]
        assert not run.reruns(1)
    scores = [f"{score:.4f}" for score in (first.score, *map(fmean, first.repeats))]
    assert len(set(scores)) == 3
    for message in messages(server)[1:]:
        assert f"Noise: draft 1 scored {', '.join(scores)} with different seeds" in message


def test_a_failure_with_another_seed_is_told(evolve):
    lucky = "import random; assert len(jobs) < 30 or random.random() == random.Random(0).random()"
    _, server = evolve([reply(program(2, lucky))], candidates=2, tries=2)
    assert "With another seed, draft 1 failed on 30_" in messages(server)[1]


@pytest.mark.slow
def test_a_failure_shows_its_line(evolve):
    script = [reply(program(1, "while True: pass")), edit("WEIGHT = 1", "WEIGHT = (1")]
    _, server = evolve(script, candidates=3, tries=3, time_limit=0.2)
    _, timeout, syntax = messages(server)
    assert "at line 5, in solve" in timeout
    assert "while True: pass" in timeout
    assert "```python\nWEIGHT = (1\n```" in syntax


def test_long_output_keeps_its_head_and_tail_and_leaves_short_output_whole():
    outputs = {"a": "head" + "x" * 9000 + "tail", "b": "short", "c": "short"}
    results = [Outcome(name, "ok", output=text) for name, text in outputs.items()]
    printed = Parent(1, "", "ok", "", 1, "", results).at(DETAILS[2]).printed
    assert printed["on b, c"] == "short"
    assert re.fullmatch(r"headx+\n\[... 7,814 characters cut ...\]\nx+tail", printed["on a"])


def test_a_curve_is_shown_by_a_few_points():
    curve = [(step / 100, 1000 - step) for step in range(1, 101)]
    assert [seconds for seconds, _ in landmarks(curve)] == [0.01, 0.1, 0.25, 0.5, 0.75, 1]


@pytest.mark.slow
@pytest.mark.parametrize("board", [True, False])
def test_the_board_shows_leaders_notes_and_failures_unless_it_is_off(evolve, board):
    script = [reply(program(30), "Heavy."), reply(program(1), "Light.") + "Note: Stay heavy."]
    script += [reply(program(2, "1 / 0"), "Divide."), "DONE\nNote: Never divide.", "No code."]
    _, server = evolve(script, candidates=4, tries=2, board=board, noise_seeds=0, race=False)
    assert "other attempts have found" not in server.prompts[0]
    lines = (
        r"- Score 0\.\d{4}: Heavy\. Its author's note: Stay heavy\.",
        r"- Failed \(error\): Divide\. Its author's note: Never divide\.",
        r"- Score \d\.\d{4}, after 0\.\d{4}: Light\.",
    )
    assert [bool(re.search(line, server.prompts[-1])) for line in lines] == [board] * 3
    assert ("Note:" in messages(server)[1]) == board
