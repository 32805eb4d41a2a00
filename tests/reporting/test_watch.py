"""The live page, from a real server in a real browser."""

import http.client
import queue
import signal
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import psutil
import pytest

import evoheur
from benchmarks.rig.processes import started
from benchmarks.rig.replies import program, reply
from tests.cli.test_endings import HEEDS_CTRL_C
from tests.experiments.plans import COMMON, small

pytestmark = pytest.mark.slow

MARKUP = "<img src=x onerror=alert(1)></td><script>alert(2)</script>"


@pytest.fixture
def page(browser):
    """The test fails on any script error or alert, or a request that leaves the server."""
    context, faults = browser.new_context(viewport={"width": 400, "height": 800}), []
    opened = context.new_page()
    opened.set_default_timeout(120_000)
    for event in ("pageerror", "dialog"):
        opened.on(event, lambda fault: faults.append(str(fault)))
    ours = ("http://127.0.0.1:", "data:")
    opened.on("request", lambda request: request.url.startswith(ours) or faults.append(request.url))
    yield opened
    context.close()
    assert faults == []


@pytest.fixture
def answers():
    """What the proposer will say. It waits for each."""
    return queue.Queue()


def test_the_page_follows_a_run_from_before_its_start_to_its_end(page, answers, tmp_path):
    out, settings = tmp_path / "run", {**COMMON, "candidates": 2}
    with ThreadPoolExecutor() as pool:
        with evoheur.watch(out) as server:
            page.goto(server.url)
            page.get_by_text("Nothing has started").wait_for()
            run = pool.submit(
                evoheur.evolve, out=out, proposer=lambda _: answers.get(timeout=120), **settings
            )
            page.get_by_text("1 awaiting a reply").wait_for()
            answers.put(reply(program(1), MARKUP))
            page.locator("#latest").get_by_text(MARKUP).wait_for()
            assert "1 of 2" in page.inner_text("#state")
            answers.put(reply(program(9)))
            page.locator("#state").get_by_text("finished").wait_for()
            assert f"{run.result().winner.test_score:.4f}" in page.inner_text("#leaders")
            page.wait_for_function("() => [...document.images].every(i => i.naturalWidth > 0)")
            assert page.locator("#progress img").count() == 3
            assert page.evaluate("document.documentElement.scrollWidth") <= 400
            page.locator("#leaders a").first.click()
            page.locator("dialog[open] h2", has_text="#2").wait_for()
            page.goto(server.url)
            page.get_by_text("Following it").wait_for()
        page.get_by_text("its server has stopped").wait_for()
    assert page.locator("#leaders").is_visible()


def test_the_page_follows_an_experiment_and_leads_to_its_runs(page, visit, answers, tmp_path):
    plan = small(1, **{"größe 1": {"hint": MARKUP}, "b": {}}) | {"candidates": 1}
    with ThreadPoolExecutor() as pool, evoheur.watch(tmp_path) as server:
        answers.put(reply(program(1)))
        done = pool.submit(
            evoheur.experiment, plan, out=tmp_path, proposer=lambda _: answers.get(timeout=120)
        )
        page.goto(server.url)
        page.get_by_text("1 of 2 runs finished").wait_for()
        answers.put(reply(program(9)))
        page.get_by_text("2 of 2 runs finished").wait_for()
        means = [f"{arm.mean:.4f}" for arm in done.result().arms]
        assert all(mean in page.inner_text("#arms") for mean in means)
        page.get_by_role("link", name="größe 1/1").click()
        page.locator("#leaders").wait_for()
        page.get_by_role("link", name="The experiment").click()
        page.get_by_role("link", name="The full report").click()
        page.locator("#convergence").wait_for()
    report = visit(tmp_path / "report.html", 360)
    assert all(mean in report.inner_text("#arms") for mean in means)
    assert MARKUP in report.inner_text("#settings")
    assert report.locator("#convergence img").count() == 3


def test_the_command_serves_loopback_only_and_nothing_but_its_pages(tmp_path):
    (tmp_path / "run.db").write_text("damaged")
    with started("watch", tmp_path, **HEEDS_CTRL_C) as process:
        address = urlsplit(process.stdout.readline().strip())

        def get(path, host=address.netloc):
            connection = http.client.HTTPConnection(address.netloc, timeout=60)
            connection.request("GET", path, headers={"Host": host})
            with connection.getresponse() as response:
                return response.status, response.read().decode()

        listening = psutil.Process(process.pid).net_connections()
        assert [tuple(one.laddr) for one in listening] == [("127.0.0.1", address.port)]
        assert get(address.path, "localhost:9000")[0] == 200
        assert "cannot read" in get(f"{address.path}state")[1]
        assert [get(path)[0] for path in ("/", "/state", "/%C3%A9/")] == [403] * 3
        assert get(address.path, "other.example")[0] == 403
        assert [get(address.path + rest)[0] for rest in ("run.db", "../state")] == [404] * 2
        with pytest.raises(evoheur.InputError, match=r"cannot listen on port .* in use"):
            evoheur.watch(tmp_path, port=address.port)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
