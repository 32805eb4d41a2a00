import shutil

import pytest


@pytest.fixture(scope="session")
def chromium():
    names = ("chromium", "chromium-browser", "google-chrome")
    executable = next(filter(None, map(shutil.which, names)), None)
    if executable is None:
        pytest.skip("Chromium is not installed")
    return executable


@pytest.fixture(scope="module")
def browser(chromium):
    """Not for the whole test run, as Playwright holds this thread's event loop while it is open."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def visit(browser):
    """Opens a file offline. The test fails on any console message, error, alert or request."""
    context = browser.new_context(offline=True)
    files, faults = [], []

    def requested(request):
        if request.url not in files and not request.url.startswith("data:"):
            faults.append(request.url)

    def open_file(file, width=1280, fragment=""):
        files.append(file.as_uri())
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 800})
        page.on("request", requested)
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda fault: faults.append(str(fault)))
        page.goto(file.as_uri() + fragment)
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        return page

    yield open_file
    context.close()
    assert faults == []
