import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import settle
from tests.chromium import launch
from tests.server import serving


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture
def visit(browser):
    """Opens a page as a new user. A script error or a request to another host fails the test."""
    contexts, faults = [], []

    def open_page(url, width=1280, height=720, ready=True, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": height}, **options))
        page = contexts[-1].new_page()
        own = ("/".join(url.split("/")[:3]) + "/", "data:", "blob:")
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on(
            "request", lambda request: request.url.startswith(own) or faults.append(request.url)
        )
        page.goto(url)
        if ready:
            settle(page)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(visit, server):
    return visit(server.url)
