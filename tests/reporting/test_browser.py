import pytest

import evoheur
from benchmarks.report import build
from benchmarks.rig.places import EXAMPLE
from evoheur.store.run import Run
from tests.reporting import runs
from tests.reporting.runs import FILE_MARKUP, MARKUP

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mixed")
    problem = runs.drawn_problem(folder)
    return evoheur.report(runs.mixed_run(folder / FILE_MARKUP, problem), problem=problem)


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
    assert "about 70 prompt" in dialog.inner_text()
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
