"""The loop, driven end to end by a scripted server."""

import itertools
import threading
import time

import pytest

import evoheur
from benchmarks.rig.model_server import completion, error
from benchmarks.rig.replies import edit, program, reply, varied
from evoheur.evolution.selection.operators import MODEL_OPERATORS
from evoheur.store.records import Split
from evoheur.store.run import Run
from tests.scripted import QUICK, candidates

CRASH = reply(program(1, "raise KeyError('berth')"))
INFEASIBLE = reply('def solve(instance):\n    return {"order": []}\n')


def only_on(size, weight):
    """Good on instances of one size, and poor on the rest."""
    return reply(program(0, f"WEIGHT = {weight} if len(jobs) == {size} else 0"), f"For {size}.")


def test_a_model_run_starts_from_the_statement_and_keeps_everything(evolve, monkeypatch):
    monkeypatch.setenv("OPENAI_API_KEY", "sk-fixture-0123456789abcdef")
    script = [reply(program(weight), f"Weight {weight}.") for weight in (2, 30, 5)]
    summary, server = evolve(script, candidates=3, initial=1, operator="refine", race=False)
    first, _, third = server.prompts
    assert "One crane serves jobs" in first
    assert 'tools["finish_times"](order)' in first
    assert "def solve" not in first
    assert "WEIGHT = 2" in third
    assert "Idea: Weight 2." in third
    assert "lateness" in third
    assert (summary.winner.id, summary.tokens, summary.state) == (2, 15_000, "finished")
    assert [row.standing.id for row in summary.tested] == [2, -1]
    assert (summary.folder / "best.py").read_text().endswith(program(30))
    with Run.open(summary.folder) as run:
        assert [run.prompt(id) for id in (1, 2, 3)] == server.prompts
        assert [run.reply(id).text for id in (1, 2, 3)] == script
        unseen = [case.name for case in run.cases(Split.TEST)]
    assert not any(name in prompt for name in unseen for prompt in server.prompts)
    assert not any(b"sk-fixture" in file.read_bytes() for file in summary.folder.iterdir())


def test_every_operator_is_tried_with_its_own_template_and_parents(evolve):
    def script(index, body):
        return only_on((20, 25, 30)[index % 3], 20 + index)

    summary, server = evolve(script, candidates=12, race=False)
    by_operator = {c.operator: c for c in candidates(summary.folder)}
    counts = {name: len(candidate.parents) for name, candidate in by_operator.items()}
    assert counts == dict.fromkeys(MODEL_OPERATORS, 1) | {
        "create": 0, "explore": 0, "cross": 2, "contrast": 2
    }  # fmt: skip
    tasks = {server.prompts[c.id - 1].split("## Your task")[1][:60] for c in by_operator.values()}
    assert len(tasks) == len(MODEL_OPERATORS)
    assert "For 20." in server.prompts[by_operator["explore"].id - 1]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("failing", "status", "operator", "evidence"),
    [
        (CRASH, "error", "repair", "KeyError: 'berth'"),
        (INFEASIBLE, "infeasible", "repair", "`each_once`: the order must hold"),
        (reply("def solve(instance):\n    return (\n"), "error", "repair", "line 2: SyntaxError"),
        (reply(program(1, "while True: pass")), "timeout", "repair_timeout", "ran out of time"),
    ],
    ids=["crash", "violation", "syntax", "timeout"],
)
def test_a_failure_is_sent_back_for_repair(evolve, failing, status, operator, evidence):
    script = [failing, reply(program(2)), reply(program(3))]
    summary, server = evolve(script, candidates=3, time_limit=0.5)
    failed, _, repair = candidates(summary.folder)
    assert (failed.status, repair.operator, repair.parents) == (status, operator, (1,))
    assert evidence in server.prompts[2]
    assert repair.status == "ok"


def test_a_run_in_which_all_fail_bounds_its_repairs_and_ends_cleanly(evolve):
    summary, _ = evolve(lambda i, _: reply(program(i, "1 / 0")), candidates=7, repair_tries=2)
    assert [c.repairs for c in candidates(summary.folder)] == [0, 0, 1, 1, 2, 2, 0]
    assert (summary.winner, summary.statuses, summary.state) == (None, {"error": 7}, "finished")


def test_edits_apply_and_one_that_fails_is_reported_back(evolve, tmp_path):
    start = tmp_path / "start.py"
    start.write_text(program(2))
    script = [edit("WEIGHT = 7", "WEIGHT = 8"), edit("WEIGHT=2", "WEIGHT = 20")]
    script += [edit("WEIGHT = 2", "WEIGHT = 9")]
    summary, server = evolve(script, candidates=3, start=start, operator="refine")
    assert [(c.operator, c.status) for c in candidates(summary.folder)] == [
        ("start", "ok"), ("refine", "unusable"), ("refine", "ok"), ("repair", "ok")
    ]  # fmt: skip
    assert "<<<<<<< SEARCH" in server.prompts[0]
    assert "edit 1 does not match the code. Its SEARCH text:\nWEIGHT = 7" in server.prompts[2]
    with Run.open(summary.folder) as run:
        assert [run.source(3), run.source(4)] == [program(20), program(9)]


def test_repeats_failures_and_stragglers_stop_early_and_rank_last(evolve):
    good = [reply(program(weight)) for weight in (20, 25, 30, 35)]
    repeat = reply('"""Again."""\n# a comment\n' + program("(20)"))
    late_crash = reply(program(30, "assert len(jobs) < 30"))
    script = [*good, repeat, reply(program(-5)), CRASH, "No code.", late_crash]
    summary, _ = evolve(script, candidates=9, repair_tries=0)
    with Run.open(summary.folder) as run:
        ran = {c.id: (c.status, len(run.outcomes(c.id, Split.TRAIN))) for c in run.candidates()}
    assert [ran[id] for id in (5, 6, 7, 8, 9)] == [
        ("duplicate", 0), ("behind", 2), ("error", 1), ("unusable", 0), ("error", 2)
    ]  # fmt: skip
    assert [standing.id for standing in evoheur.best(summary.folder)][4:] == [6, 9, 7, 5, 8]


def test_each_shortcut_can_be_switched_off(evolve):
    script = [*(reply(program(w)) for w in (20, 25, 30, 20, -5)), CRASH]
    off = dict.fromkeys(("skip_duplicates", "race", "trial", "edits"), False)
    summary, server = evolve(script, candidates=6, initial=1, **off)
    assert all(candidate.finished for candidate in candidates(summary.folder))
    assert not any("SEARCH" in prompt for prompt in server.prompts)


@pytest.mark.slow
def test_the_same_seed_and_replies_give_the_same_run_whatever_the_timing(evolve):
    def history(name, delay):
        def script(index, body):
            time.sleep(delay * (index % 2))
            return CRASH if index == 2 else varied(index, body)

        summary, server = evolve(script, name, candidates=10, runtime_weight=0, islands=2, seed=3)
        lineage = [(c.operator, c.parents, c.status, c.score) for c in candidates(summary.folder)]
        return server.prompts, lineage

    assert history("quick", 0) == history("slow", 0.5)


def test_a_call_overlaps_the_scoring_of_the_last_reply(evolve, tmp_path):
    flag = tmp_path / "second call arrived"
    waits = f"import os\n    while not os.path.exists({str(flag)!r}): pass"

    def script(index, body):
        if index:
            flag.touch()
        return reply(program(index, waits))

    summary, _ = evolve(script, candidates=2, time_limit=30)
    assert summary.statuses == {"ok": 2}


@pytest.mark.slow
def test_the_bandit_prefers_the_model_that_improves(evolve):
    better = itertools.count(2, 2)

    def script(index, body):
        return reply(program(next(better))) if body["model"] == "able" else "No code."

    _, server = evolve(script, candidates=16, model=["idle", "able"], race=False)
    models = [request["model"] for request in server.requests]
    assert models.count("able") > 2 * models.count("idle") > 0


@pytest.mark.slow
def test_islands_breed_apart_until_a_migration(evolve):
    def crossings(name, migrate_every):
        summary, _ = evolve(
            lambda i, _: reply(program(30 + i if i == 0 else i / 10)), name, candidates=8,
            islands=2, initial=2, migrate_every=migrate_every, operator="refine", parents="best",
        )  # fmt: skip
        found = {c.id: c for c in candidates(summary.folder)}
        return [c.id for c in found.values() if any(found[p].island != c.island for p in c.parents)]

    assert not crossings("apart", 0)
    assert crossings("linked", 2)


@pytest.mark.slow
def test_a_lucky_first_run_does_not_win(evolve):
    first_draw = "import random; lucky = random.random() == random.Random(0).random()"
    lucky = reply(program(0, f"{first_draw}; WEIGHT = 30 if lucky else 0"))
    summary, _ = evolve([lucky, reply(program(8))], candidates=2, finalists=2, reruns=2)
    steady, fluke = evoheur.best(summary.folder)
    assert (steady.id, summary.winner.id) == (2, 2)
    assert fluke.score < steady.score == pytest.approx(steady.rerun_score)
    assert steady.rerun_score < fluke.rerun_score
    assert "candidate 2" in (summary.folder / "best.py").read_text()


def test_tuning_makes_an_ordinary_child_with_no_more_calls(evolve):
    tunable = program("0.5  # kept") + 'PARAMETERS = {"WEIGHT": (0.0, 40.0)}\n'
    summary, server = evolve([reply(tunable)], candidates=1, tune=4)
    parent, child = candidates(summary.folder)
    assert (child.operator, child.parents, summary.winner.id) == ("tune", (1,), 2)
    assert child.score < parent.score
    assert len(server.requests) == 1
    assert "PARAMETERS" in server.prompts[0]
    assert "# kept" in (summary.folder / "best.py").read_text()
    evoheur.resume(summary.folder)
    assert len(candidates(summary.folder)) == 2


@pytest.mark.slow
@pytest.mark.parametrize(
    ("budget", "calls"),
    [
        ({"calls": 3}, 3),
        ({"tokens": 12_000}, 3),
        ({"tokens": 12_000, "max_tokens": 3000}, 3),
        ({"tokens": 12_000, "max_tokens": 1, "request": {"max_tokens": 3000}}, 3),
        ({"money": 0.025, "price": "1,6"}, 3),
        ({"candidates": 3}, 3),
    ],
    ids=str,
)
def test_a_budget_counts_calls_in_flight_and_ends_with_results(evolve, budget, calls):
    def script(index, body):
        time.sleep(0.2)
        return varied(index, body)

    summary, server = evolve(script, parallel_calls=8, **budget)
    assert len(server.requests) == summary.calls == calls
    assert next(iter(budget)) in summary.reason
    assert summary.winner.test_score is not None
    assert summary.cost == pytest.approx(0.03 * ("price" in budget))


@pytest.mark.slow
def test_a_call_in_flight_when_time_runs_out_is_kept_and_is_the_last(evolve):
    def script(index, body):
        time.sleep(3.5)
        return varied(index, body)

    summary, server = evolve(script, minutes=0.05)
    assert (len(server.requests), summary.statuses) == (1, {"ok": 1})
    assert "minutes" in summary.reason


def test_calls_run_side_by_side(evolve):
    together = threading.Barrier(3, timeout=30)
    _, server = evolve(
        lambda i, body: (together.wait(), varied(i, body))[1], candidates=3, parallel_calls=3
    )
    assert server.most_in_flight == 3


def test_prompts_fit_their_limit_and_shrink_when_the_server_asks(evolve):
    padding = "".join(f"# line {number} of a long comment\n" for number in range(600))

    def script(index, body):
        if len(body["messages"][0]["content"]) > 7000:
            return error(400, "This model's maximum context length is 2048 tokens")
        return completion(reply(program(index) + padding))

    summary, server = evolve(script, candidates=4, initial=1, operator="refine", prompt_chars=9000)
    assert 7000 < max(map(len, server.prompts)) <= 9000
    assert sum(summary.statuses.values()) == 4
    assert "left out, for length" in server.prompts[-1]
    assert "SEARCH" not in server.prompts[-1]


def test_templates_can_be_replaced_from_a_folder(evolve, tmp_path):
    (tmp_path / "mine").mkdir()
    template = '{% extends "base.md.j2" %}{% block task %}Très {{ id }}{% endblock %}'
    (tmp_path / "mine" / "create.md.j2").write_text(template, encoding="utf-16")
    _, server = evolve(varied, candidates=1, templates=tmp_path / "mine")
    assert "Très 1" in server.prompts[0]
    (tmp_path / "mine" / "create.md.j2").write_text("\n{{ statment }}")
    with pytest.raises(evoheur.InputError, match=r"create\.md\.j2: line 2.*statment"):
        evolve(varied, "other", candidates=1, templates=tmp_path / "mine")
    assert not (tmp_path / "other").exists()


@pytest.mark.slow
def test_mutation_improves_on_its_start_and_is_not_called_a_model(tmp_path):
    summary = evoheur.evolve(out=tmp_path, candidates=12, **QUICK)
    assert summary.winner.score < candidates(tmp_path)[0].score
    assert (summary.winner.author, summary.winner.model, summary.tokens) == ("mutation", None, 0)
    assert "model-written" not in (tmp_path / "best.py").read_text()


@pytest.mark.slow
def test_mutation_climbs_by_default_and_crosses_in_a_population(tmp_path):
    def parent_counts(name, **settings):
        evoheur.evolve(out=tmp_path / name, candidates=8, runtime_weight=0, **QUICK, **settings)
        return {len(candidate.parents) for candidate in candidates(tmp_path / name)[1:]}

    assert parent_counts("default") == {1}
    assert parent_counts("population", parents="weighted") == {1, 2}


@pytest.mark.slow
def test_sampling_always_starts_from_the_start(tmp_path):
    evoheur.evolve(out=tmp_path, candidates=6, parents="start", **QUICK)
    assert {candidate.parents for candidate in candidates(tmp_path)[1:]} == {(1,)}
