import base64
import gzip
import json
import re
from dataclasses import replace

import pytest

import evoheur
from evoheur.reporting import figures, search_charts, tallies, thread_charts
from evoheur.reporting.details import packed
from evoheur.reporting.facts import Facts
from evoheur.reporting.tallies import Yield
from evoheur.reporting.threads import best_first, threads_in
from evoheur.settings.whole import Settings
from evoheur.store.records import State, Status
from evoheur.store.run import Run
from tests.compatibility.support import cli
from tests.reporting import runs
from tests.reporting.runs import FILE_MARKUP, MARKUP
from tests.reporting.test_report import words_in


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return runs.threaded_run(tmp_path_factory.mktemp("threaded"))


@pytest.fixture
def run(folder):
    """A copy in memory, which a test may change."""
    with Run.open(folder) as opened:
        yield opened


@pytest.fixture
def empty(tmp_path):
    with Run.open(runs.stored_run(tmp_path, [])) as opened:
        yield opened


def chart_words(run):
    with figures.chart_style():
        threads = best_first(threads_in(run.turns()).values(), None)
        image = thread_charts.scores(threads, run.measure())
    return words_in(image), image.caption


def test_a_thread_counts_once_for_the_operator_that_opened_it(run):
    facts = Facts(run)
    assert tallies.by_operator(facts) == [
        Yield("refine", tried=2, feasible=2, improved=1, records=1, tokens=1200, drafts=3),
        Yield("create", tried=1, feasible=1, records=1, tokens=600, drafts=5),
        Yield("cross", tried=1, failed=1, tokens=100),
    ]
    [revise] = tallies.by_revision(facts)
    assert (revise.tried, revise.feasible, revise.improved, revise.failed) == (5, 3, 2, 2)


def test_tokens_add_up_with_closing_and_unread_replies(run):
    run.save(replace(run.candidate(5), model="other"))
    facts = Facts(run)
    assert facts.summary.tokens == 1900
    by_model = {tally.name: tally.tokens for tally in tallies.by_model(facts)}
    assert by_model == {f"{MARKUP} + other": 600, "agent": 1000, MARKUP: 300}
    spent = search_charts.tokens_spent(facts)
    assert [spent[id] for id in (5, 7, 8, 9, 12, 13)] == [500, 600, 1600, 1600, 1800, 1900]


def test_how_a_thread_ended(empty):
    runs.write_thread(empty, "create", (), [2], note="")
    empty.save(replace(empty.candidate(1), lesson="Kept."))
    runs.write_thread(empty, "create", (), [2, 3], allowance=2)
    runs.write_thread(empty, "create", (), [2, Status.QUEUED])
    runs.write_thread(empty, "create", (), [Status.UNUSABLE])
    runs.write_thread(empty, "create", (), [2])
    empty.save_settings(Settings.from_flat({"repair_tries": 0}))
    threads = threads_in(empty.turns())
    assert [thread.ending(empty) for thread in threads.values()] == [
        "Ended after 1 of 4 drafts: the model said it was done",
        "Used 2 of 2 drafts",
        "Draft 2 of 4 has no result yet",
        "Gave up after 1 of 4 drafts, with no repairs left",
        "Has used 1 of 4 drafts",
    ]
    empty.save_progress(state=State.FINISHED)
    assert threads[8].ending(empty).startswith("Cut short")
    assert threads[1].note == "Kept."


def test_a_closing_reply_that_is_awaited_is_no_candidate(empty):
    runs.write_thread(empty, "create", (), [2, Status.ASKED], allowance=1, agent=True)
    facts = Facts(empty)
    assert [candidate.id for candidate in facts.candidates] == [1]
    assert facts.threads[1].ending(empty) == "Used 1 of 1 drafts"
    assert list(json.loads(gzip.decompress(base64.b64decode(packed(facts))))["candidate"]) == ["1"]


def test_the_winners_thread_leads(run):
    threads = threads_in(run.turns()).values()
    assert [thread.id for thread in best_first(threads, run.candidate(4))] == [1, 8, 12, 11]


def test_a_poor_first_draft_does_not_flatten_the_chart(empty):
    scores = [40, 1.09, runs.crashed(FILE_MARKUP), 1.04, 1.024, 1.019]
    runs.write_thread(empty, "create", (), scores, allowance=6)
    words, caption = chart_words(empty)
    ticks = [float(word) for word in words if re.fullmatch(r"\d+\.\d+|\d\d+", word)]
    assert max(ticks) == 40
    assert sum(tick < 1.2 for tick in ticks) >= 2
    assert "stretched" in caption


def test_a_chart_of_many_threads_names_three_and_counts_failures(empty):
    for place in range(30):
        runs.write_thread(empty, "create", (), [Status.UNUSABLE, 2 - place / 100])
    words, caption = chart_words(empty)
    assert [word for word in words if "#" in word] == ["thread #59", "thread #57", "thread #55"]
    assert {"27 others", "×30"} <= set(words)
    assert "stretched" not in caption


@pytest.mark.slow
@pytest.mark.parametrize("results", [[], [Status.UNUSABLE, runs.crashed(FILE_MARKUP)]])
def test_threads_with_nothing_feasible(tmp_path, results):
    with Run.open(runs.stored_run(tmp_path, []), write=True) as run:
        for _ in range(2):
            runs.write_thread(run, "create", (), results, note="Too hard.")
    assert evoheur.report(tmp_path).read_text().count("No feasible draft") == 2


def test_best_gives_thread_and_draft(folder, tmp_path):
    heading, leader, *_ = (line.split() for line in cli("best", folder).out.splitlines())
    assert (heading[:3], leader[:3]) == (["id", "thread", "draft"], ["9", "8", "2"])
    places = {s.id: (s.thread, s.draft) for s in evoheur.best(folder)}
    assert (places[9], places[7], 6 in places) == ((8, 2), (None, 1), False)
    result = cli("best", folder, "--show", 4, "--json").json
    assert result["candidates"][0].items() >= {"thread": 8, "draft": 2}.items()
    shown = [result["shown"][key] for key in ("thread", "draft", "drafts", "feedback")]
    assert shown == [1, 4, [1, 2, 3, 4, 5], runs.feedback(4)]
    plain = runs.mixed_run(tmp_path)
    assert not re.search(
        "thread|draft", cli("best", plain).out + cli("best", plain, "--show", 4).out
    )


def test_show_gives_the_threads_drafts_and_the_feedback_as_text(folder):
    shown = cli("best", folder, "--show", 5).out
    assert "draft 5 of thread #1: ok" in shown
    assert re.search(r"4 +4 +revise +2 +ok +1\.5000 +-7\.5000 +best", shown)
    assert "Where it was when its time ran out\nline 9" in shown
    assert runs.feedback(5).replace("\x1b", r"\x1b") in shown


def test_a_closing_reply_is_not_shown_or_exported_as_a_candidate(folder, tmp_path):
    words = "#6 is not a candidate, but the reply that ended thread #1"
    shown = cli("best", folder, "--show", 6).out
    assert shown.startswith(words)
    assert f"Its note: Mind {MARKUP}" in shown
    assert "a thread with no draft" in cli("best", folder, "--show", 11).out
    for flags in (["--json"], ["--export", tmp_path / "no.py"]):
        refused = cli("best", folder, "--show", 6, *flags)
        assert (refused.status, words in refused.err) == (2, True)
