"""Threads of drafts, through a service, the inbox and a replay."""

import signal
import threading

import pytest

import evoheur
from benchmarks.rig.model_server import Raw, completion, error
from benchmarks.rig.processes import started, wait_until
from benchmarks.rig.replies import edit, program, reply, varied
from evoheur.store.records import Split
from evoheur.store.run import Run
from tests.scripted import QUICK, QUICK_FLAGS, candidates

DONE = "DONE\n\nNote: Heavier is better."
CRASH = reply(program(1, "1 / 0"), "Divides.")


def weighing(*weights):
    return [reply(program(weight), f"Weight {weight}.") for weight in weights]


def places(folder):
    return [(c.thread, c.draft, c.allowance) for c in candidates(folder)]


def whole(request):
    return "".join(message["content"] for message in request["messages"])


def test_a_thread_is_one_plain_conversation_of_ordinary_candidates(evolve):
    first = completion(f"<think>Private.</think>{weighing(2)[0]}")
    script = [first, edit("WEIGHT = 2", "WEIGHT = 30"), edit("WEIGHT = 30", "WEIGHT = 1")]
    summary, server = evolve(script, candidates=3, tries=3, parallel_calls=4)
    found = candidates(summary.folder)
    assert [(c.operator, c.parents) for c in found] == [
        ("create", ()), ("revise", (1,)), ("revise", (2,))
    ]  # fmt: skip
    assert places(summary.folder) == [(1, 1, 3), (1, 2, 3), (1, 3, 3)]
    assert (summary.winner.id, summary.calls, summary.statuses) == (2, 3, {"ok": 3})
    last = server.requests[-1]
    assert last.keys() == {"model", "messages", "stream", "stream_options"}
    assert [m["role"] for m in last["messages"]] == ["user", "assistant"] * 2 + ["user"]
    assert last["messages"][:3] == server.requests[1]["messages"]
    assert "Private" not in whole(last)
    assert whole(last).count("One crane") == 1
    with Run.open(summary.folder) as run:
        assert last["messages"][-1]["content"].startswith(run.feedback(2))
        assert "Your best is still draft 2" in run.feedback(3)
        unseen = run.cases(Split.TEST)
    assert not any(c.name in whole(last) or c.text[10:90] in whole(last) for c in unseen)


def test_threads_are_the_default_for_a_model(serve, tmp_path):
    evoheur.evolve(out=tmp_path, model="m", base_url=serve(varied).url, candidates=2, **QUICK)
    assert places(tmp_path) == [(1, 1, 2), (1, 2, 2)]


def test_only_the_best_draft_joins_the_population(evolve, tmp_path):
    (tmp_path / "mine").mkdir()
    ideas = "{% for one in population + parents %}{{ one.id }} {{ one.idea }}|{% endfor %}"
    (tmp_path / "mine" / "refine.md.j2").write_text(ideas)
    settings = {"initial": 1, "operator": "refine", "templates": tmp_path / "mine"}
    summary, server = evolve(weighing(2, 30, 9, 4), candidates=4, tries=3, **settings)
    assert server.prompts[3] == "2 Weight 2. Its best draft: Weight 30.|" * 2 + "\n"
    assert candidates(summary.folder)[3].parents == (2,)


def test_an_early_stop_is_paid_for_but_is_no_candidate_and_frees_its_drafts(evolve):
    summary, server = evolve([*weighing(2), DONE, *weighing(3, 4)], candidates=3, tries=3)
    assert places(summary.folder) == [(1, 1, 3), (3, 1, 2), (3, 2, 2)]
    assert (summary.statuses, summary.calls, summary.tokens) == ({"ok": 3}, 4, 20_000)
    assert len(server.requests[2]["messages"]) == 1
    assert sorted(standing.id for standing in evoheur.best(summary.folder)) == [1, 3, 4]


def test_done_in_place_of_a_first_draft_spends_the_budget(evolve):
    summary, _ = evolve([DONE], candidates=2, tries=4)
    assert (summary.statuses, summary.calls) == ({"unusable": 2}, 3)


def test_threads_reserve_their_drafts_and_run_side_by_side(evolve):
    together = threading.Barrier(2, timeout=30)

    def script(index, body):
        if index < 2:
            together.wait()
        return varied(index, body)

    summary, _ = evolve(script, candidates=5, tries=3, parallel_calls=8, noise_seeds=0)
    assert sorted(places(summary.folder)) == [(1, 1, 3), (1, 2, 3), (1, 3, 3), (2, 1, 2), (2, 2, 2)]


@pytest.mark.parametrize("budget", [{"calls": 2, "parallel_calls": 4}, {"tokens": 9000}], ids=str)
def test_another_budget_ends_a_thread_and_its_best_still_wins(evolve, budget):
    summary, server = evolve(weighing(30, 2), tries=8, noise_seeds=0, **budget)
    assert [c.thread for c in candidates(summary.folder)] == [1, 1]
    assert (len(server.requests), summary.winner.id, summary.state) == (2, 1, "finished")


def test_repair_is_a_turn_of_the_thread(evolve):
    script = [CRASH, edit("no such line", "x"), "Hm.", edit("1 / 0", "pass"), CRASH]
    summary, server = evolve(script, candidates=6, tries=5)
    assert [(c.operator, c.status, c.thread) for c in candidates(summary.folder)][:5] == [
        ("create", "error", 1), ("repair", "unusable", 1), ("repair", "unusable", 1),
        ("repair", "ok", 1), ("revise", "duplicate", 1),
    ]  # fmt: skip
    assert candidates(summary.folder)[5].operator == "create"
    messages = [request["messages"][-1]["content"] for request in server.requests]
    assert "ZeroDivisionError" in messages[1]
    assert "edits to the code of draft 1" in messages[3]


def test_a_limit_on_repairs_ends_a_thread(evolve):
    summary, _ = evolve(lambda i, _: f"No code {i}.", candidates=3, tries=8, repair_tries=1)
    assert [c.thread for c in candidates(summary.folder)] == [1, 1, 3]


def test_a_draft_may_edit_an_earlier_one(evolve):
    back = "Base: draft 1\n" + edit("WEIGHT = 20", "WEIGHT = 30")
    summary, _ = evolve([*weighing(20, 1), back], candidates=3, tries=3, noise_seeds=0)
    assert (summary.winner.id, summary.winner.parents) == (3, (1,))


@pytest.mark.slow
def test_only_a_last_draft_is_raced(evolve):
    script = [*weighing(30), DONE, *weighing(-5, -6)]
    summary, _ = evolve(script, candidates=3, tries=2, population=1, noise_seeds=0)
    assert [c.status for c in candidates(summary.folder)] == ["ok", "ok", "behind"]


@pytest.mark.slow
@pytest.mark.parametrize("limit", [{"prompt_chars": 14_000}, {}], ids=["a limit", "an overflow"])
def test_a_long_thread_is_compacted_and_keeps_its_code_and_its_table(evolve, limit):
    padding = "".join(f"# line {number} of a long comment\n" for number in range(200))
    weights, answered = (30, 2, 3, 4, 5, 6), []

    def script(index, body):
        if len(whole(body)) > 14_000:
            return error(400, "This model's maximum context length is 4096 tokens")
        answered.append(body)
        if (turn := len(answered) - 1) == 0:
            return reply(program(30) + padding, "The first.")
        change = edit(f"WEIGHT = {weights[turn - 1]}", f"WEIGHT = {weights[turn]}")
        return change.replace("An edit", f"Edit {turn}") + "Musing. " * 200

    summary, server = evolve(script, candidates=6, tries=6, noise_seeds=0, **limit)
    assert (summary.statuses, {c.thread for c in candidates(summary.folder)}) == ({"ok": 6}, {1})
    assert (len(server.requests) == 6) == bool(limit)
    turn = max(turn for turn, body in enumerate(answered) if len(body["messages"]) == 1)
    compacted = whole(answered[turn])
    assert turn > 1
    assert program(weights[turn - 1]) + padding in compacted
    assert all(f"Edit {earlier}." in compacted for earlier in range(1, turn))
    assert "the best | The first." in compacted
    assert "One crane" in compacted


def test_code_that_cannot_fit_pauses_the_run_and_is_not_cut(evolve, tmp_path):
    script = [reply(program(2) + "# padding\n" * 900), *weighing(3)]
    with pytest.raises(evoheur.RunPaused, match="--prompt-chars is 6000"):
        evolve(script, candidates=2, tries=2, prompt_chars=6000, noise_seeds=0)
    assert evoheur.resume(tmp_path / "run", prompt_chars=60_000).statuses == {"ok": 2}


@pytest.mark.slow
def test_a_kill_in_mid_thread_loses_nothing(serve, tmp_path):
    server = serve([*weighing(2, 3), Raw(fault="stall"), edit("WEIGHT = 3", "WEIGHT = 30"), DONE])
    flags = ["--model", "m", "--base-url", server.url, "--candidates", 3, "--out", tmp_path]
    with started("evolve", *flags, *QUICK_FLAGS) as process:
        wait_until(lambda: len(server.requests) == 3)
        process.send_signal(signal.SIGKILL)
    summary = evoheur.resume(tmp_path)
    assert server.requests[3:] == [server.requests[2]]
    assert (places(tmp_path), summary.winner.id) == ([(1, 1, 3), (1, 2, 3), (1, 3, 3)], 3)


@pytest.mark.slow
def test_each_prompt_in_the_inbox_stands_alone_and_marks_its_new_part(tmp_path):
    inbox, replies = tmp_path / "inbox", [*weighing(2), edit("WEIGHT = 2", "WEIGHT = 9")]

    def answer():
        for id, text in enumerate([*replies, *weighing(30)], 1):
            wait_until((inbox / f"{id:04}.prompt.md").exists)
            (inbox / f"{id:04}.reply.md").write_text(text)

    threading.Thread(target=answer, daemon=True).start()
    evoheur.evolve(out=tmp_path, proposer="inbox", candidates=3, noise_seeds=0, **QUICK)
    assert places(tmp_path) == [(1, 1, 3), (1, 2, 3), (1, 3, 3)]
    old, new = (inbox / "0003.prompt.md").read_text().split("## NEW MESSAGE ##")
    assert (inbox / "0001.prompt.md").read_text().strip() in old
    assert all(text.strip() in old for text in replies)
    assert "Results of draft 2" in new
    assert "Results of draft 1" not in new


@pytest.mark.slow
@pytest.mark.parametrize("parallel_calls", [1, 2])
def test_a_replay_repeats_every_thread(evolve, tmp_path, parallel_calls):
    def script(index, body):
        turn = len(body["messages"]) // 2
        change = edit('jobs = instance["jobs"]', f'jobs = instance["jobs"]; n = {index}')
        return [varied(index, body), change, DONE if index < 6 else "Base: draft 1\n" + change][
            turn
        ]

    def history(folder):
        with Run.open(folder) as run:
            return [
                (t.thread, t.draft, t.parents, t.status, t.score, t.lesson, run.source(t.id))
                + ((run.prompt(t.id),) if parallel_calls == 1 else ())
                for t in run.turns()
            ]

    settings = {"runtime_weight": 0, "noise_seeds": 0, "hint": "Sort.", "race": False}
    original, _ = evolve(script, candidates=7, tries=3, parallel_calls=parallel_calls, **settings)
    again = evoheur.evolve(out=tmp_path / "b", replay=original.folder, sandbox="process", workers=1)
    assert history(again.folder) == history(original.folder)
    assert again.statuses == original.statuses


def test_mutation_takes_over_from_an_open_thread(evolve, tmp_path):
    with pytest.raises(evoheur.RunPaused):
        evolve([*weighing(5), error(401, "no")], candidates=2, tries=4, noise_seeds=0)
    evoheur.resume(tmp_path / "run", proposer="mutation")
    assert [(c.author, c.parents) for c in candidates(tmp_path / "run")][1] == ("mutation", (1,))
