import random

import pytest

import evoheur
from benchmarks.report import build, edited, long_program
from benchmarks.rig.places import EXAMPLE
from benchmarks.rig.replies import edit, program, reply
from evoheur.resources import bundled
from evoheur.store.lineage import diff_from_parent, unified_diff
from evoheur.store.run import Run
from tests.reporting import runs
from tests.reporting.runs import FILE_MARKUP, MARKUP

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mixed")
    problem = runs.drawn_problem(folder)
    return evoheur.report(runs.mixed_run(folder / FILE_MARKUP, problem), problem=problem)


@pytest.fixture(scope="module")
def threaded(tmp_path_factory):
    return evoheur.report(runs.threaded_run(tmp_path_factory.mktemp("threaded")))


def listed(page):
    return page.locator("#leaderboard tbody tr:visible td:nth-child(2)").all_inner_texts()


def opened(page, name):
    page.locator("dialog[open] h2", has_text=name).wait_for()
    return page.locator("dialog")


def text(dialog, name):
    return dialog.locator(f"[data-text={name}] pre").text_content()


def test_the_leaderboard_sorts_by_number_with_failures_last_and_filters(visit, mixed):
    page = visit(mixed)
    assert listed(page) == ["#4", "#5", "#1", "#3", "#2", "#6"]
    page.click("#leaderboard th:has-text('Train')")
    assert listed(page)[:3] == ["#4", "#5", "#1"]
    page.click("#leaderboard th:has-text('Train')")
    assert listed(page)[:3] == ["#1", "#5", "#4"]
    page.fill("#leaderboard input", "Infeasible")
    assert listed(page) == ["#3"]


@pytest.mark.parametrize("width", [1280, 360])
def test_clicking_through_to_a_candidate_and_back(visit, mixed, width):
    page = visit(mixed, width)
    page.click("#answer h2 a")
    dialog = opened(page, "#4")
    assert text(dialog, "code") == runs.code(4)
    assert dialog.locator(".keyword").all_inner_texts() == ["def", "return"]
    assert dialog.locator(".added").all_inner_texts() == ["+    return 4"]
    assert "150.00" in dialog.locator("#results").inner_text()
    assert "about 70 prompt and 30 reply tokens (50 cached)" in dialog.inner_text()
    assert "may be billed, estimated at 40 tokens (" in dialog.inner_text()
    dialog.locator("[data-text=prompt] summary").click()
    assert dialog.locator("[data-text=prompt] pre").inner_text() == f"prompt 4\n\n{MARKUP}"
    dialog.locator("[data-relatives=parents] a").click()
    assert "each_once" in text(opened(page, "#3"), "violations")
    page.go_back()
    opened(page, "#4").get_by_role("button", name="Close").click()
    page.wait_for_url("**#overview")
    assert not dialog.is_visible()


def test_markup_stays_text(visit, mixed):
    page = visit(mixed, fragment="#candidate/2")
    dialog = opened(page, "#2")
    for name in ("code", "diff", "prompt", "reply", "reasoning", "traceback", "output"):
        assert MARKUP in text(dialog, name)
    assert f"Model-written ({MARKUP})" in dialog.inner_text()
    assert FILE_MARKUP in dialog.locator("#results").inner_text()
    assert page.inner_text("h1") == FILE_MARKUP
    for section in ("answer", "leaderboard", "schedules", "lineage", "operators"):
        assert MARKUP in page.text_content(f"#{section}")
    assert page.locator("#injected").count() == 0


def test_a_real_mutation_run_opens_on_its_winner_and_credits_no_model(visit, tmp_path):
    summary = evoheur.evolve(
        problem=EXAMPLE, sandbox="process", candidates=3, finalists=1, reruns=1, out=tmp_path
    )
    page = visit(evoheur.report(tmp_path), fragment="#candidate/2")
    assert page.inner_text("#answer h2").startswith(f"Winner: #{summary.winner.id} ")
    assert f"{summary.winner.test_score:.4f}" in page.inner_text("#comparison .winner")
    assert "baseline:greedy" in page.inner_text("#comparison")
    assert "no tokens were used" in page.inner_text("#progress")
    shown = opened(page, "#2").inner_text()
    assert "offline mutation" in shown
    assert "Reply" not in shown
    assert "+++ #2" in shown
    assert "thread" not in page.inner_text("body").lower()
    assert "model-written" not in (shown + page.inner_text("main")).lower()


def test_a_run_with_no_feasible_candidate(visit, tmp_path):
    results = [runs.crashed(FILE_MARKUP), runs.infeasible(FILE_MARKUP), runs.crashed(FILE_MARKUP)]
    runs.stored_run(tmp_path, results, state="paused", reason=MARKUP)
    page = visit(evoheur.report(tmp_path), 360)
    answer = page.inner_text("#answer")
    for words in ("No feasible candidate", f"paused: {MARKUP}", "bwrap", "horizon_rule strict"):
        assert words in answer
    rows = [row.split() for row in page.locator("#failures tbody tr").all_inner_texts()]
    assert rows[0] == ["2", "error", "KeyError", "#1", "#3"]
    assert rows[1] == ["1", "infeasible", "breaks", "each_once", "#2"]


def test_an_empty_run_that_is_being_written(visit, tmp_path):
    with Run.open(runs.stored_run(tmp_path, []), write=True):
        page = visit(evoheur.report(tmp_path))
    assert "still going" in page.inner_text("#answer")
    assert page.inner_text("#answer h2") == "No candidate has a result yet"


def test_a_large_run_is_small_and_keeps_every_text(visit, tmp_path):
    build(tmp_path, 100)
    file = evoheur.report(tmp_path)
    assert file.stat().st_size < 25e6 * 100 / 2000
    page = visit(file)
    assert len(listed(page)) == 15
    page.click("#leaderboard .more")
    assert len(listed(page)) == 100
    page.click("#leaderboard td:nth-child(2) a[href='#candidate/97']")
    dialog = opened(page, "#97")
    with Run.open(tmp_path) as run:
        assert text(dialog, "prompt") == run.prompt(97)
        assert text(dialog, "reply") == run.reply(97).text
        assert text(dialog, "code") == run.source(97)
        assert text(dialog, "diff") == diff_from_parent(run, run.candidate(97))


def cells(page, rows):
    return [row.split("\t") for row in page.locator(f"{rows} tbody tr").all_inner_texts()]


def test_threads_are_listed_with_their_drafts_and_the_steering(visit, threaded):
    page = visit(threaded, fragment="#thread-1")
    order = page.locator(".thread").evaluate_all("all => all.map(thread => thread.id)")
    assert order == ["thread-8", "thread-12", "thread-1", "thread-11"]
    assert [row[:5] for row in cells(page, "#thread-1")] == [
        ["1", "#1 create", "ok", "9.0000", ""],
        ["2", "#2 revise", "error", "", ""],
        ["3", "#3 revise", "unusable", "", ""],
        ["4", "#4 revise of #2", "ok best", "1.5000", "-7.5000"],
        ["5", "#5 revise", "ok", "1.6000", "+0.1000"],
    ]
    shown = page.inner_text("#thread-1")
    assert f"From scratch · {MARKUP} · 600 tokens · Ended after 5 of 8 drafts" in shown
    assert f"Its note: Mind {MARKUP}" in shown
    assert "From #4 · agent · 1,000 tokens" in page.inner_text("#thread-8")
    assert "the agent's command stopped" in page.inner_text("#thread-8")
    assert f"The hint now: Try {MARKUP}" in page.inner_text("#steering")
    steering = [row[1:] for row in cells(page, "#steering")]
    assert steering == [["6", "hint", f"Try {MARKUP}"], ["6", "start", "mine.py"]]
    assert page.locator("#injected").count() == 0
    for closing in (6, 10, 11):
        assert page.locator(f"a[href='#candidate/{closing}']").count() == 0


@pytest.mark.parametrize("width", [1280, 360])
def test_walking_through_a_thread(visit, threaded, width):
    page = visit(threaded, width, "#candidate/3")
    opened(page, "#3").get_by_text("Draft 4 →").click()
    dialog = opened(page, "#4")
    assert text(dialog, "diff").startswith("--- #2\n+++ #4")
    assert text(dialog, "feedback") == runs.feedback(4)
    assert (text(dialog, "prompt"), text(dialog, "message")) == ("", f"prompt 4\n{MARKUP}")
    assert "with other seeds, 1.5200, failed" in dialog.inner_text()
    dialog.get_by_text("Draft 5 →").click()
    opened(page, "#5")
    assert text(dialog, "stopped").endswith(f"line 9 {MARKUP}")
    assert text(dialog, "output").endswith("\nsolving")
    assert (text(dialog, "traceback"), text(dialog, "warmup")) == ("", f"compiling {MARKUP}")
    dialog.get_by_text("Closing reply →").click()
    assert text(opened(page, "The end of thread #1"), "closing") == f"DONE\n\nNote: Mind {MARKUP}"
    dialog.get_by_text("← Draft 5").click()
    opened(page, "#5").get_by_text("Draft 5 of 5 in thread #1").click()
    page.locator("#thread-1 table").wait_for()
    assert not dialog.is_visible()
    assert 0 <= round(page.locator("#thread-1").bounding_box()["y"]) < 5
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_an_agents_file_is_no_reply_and_its_ending_is_no_candidate(visit, threaded):
    page = visit(threaded, fragment="#candidate/8")
    dialog = opened(page, "#8")
    assert "a file that a coding agent tried" in dialog.inner_text()
    assert (text(dialog, "reply"), text(dialog, "code")) == ("", runs.code(8))
    page.evaluate("location.hash = 'candidate/10'")
    dialog.wait_for(state="hidden")


def test_the_pages_diff_is_the_terminals(browser):
    rng = random.Random(0)
    long = long_program(rng)
    pairs = [(long, edited(rng, long)[0]), (long, long_program(rng)), (long, long), ("", "a\n")]
    for _ in range(300):
        old = rng.choices(["", *"abcdefghijklmnop"], k=rng.choice([1, 2, 9, 40, 220]))
        new = [line for kept in old for line in rng.choice([*[[kept]] * 9, [], ["x"], [kept, "a"]])]
        pairs.append(("\n".join(old), "\n".join(new)))
    script = (bundled("templates") / "report" / "diff.js").read_text()
    with browser.new_page() as page:
        page.add_script_tag(content=script)
        found = page.evaluate(
            "pairs => pairs.map(pair => unifiedDiff(...pair, 'a', 'b'))", list(map(list, pairs))
        )
    for pair, diff in zip(pairs, found, strict=True):
        assert diff == unified_diff(*pair, ("a", "b"))


def test_a_scripted_run_in_threads(visit, evolve):
    first = [reply(program(1, "print('looked')")), edit("no such line", "x")]
    first += [edit("WEIGHT = 1", "WEIGHT = 25"), "DONE\n\nNote: Weigh heavily."]
    script = [*first, reply(program(3))]
    summary, _ = evolve(script, tries=4, candidates=4, parallel_calls=1, noise_seeds=1)
    page = visit(evoheur.report(summary.folder), fragment="#candidate/3")
    dialog = opened(page, "#3 repair")
    assert "-WEIGHT = 1\n+WEIGHT = 25" in text(dialog, "diff")
    assert "looked" in text(dialog, "feedback")
    assert "with other seeds" in dialog.inner_text()
    assert [row[2] for row in cells(page, "#thread-1")] == ["ok", "unusable", "ok best"]
    assert "Its note: Weigh heavily." in page.inner_text("#thread-1")
    assert sorted(listed(page)) == ["#1", "#2", "#3", "#5"]
    [created] = [row for row in cells(page, "#operators") if row[0] == "create"]
    assert created[-1] == f"{summary.tokens:,}"
